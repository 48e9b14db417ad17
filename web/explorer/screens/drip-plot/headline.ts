// "Keeps 85 of 1,000,000 observations".
import { byId, el, setText } from "../../page/dom.js";
import { cursorDepth, selectedPolicy } from "../../state/state.js";
import type { View } from "../../state/store.js";
import { nameOf } from "../../text/retention.js";
import { exactBriefly, span } from "../../text/wording.js";

export function headline(): View {
  const parts = [el("span"), el("b"), el("span"), el("b"), el("span")];
  byId("headline").replaceChildren(...parts);
  return (state) => {
    const [policy, depth] = [selectedPolicy(state), cursorDepth(state)];
    const subject = state.policies.length > 1 ? `${nameOf(policy, state.every)} keeps ` : "Keeps ";
    const noun = depth === 1 ? " observation" : " observations";
    const time = state.every === undefined ? "" : ` in ${span(depth, state.every)}`;
    const texts = [subject, exactBriefly(policy.count(depth)), " of ", exactBriefly(depth), noun + time];
    byId("headline").classList.toggle("long", state.policies.length > 1 || time !== "");
    texts.forEach((text, index) => setText(parts[index]!, text));
  };
}

// Every family at two settings, grouped by where it comes from.
import { catalogue, Policy, type Family } from "dripstone";
import { byId, el } from "../../page/dom.js";
import { familiesByOrigin, ORIGINS } from "../../sidebar/origins.js";
import { Picture } from "../../charts/picture.js";
import { wholeStream } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";
import { rough } from "../../text/wording.js";
import { figureLink } from "../figure/link.js";

/** That of the paper's plots. */
const DEPTH = 1024;

export function gallery(store: Store): View {
  const pictures = new Map<string, Picture>();
  const thumbnail = (policy: string): HTMLElement => {
    const canvas = el("canvas", { ariaHidden: "true" });
    pictures.set(policy, new Picture(canvas, store));
    const onclick = (): void => store.go("understand", { policies: [Policy.parse(policy)], ...wholeStream(DEPTH), axis: "rank" });
    const { family, maxDepth } = Policy.parse(policy);
    const limit =
      family.origin !== "paper" && maxDepth < Number.MAX_SAFE_INTEGER ? el("small", {}, ` to ${rough(maxDepth)}`) : "";
    return el(
      "button",
      { onclick },
      el("span", { className: "thumbnail" }, canvas),
      el("span", { className: "name" }, ...breakable(policy), limit),
    );
  };
  const card = ({ title, summary, examples }: Family): HTMLElement =>
    el("div", { className: "family" }, el("h4", {}, title), el("p", { className: "muted" }, summary), ...examples.map(thumbnail));

  for (const { origin, families } of familiesByOrigin()) {
    const group = byId(`from-${origin}`);
    group.querySelector("h3")!.textContent = ORIGINS[origin];
    group.append(el("div", { className: "families" }, ...families.map(card)));
  }
  const examples = catalogue().flatMap((family) => family.examples);
  byId("gallery-head").append(figureLink(store, () => ({ kind: "overview", policy: examples, depth: DEPTH })));
  return () => pictures.forEach((picture, policy) => picture.show({ policy, depth: DEPTH, axes: false }));
}

/** Lets a long spelling break after a comma. */
function breakable(spelling: string): (string | HTMLElement)[] {
  return spelling.split(/(?<=,)/).flatMap((part, index) => (index > 0 ? [el("wbr"), part] : [part]));
}

// Every family at two settings, grouped by where it comes from.
import { Policy, type Family } from "dripstone";
import { byId, el } from "../../page/dom.js";
import { familiesByOrigin, ORIGINS } from "../../sidebar/origins.js";
import { Picture } from "../../charts/picture.js";
import { wholeStream } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";
import { rough } from "../../text/wording.js";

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
      family.origin !== "paper" && maxDepth < Number.MAX_SAFE_INTEGER ? el("small", {}, ` to depth ${rough(maxDepth)}`) : "";
    return el(
      "button",
      { onclick },
      el("span", { className: "thumbnail" }, canvas),
      el("span", { className: "name" }, policy, limit),
    );
  };
  const card = ({ title, summary, examples }: Family): HTMLElement =>
    el("div", { className: "family" }, el("h4", {}, title), el("p", { className: "muted" }, summary), ...examples.map(thumbnail));

  for (const { origin, families } of familiesByOrigin()) {
    const group = byId(`from-${origin}`);
    group.querySelector("h3")!.textContent = ORIGINS[origin];
    group.append(el("div", { className: "families" }, ...families.map(card)));
  }
  return () => pictures.forEach((picture, policy) => picture.show({ policy, depth: DEPTH, axes: false }));
}

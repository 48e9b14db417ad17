// The paper's twelve plots.
import { catalogue, Policy } from "dripstone";
import { byId, el, goToPlot } from "../dom.js";
import { Picture } from "../picture.js";
import { wholeStream } from "../state.js";
import type { Store, View } from "../store.js";

const PAPER_DEPTH = 1024;

export function gallery(store: Store): View {
  const pictures = new Map<string, Picture>();
  const thumbnail = (policy: string): HTMLElement => {
    const canvas = el("canvas", { ariaHidden: "true" });
    pictures.set(policy, new Picture(canvas, store));
    const onclick = (): void => {
      store.update({ policies: [Policy.parse(policy)], ...wholeStream(PAPER_DEPTH), axis: "rank" });
      goToPlot();
    };
    return el("button", { onclick }, el("span", { className: "thumbnail" }, canvas), policy);
  };
  for (const { title, summary, examples } of catalogue()) {
    byId("families").append(
      el(
        "div",
        { className: "family" },
        el("h3", {}, title),
        el("p", { className: "muted" }, summary),
        ...examples.map(thumbnail),
      ),
    );
  }
  return () => pictures.forEach((picture, policy) => picture.show({ policy, depth: PAPER_DEPTH, axes: false }));
}

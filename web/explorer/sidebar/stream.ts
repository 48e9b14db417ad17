// How many observations have arrived, and how often they do.
import { depthIn } from "../../advice/budget.js";
import { parseInterval, parseSpan, shownDuration, shownSpan } from "../text/amounts.js";
import { byId } from "../page/dom.js";
import { Field } from "../controls/field.js";
import type { Store, View } from "../state/store.js";
import { logTrack } from "../controls/slider-track.js";

/** The slider's end. The text field goes further. */
const DEEPEST = 1e12;

export function stream(store: Store): View {
  const depth = new Field(store, {
    label: "Depth",
    read: (typed, { every }) => ({ depth: parseSpan(typed, "the depth", every, depthIn) }),
    slide: (depth) => ({ depth }),
  });
  const interval = new Field(store, {
    label: "Interval",
    placeholder: "none",
    read: (typed) => ({ every: parseInterval(typed) }),
  });
  byId("depth").append(depth.element);
  byId("interval").append(interval.element);

  return ({ depth: value, every, policies }) => {
    const meaning =
      every === undefined
        ? "How many observations have come. Try 10k or 1e12."
        : "How long it has run. Try 3 days, 2 years or 1e9.";
    depth.show(shownSpan(value, every), meaning);
    depth.placeSlider(value, logTrack(1, Math.min(DEEPEST, ...policies.map((policy) => policy.maxDepth))));
    interval.show(every === undefined ? "" : shownDuration(every), "The time between observations, such as 10 s.");
  };
}

// The drip plot, and its buttons for the axis and the zoom.
import { byId, onChange, setText } from "../dom.js";
import { Picture } from "../picture.js";
import { figureOf, momentOf, type State } from "../state.js";
import type { Store, View } from "../store.js";
import { listenForGestures, zoomBy } from "./gestures.js";
import { Inspector } from "./inspector.js";

export function plot(store: Store): View {
  const [surface, reset] = [byId("plot"), byId("zoom-reset")];
  const picture = new Picture(byId("drips"), store);
  const inspector = new Inspector(store, picture);
  listenForGestures(surface, store, picture, inspector);

  byId("zoom-in").onclick = () => zoomBy(store, 1 / 4);
  byId("zoom-out").onclick = () => zoomBy(store, 4);
  reset.onclick = () => store.update({ ranks: undefined, depths: undefined });
  const axes = [...byId("axis").querySelectorAll("input")];
  for (const input of axes) input.onchange = () => store.update({ axis: input.value as State["axis"] });

  const showControls = onChange((axis: string, zoomed: boolean) => {
    for (const input of axes) input.checked = input.value === axis;
    surface.classList.toggle("zoomed", zoomed);

    reset.classList.toggle("primary", zoomed);
    reset.ariaDisabled = byId("zoom-out").ariaDisabled = String(!zoomed);
  });
  return (state) => {
    picture.show({ ...figureOf(state), cursor: momentOf(state), legend: false });
    inspector.show();
    showControls(state.axis, Boolean(state.ranks ?? state.depths));
    const { ranks, depths, axis, speed, theme, selected, favor, seed } = store.problems;
    setText(byId("view-error"), (ranks ?? depths ?? axis ?? speed ?? theme ?? selected ?? favor ?? seed)?.reason ?? "");
  };
}

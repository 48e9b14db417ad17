// The drip plot, and its buttons for the axis and the zoom.
import { segments } from "../../controls/options.js";
import { byId, onChange, setShown } from "../../page/dom.js";
import { Picture } from "../../charts/picture.js";
import { scalesOf } from "../../charts/scale.js";
import { figureOf, cursorDepth, selectedPolicy, type Change, type State } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";
import { listenForGestures, zoomBy } from "./gestures.js";
import { headline } from "./headline.js";
import { Inspector } from "./inspector.js";
import { listenForKeys } from "./keys.js";
import { sieve } from "./tour/sieve.js";
import { helpCard } from "./help-card.js";

export function plot(store: Store): View {
  const [surface, reset] = [byId("plot"), byId("zoom-reset")];
  const picture = new Picture(byId("drips"), store);
  const inspector = new Inspector(store, picture);
  const [showHeadline, showHelp, showSieve] = [headline(), helpCard(store, picture), sieve(picture)];
  listenForGestures(surface, store, picture, inspector);
  listenForKeys(surface, store, inspector);

  byId("zoom-in").onclick = () => zoomBy(store, 1 / 4);
  byId("zoom-out").onclick = () => zoomBy(store, 4);
  reset.onclick = () => store.update({ ranks: undefined, depths: undefined });
  byId("find-drips").onclick = () => {
    store.update(toNearestDrip(store.state));
    surface.focus();
  };
  const showAxis = segments(byId("axis"), { rank: "Rank", age: "Log age" }, (axis) => store.update({ axis }));

  const showZoom = onChange((zoomed: boolean) => {
    surface.classList.toggle("zoomed", zoomed);
    reset.classList.toggle("primary", zoomed);
    reset.ariaDisabled = byId("zoom-out").ariaDisabled = String(!zoomed);
  });
  return (state) => {
    showHeadline(state);
    picture.show({ ...figureOf(state), cursor: cursorDepth(state), legend: false });
    inspector.show();
    showHelp(state);
    showSieve(state);
    showAxis(state.axis);
    showZoom(Boolean(state.ranks ?? state.depths));
    setShown(byId("lost"), isInEmptySpace(state));
  };
}

/** All that is held during the depths in view is what the first of them holds, and what arrives meanwhile. */
function isInEmptySpace(state: State): boolean {
  if (!state.ranks && !state.depths) return false;
  const { across, down } = scalesOf(state);
  const someArrive = across.start < down.end - 1 && across.end >= down.start;
  const someAreHeld = state.policies.some(
    (policy) => policy.countBelow(across.end, down.start) > policy.countBelow(across.start, down.start),
  );
  return !someArrive && !someAreHeld;
}

/** Moves the view sideways, at the same zoom, onto the nearest rank that is held at its last depth. */
function toNearestDrip(state: State): Change {
  const { across, down } = scalesOf(state);
  const [policy, depth, width] = [selectedPolicy(state), down.end - 1, across.end - across.start];
  const middle = across.start + Math.floor(width / 2);
  const next = policy.countBelow(middle, depth);
  const neighbours = [next - 1, next].filter((index) => index >= 0 && index < policy.count(depth));
  const [nearest] = neighbours
    .map((index) => policy.rankAt(index, depth))
    .sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle));
  const start = Math.max(0, Math.min(state.depth - width, nearest! - Math.floor(width / 2)));
  return { ranks: [start, start + width] };
}

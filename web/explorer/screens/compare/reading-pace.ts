import { cursorDepth, type State } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";

/** In milliseconds. */
const PAUSE = 120;

/**
 * While the depth is dragged, these views are updated a few times a second, and once more when it stops. Nobody can read
 * text that changes in every frame, and laying it out would cost the charts their frames. Any other change shows at once.
 */
export function atReadingPace(store: Store, views: View[]): View {
  let shown: State | undefined;
  let isPaused = false;
  return (state) => {
    const isMoving = shown?.policies === state.policies && cursorDepth(shown) !== cursorDepth(state);
    if (isMoving && isPaused) return;
    shown = state;
    for (const view of views) view(state);
    if (!isMoving) return;
    isPaused = true;
    setTimeout(() => {
      isPaused = false;
      store.redraw();
    }, PAUSE);
  };
}

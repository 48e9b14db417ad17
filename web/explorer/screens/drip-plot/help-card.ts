// The note on how to read a drip plot.
import { byId, setShown } from "../../page/dom.js";
import type { Picture } from "../../charts/picture.js";
import { figureOf } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";

const DISMISSED = "dripstone:note-dismissed";

export function helpCard(store: Store, picture: Picture): View {
  const [element, toggle] = [byId("note"), byId("show-note")];
  const belowPlot = matchMedia("(max-width: 860px)");
  let wanted = withStorage(() => localStorage.getItem(DISMISSED)) ? false : undefined;
  const want = (shown: boolean): void => {
    wanted = shown;
    if (!shown) withStorage(() => localStorage.setItem(DISMISSED, "1"));
    toggle.focus({ preventScroll: true });
    store.redraw();
  };
  byId("dismiss-note").onclick = () => want(false);
  toggle.onclick = () => want(Boolean(element.hidden));

  return (state) => {
    // Unasked, it stands only below the plot or in an empty corner of it.
    const { ranks, depths, switches } = figureOf(state);
    const isCornerFree = state.policies.length === 1 && !ranks && !depths && !switches && !picture.layout?.details.length;
    const isShown = wanted ?? (belowPlot.matches || isCornerFree);
    if (element.hidden === isShown) toggle.ariaExpanded = String(isShown);
    setShown(element, isShown);
  };
}

/** A browser may refuse storage, and then the note comes back on each visit. */
function withStorage<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

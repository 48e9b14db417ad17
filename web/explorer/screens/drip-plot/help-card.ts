// The card on how to read a drip plot.
import type { DripArea } from "dripstone/plot";
import { byId, onChange, setShown } from "../../page/dom.js";
import type { Picture } from "../../charts/picture.js";
import { figureOf, type State } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";

const DISMISSED = "dripstone:note-dismissed";
/** In pixels, between the card and the diagonal. */
const CLEARANCE = 8;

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

  /** Whether the card would lie wholly in the empty triangle above the diagonal. It has to be laid out to be measured. */
  let clearsDiagonal = false;
  const measure = onChange((area: DripArea | undefined) => {
    if (!area) return;
    setShown(element, true);
    const [across, down] = [element.offsetLeft - area.left, element.offsetTop + element.offsetHeight + CLEARANCE - area.top];
    clearsDiagonal = down / area.height <= across / area.width;
  });
  const isCornerFree = (state: State): boolean => {
    const { ranks, depths, switches } = figureOf(state);
    if (state.policies.length > 1 || ranks || depths || switches || picture.layout?.details.length) return false;
    measure(picture.layout?.drips[0]);
    return clearsDiagonal;
  };
  const showExpanded = onChange((isShown: boolean) => (toggle.ariaExpanded = String(isShown)));

  return (state) => {
    // Unasked, it stands only below the plot or in an empty corner of it, and leaves the talking to the tour.
    const isShown = wanted ?? (!state.tour && (belowPlot.matches || isCornerFree(state)));
    setShown(element, isShown);
    showExpanded(isShown);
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

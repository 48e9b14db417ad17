// Why round numbers survive, drawn over the plot's own ranks: each row is the one above, less every other one.
import type { DripArea } from "dripstone/plot";
import type { Picture } from "../../../charts/picture.js";
import { scalesOf } from "../../../charts/scale.js";
import { byId, el, onChange, setShown } from "../../../page/dom.js";
import { cursorDepth, selectedPolicy, type State } from "../../../state/state.js";
import type { View } from "../../../state/store.js";
import { STEPS } from "./steps.js";

const ROWS = [
  { spacing: 1, label: "all" },
  { spacing: 2, label: "every 2nd" },
  { spacing: 4, label: "every 4th" },
  { spacing: 8, label: "every 8th" },
];
const MOST_RANKS = 128;
/** In pixels. A rank with less room than its digits need is a dot. */
const DIGIT_WIDTH = 9;

export function sieve(picture: Picture): View {
  const element = byId("sieve");
  const draw = onChange((state: State, area: DripArea) => {
    const { across } = scalesOf(state);
    const [policy, now, count] = [selectedPolicy(state), cursorDepth(state), across.end - across.start];
    if (count > MOST_RANKS) return element.replaceChildren(`Zoom in to ${MOST_RANKS} ranks or fewer to see how round each is.`);

    const ranks = Array.from({ length: count }, (_, index) => across.start + index);
    const leastWidth = area.width * (across.placeOf(across.start + 1) - across.placeOf(across.start));
    const mark = (rank: number, spacing: number): HTMLElement => {
      const hasRoom = spacing * leastWidth >= DIGIT_WIDTH * String(across.end).length;
      const className = rank >= now ? "coming" : policy.indexOf(rank, now) >= 0 ? "kept" : "dropped";
      const label = el("span", { className }, hasRoom && rank < now ? String(rank) : "•");
      label.style.left = `${area.left + area.width * across.placeOf(rank + 0.5)}px`;
      return label;
    };
    const row = ({ spacing, label }: (typeof ROWS)[number]): HTMLElement =>
      el("div", {}, label, ...ranks.filter((rank) => rank % spacing === 0).map((rank) => mark(rank, spacing)));
    element.replaceChildren(...ROWS.map(row));
  });

  return (state) => {
    const isShown = Boolean(state.tour && STEPS[state.tour - 1]!.showsSieve);
    const area = picture.layout?.drips[state.selected];
    setShown(element, isShown);
    if (isShown && area) draw(state, area);
  };
}

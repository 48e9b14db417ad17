// What the page says about one drip.
import type { DripArea } from "dripstone/plot";
import { byId, el, onChange, setShown } from "../../page/dom.js";
import type { Picture } from "../../charts/picture.js";
import { scalesOf } from "../../charts/scale.js";
import { cursorDepth, selectedPolicy } from "../../state/state.js";
import type { Store } from "../../state/store.js";
import { fateOf, gapAfter } from "../../why/fate.js";
import { observation } from "../../text/wording.js";

/** How many pixels a pointer may be from a drip. */
const REACH = 14;

/** An observation, at a depth at which it is held or, if it is never stored, at which it arrives. */
export interface Target {
  policy: number;
  rank: number;
  depth: number;
}

export class Inspector {
  #target: Target | undefined;
  readonly #card = byId("inspector");
  readonly #highlight = byId("highlight");
  readonly #write = onChange((lines: string[]) =>
    this.#card.replaceChildren(...lines.map((line, index) => el("p", {}, index ? line : el("b", {}, line)))),
  );

  constructor(
    private readonly store: Store,
    private readonly picture: Picture,
  ) {}

  /** The drip nearest to a point of a plot, given from 0 to 1 across and down, if any is within reach. */
  find(area: DripArea, x: number, y: number): Target | undefined {
    const { state } = this.store;
    const policy = state.policies[area.policy];
    if (!policy || state.depth === 0) return undefined;
    const { across, down } = scalesOf(state);
    // Below the plot is the strip, which shows the cursor's depth.
    const depth = y > 1 ? cursorDepth(state) : down.cellAt(y);
    if (depth === 0) return undefined;

    const next = policy.countBelow(across.cellAt(x), depth);
    const neighbours = [next - 1, next]
      .filter((index) => index >= 0 && index < policy.count(depth))
      .map((index) => policy.rankAt(index, depth));
    const distance = (rank: number): number => area.width * Math.max(across.placeOf(rank) - x, x - across.placeOf(rank + 1), 0);
    const passing = policy.droppedAt(depth - 1) === depth ? [depth - 1] : [];
    const [rank] = [...neighbours, ...passing]
      .filter((rank) => rank >= across.start && rank < across.end && distance(rank) <= REACH)
      .sort((a, b) => distance(a) - distance(b));
    return rank === undefined ? undefined : { policy: area.policy, rank, depth };
  }

  aim(target: Target | undefined): void {
    if (JSON.stringify(target) !== JSON.stringify(this.#target)) this.store.redraw();
    this.#target = target;
  }

  /** As `aim`, except that a second tap on a drip puts its card away. */
  tap(target: Target | undefined): void {
    const isSame = target?.rank === this.#target?.rank && target?.policy === this.#target?.policy;
    this.aim(isSame ? undefined : target);
  }

  /** Moves to the next or the previous stratum in view that the selected policy holds at the cursor. */
  step(direction: 1 | -1): void {
    const { state } = this.store;
    const [policy, depth, { across }] = [selectedPolicy(state), cursorDepth(state), scalesOf(state)];
    const [first, end] = [policy.countBelow(across.start, depth), policy.countBelow(across.end, depth)];
    if (first === end) return;
    const from = this.#target?.rank ?? (direction > 0 ? across.start - 1 : across.end);
    const index = direction > 0 ? policy.countBelow(from + 1, depth) : policy.countBelow(from, depth) - 1;
    this.aim({ policy: state.selected, rank: policy.rankAt(Math.min(end - 1, Math.max(first, index)), depth), depth });
  }

  show(): void {
    const [target, { state }] = [this.#target, this.store];
    const policy = target && state.policies[target.policy];
    const area = target && this.picture.layout?.drips[target.policy];
    const { across, down } = scalesOf(state);
    const shown =
      target &&
      policy &&
      area &&
      target.depth <= state.depth &&
      target.rank >= across.start &&
      target.rank < across.end &&
      (target.rank === target.depth - 1 || policy.indexOf(target.rank, target.depth) >= 0);
    setShown(this.#highlight, Boolean(shown));
    if (!shown) return this.#write([]);

    const { rank, depth } = target;
    const end = Math.max(rank + 2, policy.droppedAt(rank));
    const [now, { every }] = [cursorDepth(state), state];
    this.#write([observation(rank, now, every), fateOf(policy, rank, now, every), gapAfter(policy, rank, depth, now, every)]);
    const x = (value: number): number => area.left + area.width * across.placeOf(value);
    const y = (value: number): number => area.top + area.height * down.placeOf(Math.min(down.end, Math.max(down.start, value)));
    const [left, top] = [Math.floor(x(rank)) - 1, y(rank + 1)];
    Object.assign(this.#highlight.style, {
      left: `${left}px`,
      top: `${top}px`,
      width: `${x(rank + 1) - x(rank) + 2}px`,
      height: `${y(end) - top}px`,
    });
    // Beside the drip, on whichever side has more room, and inside the plot.
    const beside =
      left < this.picture.width / 2
        ? `min(${x(rank + 1) + 14}px, 100% - var(--card-width))`
        : `max(0px, ${left - 14}px - var(--card-width))`;
    Object.assign(this.#card.style, { left: beside, top: `max(0px, ${y(depth)}px - 10rem)` });
  }
}

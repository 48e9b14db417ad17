// Places along the plot's axes, for zooming and pointing. They follow the plot crate's: each value is a cell.
import type { State } from "../state/state.js";

const FEWEST_CELLS = 4;

/** The values from `start` up to, but not including, `end`, laid from 0 to 1. */
export class Scale {
  constructor(
    readonly start: number,
    readonly end: number,
    /** The first value and the end when all is shown. */
    private readonly limits: readonly [number, number],
    private readonly byAge: boolean,
  ) {}

  get isWhole(): boolean {
    return this.start === this.limits[0] && this.end === this.limits[1];
  }

  /** Not rounded, and not confined to the window. */
  valueAt(along: number): number {
    return this.end - this.#beforeEnd(along);
  }

  /** The value whose cell is at `along`. */
  cellAt(along: number): number {
    return Math.min(this.end - 1, Math.max(this.start, this.end - Math.ceil(this.#beforeEnd(along))));
  }

  placeOf(value: number): number {
    return (
      1 -
      (this.byAge ? Math.log1p((this.end - value) / this.#youngest) / this.#growth : (this.end - value) / (this.end - this.start))
    );
  }

  /** The window `factor` times as wide, in which what is now at `from` comes to be at `to`. */
  moved(factor: number, from: number, to = from): Scale {
    const [least, most] = [this.placeOf(this.limits[0]), this.placeOf(this.limits[1])];
    if (factor >= most - least) return new Scale(...this.limits, this.limits, this.byAge);
    const left = Math.min(most - factor, Math.max(least, from - to * factor));
    const [span, wanted] = [this.end - this.start, this.#beforeEnd(left) - this.#beforeEnd(left + factor)];
    // Rounding must not swallow a small zoom.
    const rounded = Math.round(wanted) === span ? span + Math.sign(factor - 1) : Math.round(wanted);
    const cells = Math.min(this.limits[1] - this.limits[0], Math.max(FEWEST_CELLS, rounded));
    if (cells === span && factor !== 1) return this;
    const start = Math.min(
      this.limits[1] - cells,
      Math.max(this.limits[0], this.end - Math.round(this.#beforeEnd(left) + (cells - wanted) * to)),
    );
    return new Scale(start, start + cells, this.limits, this.byAge);
  }

  #beforeEnd(along: number): number {
    return this.byAge ? this.#youngest * Math.expm1((1 - along) * this.#growth) : (1 - along) * (this.end - this.start);
  }

  get #youngest(): number {
    return this.limits[1] - this.end + 1;
  }

  get #growth(): number {
    return Math.log1p((this.end - this.start) / this.#youngest);
  }
}

export interface Scales {
  across: Scale;
  down: Scale;
}

export function scalesOf({ depth, ranks, depths, axis }: State): Scales {
  const last = Math.max(1, depth);
  const [firstDepth, lastDepth] = depths ?? [1, last];
  return {
    across: new Scale(...(ranks ?? [0, last]), [0, last], axis === "age"),
    down: new Scale(Math.max(1, firstDepth), lastDepth + 1, [1, last + 1], axis === "age"),
  };
}

export function zoomOf({ across, down }: Scales): Pick<State, "ranks" | "depths"> {
  return {
    ranks: across.isWhole ? undefined : [across.start, across.end],
    depths: down.isWhole ? undefined : [down.start, down.end - 1],
  };
}

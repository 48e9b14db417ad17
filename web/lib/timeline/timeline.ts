import * as check from "../check.js";
import { boundIn, refuseTime, timeIn, type Time } from "../clock/grid.js";
import { CLOCK_OPTIONS, emptyGrid, everyOf, type ClockOptions, type Tick } from "../clock/options.js";
import { Container } from "../container.js";
import { report, type Merge } from "../curator/drops.js";
import { Policy, type PolicyLike } from "../policy/policy.js";
import { Entries } from "./entries.js";
import { readJSON, writeJSON, type SavedTimeline } from "./saved.js";

export interface TimelineCallbacks<T> {
  /**
   * Called once for each value that is not kept, after the `add` that drops it is complete. That may be the value
   * just added. If it throws, the other values are still reported, and then the error goes on to the caller.
   */
  onDrop?: ((value: T, time: number) => void) | undefined;
  /**
   * Makes each bin hold the fold of its values, under the earliest of their times. A late value is folded in last,
   * and no latest value is held apart. `onDrop` gets each argument that it does not return.
   */
  merge?: Merge<T> | undefined;
}

export interface TimelineOptions<T> extends ClockOptions<Tick>, TimelineCallbacks<T> {}

interface State<T> {
  entries: Entries<T>;
  onDrop: TimelineCallbacks<T>["onDrop"];
  /** Whether its values are folds. It is saved, so it can be true with no `merge`. */
  merges: boolean;
}

/**
 * A curator on a clock. It has the bins of a series, and each keeps its earliest value, with that value's own time.
 * The latest value of all is kept as well. So a missed night or a burst of ten does no harm.
 */
export class Timeline<T = unknown> extends Container<State<T>> implements Iterable<[time: number, value: T]> {
  /** @internal Consoles show it, and bundlers rename classes. */
  static override readonly name = "Timeline";

  /** In place of a policy it takes a retention such as `"1d:7d,1w:1y"`, which gives `every` too. */
  constructor(policy: PolicyLike, options: TimelineOptions<T> = {}) {
    const { onDrop, merge } = callbacksIn(check.options(options, "Timeline", [...CLOCK_OPTIONS, "onDrop", "merge"]));
    const grid = emptyGrid(policy, options);
    super(Policy.parse(grid.policy), { entries: new Entries(grid, merge), onDrop, merges: Boolean(merge) });
  }

  /** Restores what `JSON.stringify(timeline)` wrote, once parsed. */
  static fromJSON<T = unknown>(json: unknown, callbacks: TimelineCallbacks<T> = {}): Timeline<T> {
    const { onDrop, merge } = callbacksIn(check.options(callbacks, "Timeline.fromJSON", ["onDrop", "merge"]));
    const state: State<T> = { ...readJSON(json, merge), onDrop };
    return Container.around(Timeline.prototype as Timeline<T>, Policy.parse(state.entries.grid.policy), state);
  }

  /** The length of a tick, if it keeps time: milliseconds, `{ months }` or `{ steps }`. */
  get every(): number | Tick | undefined {
    return everyOf(this.state.entries.grid);
  }

  /** How far after the latest tick a time may lie, in milliseconds or steps. */
  get maxJump(): number | undefined {
    return this.state.entries.grid.maxJump;
  }

  /** When tick 0 starts, in milliseconds since 1970 or as a step, once that is known. */
  get origin(): number | undefined {
    return this.state.entries.grid.origin;
  }

  /** How many ticks have begun. */
  get depth(): number {
    return this.state.entries.depth;
  }

  /** How many values are held: at most one for each bin, and the latest. */
  get size(): number {
    return this.state.entries.size;
  }

  /** Adds a value. With `every` it takes a time. If the time is refused, or `merge` throws, nothing changes. */
  add(value: T, time?: Time): void {
    const { entries, onDrop, merges } = this.beginChange();
    if (merges && !entries.merge) {
      throw new TypeError(
        "this timeline was saved with merge, and adding without it would lose data; restore it with Timeline.fromJSON(json, { merge })",
      );
    }
    const { unit } = entries.grid;
    const dropped = entries.add([unit ? timeIn(unit, time) : (refuseTime(time) ?? entries.depth), value]);
    try {
      this.finishChange();
    } finally {
      if (onDrop) report(dropped, onDrop);
    }
  }

  /** The time and value held at `time`, or else nearest before it; `undefined` if there is none. */
  atOrBefore(time: Time): [time: number, value: T] | undefined {
    const { entries } = this.state;
    const entry = entries.atOrBefore(boundIn(entries.grid.unit, time, "atOrBefore: the time"));
    return entry && [...entry];
  }

  /** Each time held from `from` up to, but not including, `to`, and its value. */
  range(from: Time = -Infinity, to: Time = Infinity): [time: number, value: T][] {
    const { entries } = this.state;
    const [start, end] = [boundIn(entries.grid.unit, from, "range: from"), boundIn(entries.grid.unit, to, "range: to")];
    return entries.around(start, end).flatMap(([time, value]) => (time >= start && time < end ? [[time, value]] : []));
  }

  /** Each time held and its value, oldest first, as they stand when the iteration begins. */
  [Symbol.iterator](): IterableIterator<[time: number, value: T]> {
    return this.range().values();
  }

  toJSON(): SavedTimeline {
    return writeJSON(this.state.entries, this.state.merges);
  }

  /** @internal */
  describe(): object {
    const { policy, every, maxJump, origin, depth } = this;
    return { policy, every, maxJump, origin, depth, entries: this.range() };
  }
}

function callbacksIn<T>({ onDrop, merge }: TimelineCallbacks<T>): TimelineCallbacks<T> {
  return { onDrop: check.callback(onDrop, "Timeline: onDrop"), merge: check.callback(merge, "Timeline: merge") };
}

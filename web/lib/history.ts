import type { Clock } from "./clock.js";
import * as wasm from "./engine.js";
import type { Policy } from "./policy.js";
import { checkValue, Summaries } from "./summaries.js";

/** The fewest values that wait for one pass over the bins. */
const LEAST_BATCH = 512;

/** Values with their times, or with none if each is the next tick. */
export interface Batch {
  values: ArrayLike<unknown>;
  times: ArrayLike<number> | undefined;
  length: number;
  /** Whether the times are known to ascend. */
  ascending: boolean;
}

/** A series' bins, and the values that wait to join them, so that adding one takes constant time on average. */
export class History {
  /** The first tick of each bin at the depth `settled`. */
  ranks: Float64Array;
  private settled: number;
  /** Depths up to this are known to be allowed. */
  private checked = 0;
  private readonly waiting: Batch & { values: number[]; times: number[] | undefined };

  constructor(
    readonly policy: Policy,
    public clock: Clock | undefined,
    public depth: number,
    public summaries: Summaries,
  ) {
    this.settled = depth;
    this.ranks = policy.retained(depth);
    this.waiting = { values: [], times: clock && [], length: 0, ascending: false };
  }

  /** Adds a checked value, after which the series has this clock and this depth. */
  add(value: number, time: number, clock: Clock | undefined, depth: number): void {
    this.checkDepth(depth);
    this.clock = clock;
    this.depth = depth;
    this.wait(value, time);
    if (this.waiting.length >= this.longestWait()) this.settle();
  }

  /** Adds all of a batch whose times have been checked, or none of it. */
  addAll(batch: Batch, clock: Clock | undefined, depth: number): void {
    this.checkDepth(depth);
    if (this.waiting.length + batch.length < this.longestWait()) {
      const values = Array.from(batch.values, checkValue);
      values.forEach((value, index) => this.wait(value, batch.times?.[index] ?? 0));
    } else {
      this.settle();
      this.pour(batch, clock, depth);
    }
    this.clock = clock;
    this.depth = depth;
  }

  /** Brings the bins up to date. */
  settle(): void {
    if (this.waiting.length === 0) return;
    this.pour(this.waiting, this.clock, this.depth);
    this.waiting.length = 0;
  }

  private longestWait(): number {
    return Math.max(LEAST_BATCH, 2 * this.ranks.length);
  }

  private checkDepth(depth: number): void {
    if (depth > this.checked) this.checked = wasm.check_storage(this.policy.key, this.depth, depth - this.depth);
  }

  private wait(value: number, time: number): void {
    const { waiting } = this;
    if (waiting.times) waiting.times[waiting.length] = time;
    waiting.values[waiting.length++] = value;
  }

  /** Makes the bins of `depth` from the old bins and the batch. They replace the old only once they are whole. */
  private pour({ values, times, length, ascending }: Batch, clock: Clock | undefined, depth: number): void {
    const ranks = this.policy.retained(depth);
    const summaries = Summaries.empty(ranks.length);
    for (let old = 0, bin = 0; old < this.ranks.length; old++) {
      if (bin + 1 < ranks.length && ranks[bin + 1] === this.ranks[old]) bin++;
      summaries.addBin(bin, this.summaries, old);
    }
    for (let start = 0, bin = 0, end: number; start < length; start = end) {
      const tick = clock ? clock.tickOf(times![start]!) : this.settled + start;
      bin = firstFrom(ranks, tick + 1, tick < ranks[bin]! ? 0 : bin, ranks.length) - 1;
      const nextTick = bin + 1 < ranks.length ? ranks[bin + 1]! : depth;
      if (!clock) end = nextTick - this.settled;
      else if (ascending) end = firstFrom(times!, clock.startOf(nextTick), start + 1, length);
      else end = firstOutside(times!, clock.startOf(ranks[bin]!), clock.startOf(nextTick), start + 1, length);
      summaries.addValues(bin, values, start, end);
    }
    this.ranks = ranks;
    this.summaries = summaries;
    this.settled = depth;
  }
}

/** The first index from `start` at which ascending numbers reach `least`, or else `end`. It is quickest near `start`. */
function firstFrom(numbers: ArrayLike<number>, least: number, start: number, end: number): number {
  for (let reach = 1; start < end; reach *= 2) {
    const middle = start + Math.min(reach, (end - start) >>> 1);
    if (numbers[middle]! < least) start = middle + 1;
    else end = middle;
  }
  return start;
}

/** The first index from `start` whose number is not from `low` up to `high`, or else `end`. */
function firstOutside(numbers: ArrayLike<number>, low: number, high: number, start: number, end: number): number {
  while (start < end && numbers[start]! >= low && numbers[start]! < high) start++;
  return start;
}

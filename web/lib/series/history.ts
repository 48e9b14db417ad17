import type { Clock } from "./clock.js";
import { wasm } from "../engine/policy.js";
import type { Policy } from "../policy/policy.js";
import { checkValue, Summaries } from "./summaries.js";

/** Batches that fill grow to this many values for one pass over the bins, or to twice the bins if that is more. */
const LONG_BATCH = 4096;
const FIRST_BATCH = 32;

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
  /** Ticks below this are known to be allowed, by the policy and by the clock. */
  private allowed = 0;
  /** The first `waiting` of these are not yet in the bins. */
  private values = new Float64Array(FIRST_BATCH);
  private times = new Float64Array(FIRST_BATCH);
  private waiting = 0;

  constructor(
    readonly policy: Policy,
    public clock: Clock | undefined,
    public depth: number,
    public summaries: Summaries,
  ) {
    this.settled = depth;
    this.ranks = policy.retained(depth);
  }

  /** Adds a checked value. Without a clock, the time is ignored. */
  add(value: number, time: number): void {
    let tick = this.clock ? this.clock.tickOf(time) : this.depth;
    if (!(tick >= 0 && tick < this.allowed)) tick = this.allow(time);
    if (tick >= this.depth) this.depth = tick + 1;
    this.values[this.waiting] = value;
    this.times[this.waiting] = time;
    if (++this.waiting === this.values.length) this.makeRoom();
  }

  /** Checks a time in full, and gives its tick. */
  private allow(time: number): number {
    const clock = this.clock?.startedBy(time);
    const depth = clock ? clock.depthAfter(time, this.depth) : this.depth + 1;
    this.allowed = Math.min(this.checkDepth(depth), clock?.endAfter(depth) ?? Infinity);
    this.clock = clock;
    return clock ? clock.tickOf(time) : this.depth;
  }

  /** Adds all of a batch whose times have been checked, or none of it. */
  addAll(batch: Batch, clock: Clock | undefined, depth: number): void {
    this.checkDepth(depth);
    if (this.waiting + batch.length >= this.values.length) this.makeRoom();
    if (batch.length < this.values.length) {
      for (let index = 0; index < batch.length; index++) this.values[this.waiting + index] = checkValue(batch.values[index]);
      if (batch.times) this.times.set(batch.times, this.waiting);
      this.waiting += batch.length;
    } else {
      this.pour(batch, clock, depth);
    }
    this.clock = clock;
    this.depth = depth;
  }

  /** Brings the bins up to date. */
  settle(): void {
    if (this.waiting === 0) return;
    this.pour({ values: this.values, times: this.times, length: this.waiting, ascending: false }, this.clock, this.depth);
    this.waiting = 0;
  }

  /** Gives a depth up to which the policy need not be asked again. */
  private checkDepth(depth: number): number {
    return wasm.check_storage(this.policy.spelling, this.depth, depth - this.depth);
  }

  private makeRoom(): void {
    this.settle();
    const length = Math.min(2 * this.values.length, Math.max(LONG_BATCH, 2 * this.ranks.length));
    if (length > this.values.length) [this.values, this.times] = [new Float64Array(length), new Float64Array(length)];
  }

  /** Makes the bins of `depth` from the old bins and the batch. They replace the old only once they are whole. */
  private pour({ values, times, length, ascending }: Batch, clock: Clock | undefined, depth: number): void {
    const ranks = this.policy.retained(depth);
    const summaries = this.summaries.regrouped(this.ranks, ranks);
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

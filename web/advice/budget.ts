// From seconds and bytes to the counts that `choose` takes, and back. The command and the explorer share it.
import { formatCount, formatDuration, parseDuration, type Policy } from "dripstone";

/** The ages at which people ask how fine the record is. */
export const LOOKBACKS = ["hour", "day", "month", "year"] as const;
export type Lookback = (typeof LOOKBACKS)[number];

/** How many values fit. */
export function roomIn(memory: number, valueSize: number): number {
  if (valueSize < 1) throw new RangeError("a value takes at least 1 byte, got 0");
  if (memory < valueSize) throw new RangeError(`${exact(memory)} bytes have no room for a value of ${exact(valueSize)}`);
  return Math.floor(memory / valueSize);
}

/** How many readings come in `duration`, the first at its start. Both are in milliseconds. */
export function depthIn(duration: number, every: number): number {
  if (every <= 0 || duration <= 0) throw new RangeError("the interval and the duration must each be longer than 0 s");
  const depth = Math.ceil(ticksIn(duration, every));
  if (depth > Number.MAX_SAFE_INTEGER)
    throw new RangeError(`a reading every ${formatDuration(every)} for ${formatDuration(duration)} is more than 2^53 readings`);
  return depth;
}

/** The quotient, less the noise that fractions of a millisecond leave in a whole one. */
export function ticksIn(duration: number, every: number): number {
  return Number((duration / every).toPrecision(15));
}

/**
 * For each lookback within the stream: the most time that can be missing around the reading of that age, at any
 * depth up to `depth`. `Infinity` is no guarantee.
 */
export function gapsBack(policy: Policy, depth: number, every: number): Partial<Record<Lookback, number>> {
  const gaps = LOOKBACKS.flatMap((lookback) => {
    const age = ageOf(parseDuration(`1 ${lookback}`), every);
    return age > depth ? [] : [[lookback, gapAtAge(policy, age, depth) * every] as const];
  });
  return Object.fromEntries(gaps);
}

/** The age of the reading from `time` ago. */
export function ageOf(time: number, every: number): number {
  return Math.ceil(ticksIn(time, every));
}

/** The widest that the gap at an age can be. One as wide as the stream is no guarantee, and so `Infinity`. */
export function gapAtAge(policy: Policy, age: number, depth: number): number {
  const gap = policy.gapBound(depth - age, depth);
  return gap < depth ? gap : Infinity;
}

function exact(count: number): string {
  return formatCount(count, { exact: true });
}

import { shown } from "../check.js";
import { formatDuration, parseDuration } from "../units.js";

/** A `Date`, or milliseconds since 1970. */
export type Time = Date | number;

const YEAR = 31_557_600_000;
/** The years 0 to 9999. */
const [FIRST_TIME, END_OF_TIME] = [-62_167_219_200_000, 253_402_300_800_000];
const WRONG_UNIT = "times are milliseconds since 1970, so check for seconds given for milliseconds";

/** Turns times into ticks, as the policy crate's `Clock` does. It never changes, so a refusal changes nothing. */
export class Clock {
  /** The most ticks by which one time may move it on. */
  private readonly longestJump: number;

  constructor(
    readonly every: number,
    readonly maxJump: number,
    /** When tick 0 starts; NaN until that is known. */
    readonly origin: number,
  ) {
    this.longestJump = Math.ceil(maxJump / every);
  }

  static of(every: unknown, maxJump: unknown = 10 * YEAR, origin?: unknown): Clock {
    const longest = maxJump === Infinity ? Number.MAX_SAFE_INTEGER : maxJump;
    const clock = new Clock(span(every, "every", 1000 * YEAR), span(longest, "maxJump", Number.MAX_SAFE_INTEGER), NaN);
    return origin === undefined ? clock : clock.startedBy(millisecondsOf(origin));
  }

  /** The same clock, with its origin at the tick of `time` unless it has one. */
  startedBy(time: number): Clock {
    if (!Number.isNaN(this.origin)) return this;
    checkYear(time);
    return new Clock(this.every, this.maxJump, Math.floor(time / this.every) * this.every + 0);
  }

  tickOf(time: number): number {
    return Math.floor((Math.floor(time) - this.origin) / this.every);
  }

  startOf(tick: number): number {
    return this.origin + tick * this.every;
  }

  /** How many ticks have begun once `time` has come, when `depth` had before. It refuses a wild time. */
  depthAfter(time: number, depth: number): number {
    checkYear(time);
    const tick = this.tickOf(time);
    const ahead = tick - Math.max(0, depth - 1);
    if (tick < 0 || ahead > this.longestJump) throw this.wild(time, ahead);
    return Math.max(depth, tick + 1);
  }

  /** A tick below which {@link depthAfter} refuses no time from the origin on, at this depth or a later one. */
  endAfter(depth: number): number {
    return Math.min(depth + this.longestJump, this.tickOf(END_OF_TIME));
  }

  /** {@link depthAfter} for each time in turn, and whether they ascend; `undefined` if one is not a number. */
  depthAfterAll(times: ArrayLike<unknown>, depth: number): { depth: number; ascending: boolean } | undefined {
    let [latest, ascending] = [-Infinity, true];
    for (let index = 0; index < times.length;) {
      const time = times[index++];
      if (typeof time !== "number") return undefined;
      depth = this.depthAfter(time, depth);
      ascending &&= time >= latest;
      latest = Math.max(latest, time);
      const end = endOfSteady(times, index, latest, this.maxJump);
      if (end === index) continue;
      latest = times[end - 1] as number;
      index = end;
      checkYear(latest);
      depth = Math.max(depth, this.tickOf(latest) + 1);
    }
    return { depth, ascending };
  }

  private wild(time: number, ahead: number): RangeError {
    const fault =
      time < this.origin
        ? `is before the origin, ${new Date(this.origin).toISOString()}`
        : `is ${formatDuration(ahead * this.every)} ahead, and maxJump is ${formatDuration(this.maxJump)}`;
    return new RangeError(`series: the time ${time} (${new Date(time).toISOString()}) ${fault}; ${WRONG_UNIT}`);
  }
}

/** Where the times from `start` stop being each a little after the last. Up to there they need no other check. */
function endOfSteady(times: ArrayLike<unknown>, start: number, latest: number, longestStep: number): number {
  let last = +latest;
  for (let index = start; index < times.length; index++) {
    const time = times[index];
    if (typeof time !== "number" || !(time >= last && time - last <= longestStep)) return index;
    last = time;
  }
  return times.length;
}

export function millisecondsOf(time: unknown): number {
  if (typeof time === "number") return time;
  // By tag, so that a date from another realm passes.
  if (Object.prototype.toString.call(time) === "[object Date]") return (time as Date).getTime();
  throw new TypeError(`series: a time must be a Date or milliseconds since 1970, such as Date.now(), got ${shown(time)}`);
}

function checkYear(time: number): void {
  if (time >= FIRST_TIME && time < END_OF_TIME) return;
  throw new RangeError(`series: a time must lie in the years 0 to 9999, got ${time}; ${WRONG_UNIT}`);
}

function span(given: unknown, key: string, most: number): number {
  const value = typeof given === "string" ? parseDuration(given, `series: ${key}`) : given;
  if (typeof value !== "number") throw new TypeError(`series: ${key} must be a duration such as "10s", got ${shown(given)}`);
  if (Number.isInteger(value) && value >= 1 && value <= most) return value;
  const rule = `a whole number of milliseconds, from 1 ms to ${formatDuration(most)}`;
  throw new RangeError(`series: ${key} must be ${rule}, got ${shown(given)}`);
}

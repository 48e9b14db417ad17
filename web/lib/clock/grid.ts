// Where the bins of a series or a timeline lie. This only holds the numbers: `crates/wasm/src/grid.rs` works them out.
import { shown, whole } from "../check.js";
import { wasm } from "../engine/policy.js";

/** A `Date` or milliseconds since 1970. With a tick of steps, a step. */
export type Time = Date | number;

export type Unit = "milliseconds" | "months" | "steps";

/** With no clock it has only a policy, and a time is a rank. */
export interface Settings {
  readonly policy: string;
  readonly unit: Unit | undefined;
  /** The length of a tick, in its unit. */
  readonly every: number | undefined;
  readonly maxJump: number | undefined;
}

export interface Progress {
  readonly origin: number | undefined;
  readonly depth: number;
  /** Times from here up to `allowedUntil` are known to be good, so Rust need not be asked about each. */
  readonly allowedFrom: number;
  readonly allowedUntil: number;
}

/** It never changes, so a refusal changes nothing. */
export type Grid = Settings & Progress;

export function gridOf({ policy, unit, every, maxJump }: Settings, progress: Progress): Grid {
  const { origin, depth, allowedFrom, allowedUntil } = progress;
  return { policy, unit, every, maxJump, origin, depth, allowedFrom, allowedUntil };
}

export function allows(grid: Grid, time: number): boolean {
  return time >= grid.allowedFrom && time < grid.allowedUntil;
}

/** The grid once `time` has come, given that it has since reached `depth`. It refuses a wild time. */
export function admit(grid: Grid, depth: number, time: number): Grid {
  return gridOf(grid, wasm.admit({ ...grid, depth }, time) as Progress);
}

/** A time that a caller gave, as a number. */
export function timeIn(unit: Unit | undefined, time: unknown): number {
  if (unit === "steps") return whole(time, "a step");
  if (typeof time === "number") return time;
  // By tag, so that a date from another realm passes.
  if (Object.prototype.toString.call(time) === "[object Date]") return (time as Date).getTime();
  throw new TypeError(`a time must be a Date or milliseconds since 1970, such as Date.now(), got ${shown(time)}`);
}

/** One end of a range of times. Any number will do, even one that no value could have. */
export function boundIn(unit: Unit | undefined, time: unknown, name: string): number {
  const isDated = unit === "milliseconds" || unit === "months";
  if (!isDated && typeof time !== "number")
    throw new TypeError(`${name} must be a ${unit ? "step" : "rank"}, got ${shown(time)}`);
  const bound = typeof time === "number" ? time : timeIn(unit, time);
  if (Number.isNaN(bound)) throw new RangeError(`${name} must be a time, got NaN or an invalid date`);
  return bound;
}

export function refuseTime(time: unknown): undefined {
  if (time === undefined) return undefined;
  throw new TypeError(`without every it keeps no time, got ${shown(time)}; make it with a tick, as in { every: "1s" }`);
}

// The options that give a series or a timeline its clock.
import * as check from "../check.js";
import { wasm } from "../engine/policy.js";
import type { PolicyLike } from "../policy/policy.js";
import { parseTimedPolicy } from "../policy/retention.js";
import { parseDuration } from "../units.js";
import { gridOf, refuseTime, timeIn, type Grid, type Progress, type Settings, type Time, type Unit } from "./grid.js";

/** A tick that is not a fixed duration: calendar months in UTC (3 is a quarter, 12 a year), or steps of a count. */
export type Tick = { months: number } | { steps: number };

export interface ClockOptions<Every extends Tick = never> {
  /**
   * The length of a tick: a duration such as `"10s"` or in milliseconds, `{ months: 1 }` or `{ steps: 100 }`.
   * Without it, each value is a tick and takes no time.
   */
  every?: string | number | Every | undefined;
  /** How far after the latest tick a time may lie. Unless given it is 10 years, or any number of steps. */
  maxJump?: string | number | Tick | undefined;
  /**
   * The earliest time to come, if that is not the first to be added. It is rounded down to a whole number of
   * ticks since 1970, unless it is given as `{ exactly: time }`.
   */
  origin?: Time | { exactly: Time } | undefined;
}

export const CLOCK_OPTIONS = ["every", "maxJump", "origin"] as const;

/** A grid with no ticks yet. `spelling` may be a retention, which gives the tick too. */
export function emptyGrid(spelling: PolicyLike, { every, maxJump, origin }: ClockOptions<Tick>): Grid {
  const given = every === undefined ? undefined : lengthOf(every, "every");
  const isFixed = !given || given.unit === "milliseconds";
  const { policy, every: milliseconds } = parseTimedPolicy(spelling, isFixed ? given?.count : undefined);
  if (!isFixed && milliseconds !== undefined)
    throw new RangeError(`a retention gives its own tick, but every is in ${given.unit}; spell the policy as ${policy}`);
  const tick = milliseconds === undefined ? given : lengthOf(milliseconds, "every");
  if (!tick) refuseTime(maxJump ?? origin);

  const exact = typeof origin === "object" && origin !== null && "exactly" in origin;
  const [settings, progress] = wasm.new_grid(
    policy.spelling,
    tick?.unit,
    tick?.count ?? 0,
    maxJump === undefined ? undefined : jumpOf(maxJump, tick?.unit),
    origin === undefined ? undefined : timeIn(tick?.unit, exact ? origin.exactly : origin),
    exact,
  ) as [Settings, Progress];
  return gridOf(settings, progress);
}

/** A grid's tick, as the option `every` takes it. */
export function everyOf<Every extends Tick>({ unit, every }: Grid): number | Every | undefined {
  return unit === "months" || unit === "steps" ? ({ [unit]: every } as Every) : every;
}

function lengthOf(given: unknown, name: string): { unit: Unit; count: number } {
  if (typeof given === "string") return counted(parseDuration(given, name), "milliseconds", name);
  if (typeof given === "number") return counted(given, "milliseconds", name);
  const [[unit, count] = [], ...others] = Object.entries(typeof given === "object" && given ? given : {});
  if ((unit === "months" || unit === "steps") && others.length === 0) return counted(count, unit, name);
  throw new TypeError(`${name} must be a duration such as "10s", { months: 1 } or { steps: 100 }, got ${check.shown(given)}`);
}

function counted(count: unknown, unit: Unit, name: string): { unit: Unit; count: number } {
  if (Number.isSafeInteger(count) && (count as number) >= 1) return { unit, count: count as number };
  const message = `${name} must be a whole number of ${unit}, at least 1, got ${check.shown(count)}`;
  throw new (typeof count === "number" ? RangeError : TypeError)(message);
}

/** In the measure of the clock's times: milliseconds or steps. */
function jumpOf(given: unknown, clockUnit: Unit | undefined): number {
  if (given === Infinity) return Number.MAX_SAFE_INTEGER;
  const inSteps = clockUnit === "steps";
  const { unit, count } = lengthOf(inSteps && typeof given === "number" ? { steps: given } : given, "maxJump");
  if (inSteps !== (unit === "steps"))
    throw new TypeError(
      `maxJump must be ${inSteps ? "a number of steps" : "a duration"}, as every is, got ${check.shown(given)}`,
    );
  return unit === "months" ? parseDuration(`${count}mo`, "maxJump") : count;
}

// The length of a tick, as users write it.
import { formatDuration, parseCount, parseDuration, type Tick } from "dripstone";
import { counted } from "../tally.js";

/** Milliseconds, calendar months or steps. */
export type Every = number | Tick;

export const MONTHS_IN = new Map([
  ["month", 1],
  ["quarter", 3],
  ["year", 12],
]);

/** A duration, `month`, `quarter` or `year`; or with `isSteps` a count. `name` is for an error's message. */
export function parseEvery(text: string, isSteps: boolean, name = "the tick"): Every {
  const months = isSteps ? undefined : MONTHS_IN.get(text.trim().toLowerCase());
  if (months) return { months };
  const count = isSteps ? parseCount(text, name) : parseDuration(text, name);
  if (Number.isInteger(count) && count > 0) return isSteps ? { steps: count } : count;
  const rule = `a whole number of ${isSteps ? "steps" : "milliseconds"}, at least 1`;
  throw new RangeError(`${name} must be ${rule}, got ${JSON.stringify(text)}`);
}

export function formatEvery(every: Every): string {
  if (typeof every === "number") return formatDuration(every);
  if ("steps" in every) return counted(every.steps, "step");
  if (every.months === 3) return "1 calendar quarter";
  return every.months % 12 === 0 ? counted(every.months / 12, "calendar year") : counted(every.months, "calendar month");
}

/** In milliseconds or steps. A month counts as a twelfth of a year. */
export function lengthOf(every: Every): number {
  return typeof every === "number" ? every : "steps" in every ? every.steps : every.months * parseDuration("1mo");
}

export function countsSteps(every: Every | undefined): boolean {
  return typeof every === "object" && "steps" in every;
}

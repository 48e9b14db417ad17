// A recording's ticks, and its times in words. A "time" is in milliseconds since 1970, or is a step or a rank.
import { formatDuration, Series, type Policy, type Tick } from "dripstone";
import { counted, exact } from "../../text/wording.js";
import { countBefore } from "./points.js";

const KEEP_ALL = "fr:1";

/** From the start of the first tick to the end of the last. Without `every`, each row is a tick. */
export interface Span {
  every: number | Tick | undefined;
  origin: number;
  end: number;
}

export interface Clock extends Span {
  ticks: number;
  /** When a tick starts. */
  timeOf(tick: number): number;
  tickOf(time: number): number;
}

export function clockOf({ every, origin, end }: Span): Clock {
  if (typeof every === "object" && "months" in every) {
    // Months differ in length, so a series with a bin for each says where they start.
    const months = emptySeries(KEEP_ALL, every, { exactly: origin });
    months.advance(end - 1);
    const { start } = months.bins();
    const tickOf = (time: number): number => countBefore(start, time + 1) - 1;
    return { every, origin, end, ticks: start.length, timeOf: (tick) => start[tick] ?? end, tickOf };
  }
  const length = typeof every === "object" ? every.steps : (every ?? 1);
  const tickOf = (time: number): number => Math.floor((time - origin) / length);
  return { every, origin, end, ticks: tickOf(end), timeOf: (tick) => origin + tick * length, tickOf };
}

/** The reader has left out the wild times already, so this one refuses no jump. */
export function emptySeries(policy: Policy | string, every: Span["every"], origin: number | { exactly: number }): Series<Tick> {
  return new Series<Tick>(policy, every === undefined ? {} : { every, origin, maxJump: Infinity });
}

/** What its times count, if they are not dates. */
function unitOf({ every }: Span): "row" | "step" | undefined {
  if (every === undefined) return "row";
  return typeof every === "object" && "steps" in every ? "step" : undefined;
}

/** A time in UTC, less the zeros at its end, or a step or a rank. */
export function shownTime(span: Span, time: number): string {
  const unit = unitOf(span);
  if (unit) return `${unit === "row" ? "rank" : unit} ${exact(time)}`;
  return new Date(time)
    .toISOString()
    .replace("T", " ")
    .replace(typeof span.every === "object" ? / 00:00:00\.000Z$/ : /(:00)?\.000Z$/, "")
    .replace("Z", "");
}

export function shownLength(span: Span, length: number): string {
  const unit = unitOf(span);
  return unit ? counted(length, unit) : formatDuration(length);
}

// Amounts as people type them, and spellings that read back exactly.
import { formatDuration, parseCount, parseDuration } from "dripstone";
import { exact, exactBriefly } from "./wording.js";

const TIME_UNITS = ["y", "months", "d", "h", "min", "s", "ms", "us", "ns"];
const BYTE_UNITS = { GiB: 2 ** 30, GB: 1e9, MiB: 2 ** 20, MB: 1e6, KiB: 2 ** 10, kB: 1e3 };
/** Those of a figure. */
const [SHORTEST_INTERVAL, LONGEST_INTERVAL] = ["1 ns", "100 years"];

export function checkInterval(every: number): void {
  if (every < parseDuration(SHORTEST_INTERVAL) || every > parseDuration(LONGEST_INTERVAL))
    throw new RangeError(`the interval must be from ${SHORTEST_INTERVAL} to ${LONGEST_INTERVAL}, got ${formatDuration(every)}`);
}

/** A number such as `0.25` or `25%`. */
export function parseRatio(typed: string, name = "the ratio"): number {
  const [, digits, percent] = /^\s*(\d*\.?\d+(?:e[+-]?\d{1,2})?)\s*(%?)\s*$/i.exec(typed) ?? [];
  if (!digits || !Number.isFinite(Number(digits)))
    throw new RangeError(`${name} must be a number such as 0.25 or 25%, got ${JSON.stringify(typed.slice(0, 40))}`);
  return Number(digits) / (percent ? 100 : 1);
}

/** The milliseconds in what was typed, if it is a duration. As in speech, `minute`, `a week` and `one year` count one. */
export function durationIn(typed: string): number | undefined {
  try {
    return parseDuration(typed.replace(/^\s*(?:(?:an?|one)\s+)?([a-z]{3,}(?<!s))\s*$/i, "1 $1"));
  } catch {
    return undefined;
  }
}

/** As `durationIn`, but it throws the reason why there is none. */
export function parseTime(typed: string, name: string): number {
  return durationIn(typed) ?? parseDuration(typed, name);
}

/** The time between observations. An empty entry is none. */
export function parseInterval(typed: string): number | undefined {
  return typed.trim() ? parseTime(typed, "the interval") : undefined;
}

/** A count, with or without its noun. */
export function parseReadings(typed: string, name: string): number {
  return parseCount(typed.replace(/\s*(readings?|observations?|values?)\s*$/i, ""), name);
}

/** A stretch of the stream, as a count. With an interval it may be typed as a time, and `5m` is then five minutes. */
export function parseSpan(
  typed: string,
  name: string,
  every: number | undefined,
  count: (time: number, every: number) => number,
): number {
  const time = durationIn(typed);
  if (every !== undefined && time !== undefined) return time === 0 ? 0 : count(time, every);
  try {
    return parseReadings(typed, name);
  } catch (cause) {
    if (time !== undefined)
      throw new RangeError(`${typed.trim()} is a time, so first set the interval between observations`, { cause });
    if (every === undefined) throw cause;
    throw new RangeError(
      (cause as Error).message.replace("must be a whole number", "must be a time, such as 3 days, or a whole number"),
      { cause },
    );
  }
}

/** What a field shows for a stretch of the stream. */
export function shownSpan(count: number, every: number | undefined): string {
  return every === undefined ? exactBriefly(count) : formatDuration(count * every);
}

/** For an address or a flag: `10s`, `90min`. */
export function spelledDuration(milliseconds: number): string {
  for (const unit of TIME_UNITS) {
    const spelling = `${Math.round(milliseconds / parseDuration(`1${unit}`))}${unit}`;
    if (durationIn(spelling) === milliseconds) return spelling === "1months" ? "1month" : spelling;
  }
  return `${milliseconds}ms`;
}

/** For a field: in the usual words, unless they round it. */
export function shownDuration(milliseconds: number): string {
  const usual = formatDuration(milliseconds);
  return durationIn(usual) === milliseconds ? usual : spelledDuration(milliseconds).replace(/[a-z]+$/, " $&");
}

/** In the largest unit that loses nothing: `4 KiB`, `4,100 bytes`. */
export function shownBytes(count: number): string {
  const [unit, size] = Object.entries(BYTE_UNITS).find(([, size]) => count % size === 0) ?? [count === 1 ? "byte" : "bytes", 1];
  return `${exact(count / size)} ${unit}`;
}

// Reads times, with Luxon. A time with no zone is in UTC, whatever the machine's zone.
import { DateTime, FixedOffsetZone, Info, Settings } from "luxon";
import { countOf, detached } from "../rows/lines.js";
import { numberIn } from "./numbers.js";

export type DateOrder = "day-first" | "month-first";

export const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
const UTC = { zone: FixedOffsetZone.utcInstance, locale: "en-US" };
/** A series holds the years 0 to 9999. */
const [FIRST_TIME, LAST_TIME] = [Date.parse("0000-01-03T00:00:00Z"), Date.parse("9999-12-29T00:00:00Z")];
/** 1 January 1970, as spreadsheets number days. */
const SPREADSHEET_1970 = 25_569;

/** What a time that is only a number can count, and how it becomes milliseconds since 1970. */
export const TIME_UNITS = {
  s: { name: "seconds since 1970", time: (count: number) => Math.round(count * SECOND) },
  ms: { name: "milliseconds since 1970", time: (count: number) => count },
  us: { name: "microseconds since 1970", time: (count: number) => count / 1e3 },
  ns: { name: "nanoseconds since 1970", time: (count: number) => Math.round(count / 1e3) / 1e3 },
  // Spreadsheets save too few digits for anything finer than a second.
  excel: {
    name: "a spreadsheet's days",
    time: (days: number) => Math.round((days - SPREADSHEET_1970) * (DAY / SECOND)) * SECOND,
  },
  year: { name: "years", time: (year: number) => parsed(`${Math.floor(year)}`, "y") + Math.round((year % 1) * 365) * DAY },
};
export type TimeUnit = keyof typeof TIME_UNITS;

const MONTH_LOCALES = ["en", "de", "fr", "es", "it", "pt", "nl", "sv", "pl", "ru"];
const MOST_REMEMBERED = 4096;
const LONGEST_TIME = 80;
// As in POSIX, a year of two digits is from 1969 to 2068.
Settings.twoDigitCutoffYear = 68;

/** A date; hours and minutes; seconds, of which a leap second is number 60; a zone; and the year, where `date` puts it. */
const PARTS = /^(.*?)(?<!\d)(\d\d?:\d\d)(?::([0-5]\d|60)(?:[.,](\d{0,3})\d*)?)?(.*?)(\s\d{4})?\s*$/;
/** Hours and minutes; AM or PM; and an offset. A zone's name may follow that, and adds nothing to it. */
const CLOCK =
  /^(\d+:\d\d)\s*(?:([ap])\.?m\.?)?\s*(?:(?:(?:z|utc|gmt)?\s*([-+−]\d\d?:?(?:\d\d)?)|z|utc|gmt)(?:\s*[[(].*[\])]|\s+[a-z]+)?)?$/i;
/** The forms of ISO 8601 that have no colon and are not year-month-day: a month, a week, a day's number, or no hyphens. */
const OTHER_ISO = /^\d{4}(-\d\d$|-?W\d\d|-\d{3}$|\d{4}($|T)|-\d\d-\d\dT)/;
const QUARTER = /^\d{4}[- ]?Q[1-4]$/i;
const ALL_NUMBERS = /^\d+([-/.]) ?\d\d?\1 ?\d+\.?$|^\d{4}[年년] ?\d+[月월] ?\d+[日일]$/;

/**
 * Milliseconds since 1970 with the day first and with the month first, each NaN if it is no time. Luxon takes several
 * microseconds over a text, so it is given the date and the clock apart, and its answers for each are remembered.
 */
export function timesIn(cell: string): [dayFirst: number, monthFirst: number] {
  if (cell.length > LONGEST_TIME) return [NaN, NaN];
  const parts = PARTS.exec(cell);
  if (!parts) return datesIn(cell);
  const [, date, hoursAndMinutes, seconds = 0, fraction = "", zone, year = ""] = parts;
  const clock = clockIn(hoursAndMinutes! + zone!) + Number(seconds) * SECOND + Number(fraction.padEnd(3, "0"));
  const [dayFirst, monthFirst] = datesIn(year ? `${date!.trimEnd()}${year}` : date!);
  return [dayFirst + clock, monthFirst + clock];
}

/** A time that is a number, or NaN. Such a number is long, so a single point or comma in it is the decimal mark. */
export function countedTimeIn(cell: string, unit: TimeUnit): number {
  const mark = countOf(",", cell) === 1 || countOf(".", cell) > 1 ? "," : ".";
  return ifPossible(Math.floor(TIME_UNITS[unit].time(numberIn(cell, mark))));
}

/** Whether a time ends in the name of a zone, such as `CET`, which may mean several offsets. */
export function hasZoneName(cell: string): boolean {
  return /:\d\d[.\d]*\s?(\[.+\]|[A-Z]{2,4}T\b|\w+\/\w+)/.test(cell);
}

/** ISO 8601 in UTC, with milliseconds only if `precise`. */
export function isoTime(time: number, precise = time % SECOND !== 0): string {
  const text = new Date(time).toISOString();
  return precise ? text : text.replace(/\.\d+Z$/, "Z");
}

/** Milliseconds after midnight in UTC. */
const clockIn = remembering((text): number => {
  const [, clock, half, offset = "+0"] = CLOCK.exec(text) ?? [];
  if (!clock || (half && parseInt(clock) > 12)) return NaN;
  const zoned = `1970-1-1 ${offset.replace("−", "-").replace(":", "")} ${clock}`;
  return half ? parsed(`${zoned} ${half}m`, "y-M-d ZZZ h:mm a") : parsed(zoned, "y-M-d ZZZ H:mm");
});

/** Midnight, with the day first and with the month first. */
const datesIn = remembering((written): [number, number] => {
  const text = written
    .normalize("NFKC")
    .trim()
    .replace(/(?<=\d)T$|[\s,:_]+(at)?$/i, "");
  const either = (time: number): [number, number] => [time, time];
  const iso = text.replace(/^(\d{8})[ _-]?(\d{4}|\d{6})$/, "$1T$2");
  if (OTHER_ISO.test(iso)) return either(ifPossible(DateTime.fromISO(iso, UTC).toMillis()));
  if (QUARTER.test(text)) return either(parsed(text.replace(/\D+/, " "), "yyyy q"));

  const numbers = (text.match(/\d+/g) ?? []).join(" ");
  const isYearFirst = /^\d{4}\b/.test(numbers);
  if (/\b\d{3}\b/.test(numbers)) return either(NaN);
  if (ALL_NUMBERS.test(text))
    return isYearFirst ? either(parsed(numbers, "yyyy M d")) : [parsed(numbers, "d M yy"), parsed(numbers, "M d yy")];
  // A weekday may come first, and in some languages it is spelt like a month.
  const month = numbers && (text.match(/\p{L}{3,}/gu) ?? []).map(monthNamed).findLast(Boolean);
  if (!month) return either(NaN);
  return either(parsed(`${month} ${numbers}`, !isYearFirst ? "M d yy" : numbers.includes(" ") ? "M yyyy d" : "M yyyy"));
});

const parserOf = remembering((format) => DateTime.buildFormatParser(format, UTC));

function parsed(text: string, format: string): number {
  return ifPossible(DateTime.fromFormatParser(text, parserOf(format), UTC).toMillis());
}

function ifPossible(time: number): number {
  return time >= FIRST_TIME && time <= LAST_TIME ? time : NaN;
}

const monthNamesIn = remembering((locale) => Info.monthsFormat("long", { locale }).map((name) => name.toLowerCase()));

/** From 1, for a month's name or the start of one. */
function monthNamed(word: string): number | undefined {
  const start = word.toLowerCase().replace("mrz", "mär");
  return MONTH_LOCALES.map((locale) => 1 + monthNamesIn(locale).findIndex((name) => name.startsWith(start))).find(Boolean);
}

function remembering<T>(compute: (text: string) => T): (text: string) => T {
  const answers = new Map<string, T>();
  let last: { text: string; answer: T } | undefined;
  return (text) => {
    if (text === last?.text) return last.answer;
    if (answers.size === MOST_REMEMBERED) answers.clear();
    if (!answers.has(text)) answers.set(detached(text), compute(text));
    last = { text, answer: answers.get(text)! };
    return last.answer;
  };
}

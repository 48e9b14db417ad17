// Reads times. Luxon reads the date and the zone, once for each day. It is too slow to be given every row, so the
// digits of the clock are added here. A time with no zone is in UTC, whatever the machine's zone.
import { DateTime, FixedOffsetZone, Info } from "luxon";
import { countOf } from "../rows/lines.js";
import { numberIn, plainNumberAt } from "./numbers.js";
import { Span } from "../rows/span.js";

export type DateOrder = "day-first" | "month-first";

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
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
  year: { name: "years", time: (year: number) => midnight(Math.floor(year), 1, 1) + Math.round((year % 1) * 365) * DAY },
};
export type TimeUnit = keyof typeof TIME_UNITS;

const MONTH_LOCALES = ["en", "de", "fr", "es", "it", "pt", "nl", "sv", "pl", "ru"];
/** As in POSIX, a year of two digits is from 1969 to 2068. */
const FIRST_SHORT_YEAR = 69;
const MOST_DAYS_REMEMBERED = 4096;
const LONGEST_TIME = 80;

/** The forms of ISO 8601 that have no colon and are not year-month-day: a month, a week, a day's number, or no hyphens. */
const OTHER_ISO = /^\d{4}(-\d\d$|-?W\d\d|-\d{3}$|\d{4}($|T)|-\d\d-\d\dT)/;
/** Not the year and the hour of a web server's log, which has a colon between them. */
const CLOCK = /(?<!\d)\d\d?:\d\d/;
/** After the clock: AM or PM, a zone, the zone's name, and the year, where `date` puts it. */
const AFTER_CLOCK =
  /^\s*(?:([ap])\.?m\.?)?\s*(?:z|utc|gmt)?\s*(?:([-+−])(\d\d?):?(\d\d)?(?:\s*[[(].*[\])]|\s+[a-z]+)?)?(\s\d{4})?$/i;

const [ZERO, COLON, POINT, COMMA] = [48, 58, 46, 44];

/** All of a time but the digits of its clock. */
interface Day {
  /** The characters around the clock. One beyond ASCII equals no code, so such a day is always looked up. */
  before: number[];
  after: number[];
  /** NaN if it is no date. */
  midnight: number;
  half: "a" | "p" | undefined;
  /** Whether the other order of day and month would give the same. */
  isOrderFree: boolean;
}

const NO_DAY: Day = { before: [], after: [], midnight: NaN, half: undefined, isOrderFree: true };

export class TimeReader {
  #day: Day = NO_DAY;
  readonly #span = new Span();
  readonly #days = new Map<string, Day>();
  readonly #fromCount: ((count: number) => number) | undefined;
  /** The clock that was last read. */
  #hour = 0;
  #sinceHour = 0;

  /** With a `unit`, times are numbers. */
  constructor(
    private readonly order: DateOrder,
    unit?: TimeUnit,
  ) {
    this.#fromCount = unit && TIME_UNITS[unit].time;
  }

  /** Whether the last time read would be the same in the other order. */
  get wasOrderFree(): boolean {
    return this.#day.isOrderFree;
  }

  /** Milliseconds since 1970, or NaN. */
  read(cell: string): number {
    return this.readAt(this.#span.set(cell));
  }

  readAt(cell: Span): number {
    if (this.#fromCount) return ifPossible(Math.floor(this.#fromCount(countAt(cell))));
    return this.#isOnSameDay(cell) || this.#findDay(cell) ? this.#time() : this.#day.midnight;
  }

  /** If so, its clock has been read. */
  #isOnSameDay(cell: Span): boolean {
    const { before, after } = this.#day;
    if (cell.start + before.length >= cell.end || !holds(cell, cell.start, before)) return false;
    const clockEnd = this.#readClock(cell.codes, cell.start + before.length, cell.end);
    return clockEnd >= 0 && clockEnd + after.length === cell.end && holds(cell, clockEnd, after);
  }

  /** Returns whether the time has a clock too, which has then been read. */
  #findDay(cell: Span): boolean {
    const text = cell.toString();
    const clockStart = text.search(CLOCK);
    const clockEnd = clockStart < 0 ? -1 : this.#readClock(cell.codes, cell.start + clockStart, cell.end);
    const key = clockEnd < 0 ? text : `${text.slice(0, clockStart)}\n${text.slice(clockEnd - cell.start)}`;
    if (this.#days.size === MOST_DAYS_REMEMBERED) this.#days.clear();
    this.#day = this.#days.get(key) ?? dayOf(key, this.order);
    this.#days.set(key, this.#day);
    return clockEnd >= 0;
  }

  /** Reads `h:mm`, `hh:mm:ss.fff` and the like, and returns where that ends, or -1. */
  #readClock(codes: Uint8Array, start: number, end: number): number {
    const colon = start + (end - start > 1 && codes[start + 1] === COLON ? 1 : 2);
    if (colon + 3 > end || codes[colon] !== COLON) return -1;
    const hour = colon === start + 1 ? digitAt(codes, start) : twoDigitsAt(codes, start);
    const minute = twoDigitsAt(codes, colon + 1);
    let at = colon + 3;
    let second = 0;
    let milliseconds = 0;
    if (at + 3 <= end && codes[at] === COLON) {
      second = twoDigitsAt(codes, at + 1);
      at += 3;
      const mark = at < end ? codes[at] : 0;
      if (mark === POINT || mark === COMMA) {
        for (let worth = 100; ++at < end && digitAt(codes, at) <= 9; worth = (worth / 10) | 0)
          milliseconds += worth * digitAt(codes, at);
      }
    }
    // ISO 8601 has 24:00, and a leap second is number 60.
    if (hour > 24 || minute > 59 || second > 60) return -1;
    this.#hour = hour;
    this.#sinceHour = minute * MINUTE + second * SECOND + milliseconds;
    return at;
  }

  #time(): number {
    const { midnight, half } = this.#day;
    if (half ? this.#hour > 12 : this.#hour === 24 && this.#sinceHour > 0) return NaN;
    const hour = half ? (this.#hour % 12) + (half === "p" ? 12 : 0) : this.#hour;
    return midnight + hour * HOUR + this.#sinceHour;
  }
}

/** A time that is a number is long, so a single point or comma in it is the decimal mark. */
function countAt(cell: Span): number {
  const plain = plainNumberAt(cell, ".");
  if (!Number.isNaN(plain)) return plain;
  const text = cell.toString();
  return numberIn(text, countOf(",", text) === 1 || countOf(".", text) > 1 ? "," : ".");
}

function ifPossible(time: number): number {
  return time >= FIRST_TIME && time <= LAST_TIME ? time : NaN;
}

function dayOf(key: string, order: DateOrder): Day {
  const [before = "", after = "", more] = key.split("\n");
  const parts = key.length > LONGEST_TIME || more !== undefined ? null : AFTER_CLOCK.exec(after.trimEnd());
  if (!parts) return NO_DAY;
  const [, half, sign, hours = 0, minutes = 0, year = ""] = parts;
  const offset = (sign === "+" ? 1 : -1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
  const [dayFirst, monthFirst] = datesIn(
    before
      .normalize("NFKC")
      .trimStart()
      .replace(/(?<=\d)T$|[\s,:_]+(at\s+)?$/i, "") + year,
  );
  return {
    before: Array.from(before, (character) => character.charCodeAt(0)),
    after: Array.from(after, (character) => character.charCodeAt(0)),
    midnight: ifPossible((order === "day-first" ? dayFirst : monthFirst) - offset),
    half: half?.toLowerCase() as Day["half"],
    isOrderFree: Object.is(dayFirst, monthFirst),
  };
}

/** With the day first, and with the month first. */
function datesIn(text: string): [number, number] {
  const either = (time: number): [number, number] => [time, time];
  const iso = text.replace(/^(\d{8})[ _-]?(\d{4}|\d{6})$/, "$1T$2");
  if (OTHER_ISO.test(iso)) return either(DateTime.fromISO(iso, UTC).toMillis());

  const numbers = text.match(/\d+/g) ?? [];
  const [first, second, third] = numbers.map(Number) as [number, number, number];
  const isYearFirst = numbers[0]?.length === 4;
  if (/^\d+([-/.]) ?\d\d?\1 ?\d+\.?$|^\d{4}[年년] ?\d+[月월] ?\d+[日일]$/.test(text)) {
    if (isYearFirst) return either(midnight(first, second, third));
    const year = yearIn(numbers[2]!);
    return [midnight(year, second, first), midnight(year, first, second)];
  }
  // A weekday may come first, and in some languages it is spelt like a month.
  const month =
    numbers.length > 2
      ? undefined
      : text
          .match(/\p{L}{3,}/gu)
          ?.map(monthNamed)
          .findLast(Boolean);
  if (!month || numbers.length === 0) return either(NaN);
  if (numbers.length === 1) return either(isYearFirst ? midnight(first, month, 1) : NaN);
  return either(isYearFirst ? midnight(first, month, second) : midnight(yearIn(numbers[1]!), month, first));
}

function yearIn(digits: string): number {
  if (digits.length !== 2) return digits.length === 4 ? Number(digits) : NaN;
  return Number(digits) + (Number(digits) < FIRST_SHORT_YEAR ? 2000 : 1900);
}

function midnight(year: number, month: number, day: number): number {
  return Number.isSafeInteger(year + month + day) ? DateTime.utc(year, month, day, UTC).toMillis() : NaN;
}

let monthNames: string[][] | undefined;

/** From 1, for a month's name or the start of one. */
function monthNamed(word: string): number | undefined {
  monthNames ??= MONTH_LOCALES.map((locale) => Info.monthsFormat("long", { locale }).map((name) => name.toLowerCase()));
  const start = word.toLowerCase().replace("mrz", "mär");
  return monthNames.map((names) => 1 + names.findIndex((name) => name.startsWith(start))).find(Boolean);
}

/** Whether the span has these codes from `start`. */
function holds({ codes }: Span, start: number, part: number[]): boolean {
  for (let at = part.length - 1; at >= 0; at--) if (codes[start + at] !== part[at]) return false;
  return true;
}

/** What is no digit is worth more than any part of a clock can be. */
function digitAt(codes: Uint8Array, at: number): number {
  const digit = codes[at]! - ZERO;
  return digit >= 0 && digit <= 9 ? digit : 100;
}

function twoDigitsAt(codes: Uint8Array, at: number): number {
  return 10 * digitAt(codes, at) + digitAt(codes, at + 1);
}

/** ISO 8601 in UTC, with milliseconds only if `precise`. */
export function isoTime(time: number, precise = time % SECOND !== 0): string {
  const text = new Date(time).toISOString();
  return precise ? text : text.replace(/\.\d+Z$/, "Z");
}

// Guesses which columns hold the time and the value, from the first records. docs/input-files.md lists these rules.
import { isNumber, numberIn, withUnit } from "../cells/numbers.js";
import type { DatePart } from "../cells/split-date.js";
import { countedTimeIn, hasZoneName, TIME_UNITS, timesIn, type TimeUnit } from "../cells/times.js";
import { excerpt, excerpts, InputError, type Note, type Setting } from "../notes.js";
import { FOR_LOCAL_TIME } from "../recipes.js";
import type { Column } from "../summary/fields.js";
import type { Recipe, SummarySettings, TimeSource } from "../summary/settings.js";
import { kindOf } from "./kinds.js";
import { best, most, share, stepsIn } from "./sample.js";

/** A column with its first cells, less the blank ones. */
export interface Sampled {
  column: Column;
  cells: string[];
}

export const TIME_NAME = /time|date|stamp|epoch|unix|(\b|_)(t|ts|dt|day|when|at)(\b|_)|zeit|datum|fecha|дата|время|日|時|时/i;
const DATE_NAME = /date|stamp|\bday\b|^(week|month|quarter|period)$|datum|fecha|дата|日/i;
const YEAR_NAME = /^(year|yr|jahr|année|año|год|年)$/i;
/** What places a record rather than measures it. */
export const INDEX_NAME =
  /^(#|id|.*[ _.]id|index|n|no\.?|nr|row|rank|record|seq|step|epoch|iter(ation)?|pid|t|time|year|month|day|hour|minute|column 1)$/i;
const SOURCE_NAME =
  /(^|\.)_*(entity|sensor|device|host|station|site|location|country|metric|series|symbol|ticker|channel|variable|parameter|field|topic|run|split|name)[ _]?(id|name|code)?_*$/i;
const STEP_NAME = /(^|[_./])(step|iter(ation)?)$/i;
const VALUE_NAME = /(^|[._])(value|val|y)$/i;
const TIME_OF_DAY = /^\s*\d\d?:\d\d/;

/** The parts of a split date, by their names. One with another name is the part that follows the one before it. */
const PART_NAMES = {
  ...{ year: YEAR_NAME, quarter: /^(q|qtr|quarter)$/i, month: /^(mo|mon|month)$/i, week: /^week$/i, day: /^(dy|day|doy)$/i },
  ...{ hour: /^(hr|hour)$/i, minute: /^min(ute)?$/i, second: /^sec(ond)?$/i },
};
const NEXT_PART: Record<string, DatePart> = {
  "": "year",
  year: "month",
  month: "day",
  date: "hour",
  day: "hour",
  hour: "minute",
  minute: "second",
};

const PLAUSIBLE = { from: Date.UTC(1975, 0), until: Date.UTC(2100, 0) };
/** A number with no name to vouch for it must be a recent time. */
const RECENT = Date.UTC(2001, 0);

/** By its name, whatever the letter case, or by its number from 1. */
export function findColumn(called: string, columns: Column[]): Column | undefined {
  const plain = (name: string): string => name.normalize("NFKC").trim().toLowerCase();
  const named = columns.find(({ name }) => name === called) ?? columns.find(({ name }) => plain(name) === plain(called));
  return named ?? (/^\d+$/.test(called) ? columns[Number(called) - 1] : undefined);
}

export function columnCalled(called: string, columns: Column[], setting: Setting): Column {
  const found = findColumn(called, columns);
  if (found) return found;
  throw new InputError(`there is no column ${excerpt(called)}; there are ${excerpts(columns.map(({ name }) => name))}`, setting);
}

/** The first column of dates that change, or else of numbers that are plausible times. */
export function guessTime(all: Sampled[], unit: TimeUnit | undefined): TimeSource | undefined {
  const dated = unit ? [] : all.filter((sampled) => holdsDates(sampled)).map((sampled) => withClock(sampled, all));
  const changes = ({ columns }: TimeSource): boolean =>
    all.some(({ column, cells }) => columns.includes(column) && new Set(cells).size > 1);
  const counted = all.flatMap((sampled, index) => {
    const isNamed = TIME_NAME.test(sampled.column.name) || YEAR_NAME.test(sampled.column.name);
    const isFirst = index === 0 && all.length > 1 && isOrdered(numbersIn(sampled));
    const found = isNamed || isFirst ? (unit ?? plausibleUnit(sampled, isNamed ? PLAUSIBLE.from : RECENT)) : undefined;
    // A year that repeats has a month or a day beside it, or else several series.
    const isWhole = unit || found !== "year" || new Set(sampled.cells).size === sampled.cells.length;
    return found && isWhole && numbersIn(sampled).length > 0 ? [{ columns: [sampled.column], unit: found }] : [];
  });
  return best([...dated, ...counted], (source) => Number(changes(source)));
}

/** How to read a column that is known to hold times. Small numbers are seconds. */
export function timeIn(sampled: Sampled, all: Sampled[], unit: TimeUnit | undefined): TimeSource {
  const { column, cells } = sampled;
  if (!unit && (holdsDates(sampled, true) || cells.length === 0)) return withClock(sampled, all);
  const date = all[all.indexOf(sampled) - 1];
  if (!unit && date && holdsDates(date) && holdsClocks(sampled)) return withClock(date, all);
  if (holdsNumbers(sampled)) return { columns: [column], unit: unit ?? plausibleUnit(sampled, PLAUSIBLE.from) ?? "s" };
  const wanted = `a time must be ISO 8601, a date with its year, or a number since 1970${adviceOn(sampled)}`;
  throw new InputError(`${excerpt(column.name)} has cells such as ${excerpt(cells.at(-1) ?? "")}, and ${wanted}`, "time");
}

/** How to read the columns that a time is known to be split over. */
export function splitTimeIn(named: Sampled[]): TimeSource {
  const parts: (DatePart | undefined)[] = [];
  for (const sampled of named)
    parts.push(
      holdsDates(sampled, true) ? "date" : holdsClocks(sampled) ? "clock" : (partNamed(sampled) ?? NEXT_PART[parts.at(-1) ?? ""]),
    );
  if (parts.includes(undefined) || new Set(parts).size < parts.length || parts.includes("date") === parts.includes("year"))
    throw new InputError("the columns of a time must be a date or a year, and then its smaller parts in order", "time");
  return { columns: named.map(({ column }) => column), unit: null, parts: parts as DatePart[] };
}

/** A column called "value", or else the first of numbers that measure something, rather than count or date the records. */
export function guessValue(all: Sampled[]): Sampled | undefined {
  const score = (sampled: Sampled): number => {
    const [{ name }, numbers] = [sampled.column, numbersIn(sampled)];
    const steps = stepsIn(numbers);
    if (VALUE_NAME.test(name)) return 3;
    if (isSourceColumn(sampled) || (TIME_NAME.test(name) && plausibleUnit(sampled, PLAUSIBLE.from))) return 0;
    if (INDEX_NAME.test(name) && (name !== "column 1" || isOrdered(numbers))) return 0;
    if (!holdsNumbers(sampled)) return 1 / 2;
    return steps.length > 1 && new Set(steps).size === 1 && Number.isInteger(steps[0]) ? 1 : 2;
  };
  return best(
    all.filter((sampled) => holdsNumbers(sampled) || most(sampled.cells, (cell) => withUnit(cell) !== undefined)),
    score,
  );
}

/** Warns of numbers that were taken for seconds for want of better, or of what people would take for the time, though it was not. */
export function doubtsOnTime({ time, value }: Recipe, all: Sampled[], settings: SummarySettings): Note[] {
  const clock = all.find(({ column }) => column === time?.columns[0]);
  if (clock && time!.unit === "s" && !settings.timeUnit && !plausibleUnit(clock, PLAUSIBLE.from))
    return [
      { text: `took ${excerpt(clock.column.name)} as seconds since 1970, which puts it in 1970`, settings: ["step", "timeUnit"] },
    ];
  if (time || settings.time === false) return [];
  const parts = all.filter(partNamed).map(({ column }) => column.name);
  if (parts.some((name) => YEAR_NAME.test(name)))
    return [{ text: "the records go by rank, since their years repeat", settings: ["time"], offers: [parts.join()] }];
  const step = all.find(({ column }) => column !== value && STEP_NAME.test(column.name));
  if (step && numbersIn(step).some((number, rank) => Math.abs(number - rank) > 1))
    return [{ text: "the records go by rank, and not by their steps", settings: ["step"], offers: [step.column.name] }];
  const looksTimed = ({ column, cells }: Sampled): boolean =>
    column !== value && cells.length > 0 && (/^(time|date)/i.test(column.name) || most(cells, (cell) => kindOf(cell) === "time"));
  const unread = all.find(looksTimed);
  if (!unread) return [];
  const text = `${excerpt(unread.column.name)} is not taken as the time, since ${excerpt(unread.cells.at(-1)!)} gives no date`;
  return [{ text: text + adviceOn(unread), settings: [holdsNumbers(unread) ? "timeUnit" : "time"] }];
}

export function holdsNumbers({ cells }: Sampled): boolean {
  return share(cells, isNumber) >= 1 / 2;
}

/** Its name says that it tells one source from another, and its cells could. */
export function isSourceColumn({ column, cells }: Sampled): boolean {
  return SOURCE_NAME.test(column.name) && !cells.some((cell) => kindOf(cell) === "decimal");
}

function partNamed({ column }: Sampled): DatePart | undefined {
  return Object.entries(PART_NAMES).find(([, name]) => name.test(column.name))?.[0] as DatePart | undefined;
}

function adviceOn({ cells }: Sampled): string {
  return cells.some(hasZoneName) ? FOR_LOCAL_TIME : "";
}

function numbersIn({ cells }: Sampled): number[] {
  return cells.flatMap((cell) => [numberIn(cell, "."), numberIn(cell, ",")].find(Number.isFinite) ?? []);
}

/** Digits alone, such as 20240501, are a date only under a name that says so. */
function holdsDates({ column, cells }: Sampled, mayBeDigits = DATE_NAME.test(column.name)): boolean {
  const isDate = (cell: string): boolean =>
    (/\D/.test(cell.trim()) || (mayBeDigits && /^\s*(19|20)/.test(cell))) && timesIn(cell).some(Number.isFinite);
  return share(cells, isDate) >= 1 / 2;
}

function holdsClocks({ cells }: Sampled): boolean {
  return most(cells, (cell) => TIME_OF_DAY.test(cell));
}

function withClock(date: Sampled, all: Sampled[]): TimeSource {
  const next = all[all.indexOf(date) + 1];
  const isPair = next && holdsClocks(next) && !date.cells.some((cell) => cell.includes(":"));
  return { columns: isPair ? [date.column, next.column] : [date.column], unit: null };
}

function plausibleUnit({ column, cells }: Sampled, from: number): TimeUnit | undefined {
  if (YEAR_NAME.test(column.name))
    return most(cells, (cell) => kindOf(cell.replace(/\.\d+$/, "")) === "year") ? "year" : undefined;
  const units = (Object.keys(TIME_UNITS) as TimeUnit[]).filter(
    (unit) => unit !== "year" && (unit !== "excel" || DATE_NAME.test(column.name)),
  );
  const isPlausible = (time: number): boolean => time >= from && time < PLAUSIBLE.until;
  return units.find((unit) => most(cells, (cell) => isPlausible(countedTimeIn(cell, unit))));
}

function isOrdered(numbers: number[]): boolean {
  return [1, -1].some((direction) => share(stepsIn(numbers), (step) => direction * step < 0) < 1 / 10);
}

// Guesses which columns hold the time and the value, from the first records. docs/command-line.md lists these rules.
import { excerpt, InputError } from "../notes.js";
import { kindOf } from "./kinds.js";
import { numberIn } from "../cells/numbers.js";
import { best, most, share } from "./sample.js";
import { countedTimeIn, TIME_UNITS, timesIn, type TimeUnit } from "../cells/times.js";
import type { Column } from "../summary/fields.js";

/** A column with its first cells, less the blank ones. */
export interface Sampled {
  column: Column;
  cells: string[];
}

export interface TimeSource {
  /** One column, or a date and then a time of day. */
  columns: Column[];
  /** Null unless times are numbers. */
  unit: TimeUnit | null;
}

const TIME_NAME = /time|date|stamp|epoch|unix|(\b|_)(t|ts|dt|day|when|at)(\b|_)|zeit|datum|fecha|дата|время|日|時|时/i;
const DATE_NAME = /date|stamp|\bday\b|datum|fecha|дата|日/i;
const YEAR_NAME = /^(year|yr|jahr|année|año|год|年)$/i;
/** What places a record rather than measures it. */
const INDEX_NAME =
  /^(#|id|.*[ _.]id|index|n|no\.?|nr|row|rank|record|seq|step|epoch|iter(ation)?|pid|t|time|year|month|day|hour|minute|column 1)$/i;
const VALUE_NAME = /(^|[._])(value|val|y)$/i;
const TIME_OF_DAY = /^\s*\d\d?:\d\d/;

const PLAUSIBLE = { from: Date.UTC(1975, 0), until: Date.UTC(2100, 0) };
/** A number with no name to vouch for it must be a recent time. */
const RECENT = Date.UTC(2001, 0);
const MOST_NAMES_SHOWN = 12;

/** By its name, whatever the letter case, or by its number from 1. */
export function findColumn(called: string, columns: Column[]): Column | undefined {
  const plain = (name: string): string => name.normalize("NFKC").trim().toLowerCase();
  const named = columns.find(({ name }) => name === called) ?? columns.find(({ name }) => plain(name) === plain(called));
  return named ?? (/^\d+$/.test(called) ? columns[Number(called) - 1] : undefined);
}

export function columnCalled(called: string, all: Sampled[], setting: "time" | "value"): Sampled {
  const columns = all.map(({ column }) => column);
  const found = findColumn(called, columns);
  if (found) return all[columns.indexOf(found)]!;
  throw new InputError(`there is no column ${excerpt(called)}; there are ${namesOf(all)}`, setting);
}

export function namesOf(all: Sampled[]): string {
  const names = all.slice(0, MOST_NAMES_SHOWN).map(({ column }) => excerpt(column.name));
  return names.join(", ") + (all.length > names.length ? ` and ${all.length - names.length} more` : "");
}

/** The first column of dates that change, or else of numbers that are plausible times. */
export function guessTime(all: Sampled[], unit: TimeUnit | undefined): TimeSource | undefined {
  const dated = unit ? [] : all.filter(holdsDates).map((sampled) => withClock(sampled, all));
  const changes = ({ columns }: TimeSource): boolean =>
    all.some(({ column, cells }) => columns.includes(column) && new Set(cells).size > 1);
  const counted = all.flatMap((sampled, index) => {
    const isNamed = TIME_NAME.test(sampled.column.name) || YEAR_NAME.test(sampled.column.name);
    const isFirst = index === 0 && all.length > 1 && isOrdered(numbersIn(sampled));
    const found = isNamed || isFirst ? (unit ?? plausibleUnit(sampled, isNamed ? PLAUSIBLE.from : RECENT)) : undefined;
    return found && numbersIn(sampled).length > 0 ? [{ columns: [sampled.column], unit: found }] : [];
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
  const wanted = "ISO 8601, a date with its year, or a number since 1970";
  throw new InputError(
    `${excerpt(column.name)} has cells such as ${excerpt(cells.at(-1) ?? "")}, and a time must be ${wanted}`,
    "time",
  );
}

/** A column called "value", or else the first of numbers that measure something rather than count the records. */
export function guessValue(all: Sampled[]): Sampled | undefined {
  const score = (sampled: Sampled): number => {
    const numbers = numbersIn(sampled);
    const step = numbers[1]! - numbers[0]!;
    const isSteady = numbers.length > 2 && numbers.every((number, index) => index === 0 || number - numbers[index - 1]! === step);
    if (VALUE_NAME.test(sampled.column.name)) return 3;
    if (INDEX_NAME.test(sampled.column.name) && (sampled.column.name !== "column 1" || isOrdered(numbers))) return 0;
    return isSteady && Number.isInteger(step) ? 1 : 2;
  };
  return best(all.filter(holdsNumbers), score);
}

/** A column that people would take for the time, though it cannot be read as one. */
export function unreadableTime(all: Sampled[]): Sampled | undefined {
  return all.find(
    ({ column, cells }) =>
      cells.length > 0 && (/^(time|date)/i.test(column.name) || most(cells, (cell) => kindOf(cell) === "time")),
  );
}

export function holdsNumbers(sampled: Sampled): boolean {
  return numbersIn(sampled).length >= Math.max(1, sampled.cells.length / 2);
}

function numbersIn({ cells }: Sampled): number[] {
  return cells.flatMap((cell) => [numberIn(cell, "."), numberIn(cell, ",")].find(Number.isFinite) ?? []);
}

/** Digits alone, such as 20240501, are a date only under a name that says so. */
function holdsDates({ column, cells }: Sampled, isSure: unknown = false): boolean {
  const mayBeDigits = isSure === true || DATE_NAME.test(column.name);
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
    return new Set(cells).size === cells.length && most(cells, (cell) => kindOf(cell) === "year") ? "year" : undefined;
  const units = (Object.keys(TIME_UNITS) as TimeUnit[]).filter(
    (unit) => unit !== "year" && (unit !== "excel" || DATE_NAME.test(column.name)),
  );
  const isPlausible = (time: number): boolean => time >= from && time < PLAUSIBLE.until;
  return units.find((unit) => most(cells, (cell) => isPlausible(countedTimeIn(cell, unit))));
}

function isOrdered(numbers: number[]): boolean {
  const steps = numbers.slice(1).map((number, index) => number - numbers[index]!);
  return [1, -1].some((direction) => share(steps, (step) => direction * step < 0) < 1 / 10);
}

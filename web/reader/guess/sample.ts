// The first lines of an input, and the words in which the guesses speak of them.
import type { Ending } from "../bytes/decoder.js";
import { isValue, kindOf, type Kind } from "./kinds.js";
import { rowsIn } from "../rows/rows.js";

/** The layout is guessed from this many lines, not counting comments at the top, or from fewer if they are very long. */
const SAMPLE_LINES = 500;
const LONG_LINES = { lines: 20, length: 2 ** 19 };
/** The most characters that wait for any guess. */
export const SAMPLE_LENGTH = 2 ** 23;

const LAST_FEW = 5;

export const COMMENT = /^\s*"?#/;

/** The start of `text` that guesses go by, or undefined if that needs text that is yet to come. */
export function sampleOf(text: string, ending: Ending): string | undefined {
  let [end, lines, length] = [0, 0, 0];
  for (const { index, 0: breaks } of text.matchAll(/[\r\n](?:\s*[\r\n])?/g)) {
    const isEnough = lines === SAMPLE_LINES || (lines >= LONG_LINES.lines && length > LONG_LINES.length);
    if (isEnough || (index > SAMPLE_LENGTH && end > 0)) return text.slice(0, end);
    const line = text.slice(end, index);
    if (line.trim() && (lines > 0 || !COMMENT.test(line))) [lines, length] = [lines + 1, length + line.length];
    end = index + breaks.length;
    if (end > SAMPLE_LENGTH) return text.slice(0, Math.max(SAMPLE_LENGTH, index + 1));
  }
  return ending === "more" ? undefined : ending === "cut" ? text.slice(0, end) : text;
}

/** Many blank lines become one of the same length, so that they cost the guesses nothing and move nothing. */
export function withBlanksJoined(sample: string): string {
  return sample.replace(/(\r{0,4}\n|\r)\s{64}\s*(?=[\r\n])/g, (run, ending: string) => ending.padEnd(run.length));
}

/** A row of the sample that is not empty. */
export interface Row {
  text: string;
  cells: string[];
  kinds: Kind[];
  /** Its place among all rows, empty ones too. */
  number: number;
  /** Where the next row starts in the sample. */
  next: number;
}

/** With no delimiter, each line is a row of one cell. */
export function rowsOf(sample: string, delimiter?: string): Row[] {
  const found = delimiter ? rowsIn(sample, delimiter) : lines(sample);
  return found
    .map(({ text, cells, next }, number) => ({ text, cells, next, number, kinds: cells.map(kindOf) }))
    .filter((row) => filled(row) > 0);
}

function lines(sample: string): Pick<Row, "text" | "cells" | "next">[] {
  let next = 0;
  return sample.split(sample.includes("\n") ? "\n" : "\r").map((line) => {
    const text = line.replace(/(?<!\r)\r+$/, "");
    next += line.length + 1;
    return { text, cells: [text], next };
  });
}

export function isComment({ text }: Row): boolean {
  return COMMENT.test(text);
}

export function filled({ cells }: Row): number {
  return cells.filter((cell) => cell.trim()).length;
}

/** Whether a row could be a header or a record, as a title or a comment could not. */
export function isFull(row: Row, width: number): boolean {
  return !isComment(row) && row.cells.length >= width && filled(row) >= Math.min(2, width);
}

export interface Table {
  rows: Row[];
  /** How many cells a record has. */
  width: number;
  /** The columns that hold numbers or times. */
  valueColumns: number[];
}

export function tableOf(rows: Row[]): Table {
  // Records are richer in values than the metadata above them, which in a short file may have more rows.
  const weights = new Map<number, number>();
  for (const { kinds } of rows.filter((row) => row.cells.length > 1 && !isComment(row)))
    weights.set(kinds.length, (weights.get(kinds.length) ?? 0) + 1 + kinds.filter(isValue).length);
  const width = best([...weights], ([, weight]) => weight)?.[0] ?? 1;
  const usual = rows.filter((row) => row.cells.length === width && !isComment(row));
  const holdsValues = (rows: Row[], column: number): boolean =>
    most(
      rows.filter(({ kinds }) => kinds[column] !== "blank"),
      ({ kinds }) => isValue(kinds[column]),
    );
  // For the same reason, a column is judged by its lower half, or else by its last few cells.
  const isValueColumn = (column: number): boolean =>
    holdsValues(usual.slice(usual.length / 2), column) || holdsValues(usual.slice(-LAST_FEW), column);
  return { rows, width, valueColumns: [...Array(width).keys()].filter(isValueColumn) };
}

/** From each number to the next. */
export function stepsIn(numbers: number[]): number[] {
  return numbers.slice(1).map((number, index) => number - numbers[index]!);
}

export function share<T>(items: T[], holds: (item: T) => boolean): number {
  return items.filter(holds).length / Math.max(1, items.length);
}

export function most<T>(items: T[], holds: (item: T) => boolean): boolean {
  return share(items, holds) > 1 / 2;
}

/** The first of the items that score highest. */
export function best<T>(items: T[], score: (item: T) => number): T | undefined {
  const scores = items.map(score);
  return items[scores.indexOf(scores.reduce((a, b) => Math.max(a, b), -Infinity))];
}

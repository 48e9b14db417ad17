// Cuts a table into rows and cells, with Papa Parse.
import Papa from "papaparse";
import { countOf, Lines } from "./lines.js";

/** What a quote that begins a cell does. A `loose` one encloses the cell only where that is well formed and merges no rows. */
export type Quotes = "strict" | "loose" | "text";

export interface Dialect {
  delimiter: string;
  quotes: Quotes;
  /** How many cells a whole row has. */
  width?: number | undefined;
}

/** Why a quote encloses no cell. */
export type Fault = "unclosed" | "stray";

export interface Row {
  cells: string[];
  /** Where it and the next row start in the text, and the number of its first line. */
  start: number;
  next: number;
  line: number;
  /** Whether a loose quote in it was only text. */
  hasTextQuote: boolean;
}

/** About how many characters are parsed at a time. */
export const STRETCH = 2 ** 16;
/** Spaces that line up columns are one delimiter. */
const PADDING = /^ +| +(?= |$)/gm;

/** Reads rows from lines, a stretch at a time. */
export class RowReader {
  /** What is wrong with the next row, if it cannot be read. */
  fault: Fault | undefined;
  #stretch = STRETCH;

  /** Unless the lines are `final`, a quote that is open at their end may yet be closed. */
  constructor(
    private readonly lines: Lines,
    private readonly dialect: Dialect,
    private readonly final: boolean,
  ) {}

  get isDone(): boolean {
    return this.lines.isDone || this.fault !== undefined;
  }

  /** Gives out the next rows. There are none if the next is longer than a stretch, which is then longer the next time. */
  read(onRow: (row: Row) => void): void {
    const { lines } = this;
    const [start, end] = [lines.at, lines.after(lines.at + this.#stretch)];
    const text = lines.text.slice(start, end);
    const hasQuotes = text.includes('"');
    let fault: Fault | undefined;
    this.#parse(text, this.dialect.quotes === "text", ({ data: cells, errors }, parser) => {
      const breaks = hasQuotes ? cells.reduce((sum, cell) => sum + countOf("\n", cell), 0) : 0;
      if (breaks > 0 && this.#mergesRows(cells)) fault = "stray";
      else if (errors.length > 0) fault = errors[0]!.code === "MissingQuotes" ? "unclosed" : "stray";
      if (fault) parser.abort();
      else if (lines.at < end) onRow(this.#take(cells, breaks, false));
    });
    this.#stretch = lines.at > start ? Math.min(2 * (end - start), STRETCH) : 2 * (end - start);
    const mayCloseLater = fault === "unclosed" && end < lines.text.length;
    if (fault && !mayCloseLater) this.#meet(fault, onRow);
  }

  /** In its fast mode, Papa Parse takes quotes for text. */
  #parse(text: string, quotesAreText: boolean, step: NonNullable<Papa.ParseConfig<string[]>["step"]>): void {
    const { delimiter } = this.dialect;
    Papa.parse(delimiter === " " ? text.replace(PADDING, "") : text, { delimiter, newline: "\n", fastMode: quotesAreText, step });
  }

  /** Moves past a row that has this many line breaks inside its cells. */
  #take(cells: string[], breaks: number, hasTextQuote: boolean): Row {
    const { lines } = this;
    const { at: start, line } = lines;
    for (; lines.line <= line + breaks; lines.line++) lines.at = lines.after(lines.at);
    // Papa Parse knows one line ending for a whole text, so it leaves the CR of a CRLF in the last cell.
    while (cells[cells.length - 1]!.endsWith("\r")) cells.push(cells.pop()!.slice(0, -1));
    return { cells, start, next: lines.at, line, hasTextQuote };
  }

  /** A faulty row ends the reading, unless its quotes may be taken for text. */
  #meet(fault: Fault, onRow: (row: Row) => void): void {
    const { lines } = this;
    if (this.dialect.quotes === "strict" || (fault === "unclosed" && !this.final)) return void (this.fault = fault);
    const line = lines.text.slice(lines.at, lines.after(lines.at) - 1);
    this.#parse(line, true, ({ data: cells }) => onRow(this.#take(cells, 0, true)));
    // What followed the quote must be parsed again. Starting small keeps many such rows from taking quadratic time.
    this.#stretch = 0;
  }

  /** Whether a loose quote that ran into other lines has taken in all the delimiters of a row, or made its own too wide. */
  #mergesRows(cells: string[]): boolean {
    const { delimiter, quotes, width = Infinity } = this.dialect;
    if (quotes !== "loose") return false;
    const laterLines = cells.flatMap((cell) => cell.split("\n").slice(1));
    return cells.length > width || laterLines.some((line) => countOf(delimiter, line) + 1 >= width);
  }
}

/** All the rows of a short text, whose quotes are loose. */
export function rowsIn(text: string, delimiter: string): (Row & { text: string })[] {
  const lines = new Lines(text, 1, { crEndsLines: true, final: true });
  const reader = new RowReader(lines, { delimiter, quotes: "loose" }, true);
  const rows: (Row & { text: string })[] = [];
  while (!reader.isDone) reader.read((row) => rows.push({ ...row, text: lines.between(row.start, row.next) }));
  return rows;
}

/** The cells of one row, given without its line ending. */
export function cellsOf(row: string, delimiter: string): string[] {
  return rowsIn(row, delimiter)[0]?.cells ?? [];
}

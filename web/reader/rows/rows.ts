// Cuts a table into rows and cells. Most rows are one line whose cells stand as they are, or between two quotes. Those are
// left where they lie, since making a string of every cell would take longer than all else. The rest go to `quoted.ts`.
import { afterEnding, CR, LF } from "./lines.js";
import { QuotedRows, type Dialect, type Fault, type QuotedRow } from "./quoted.js";
import { codesOf, NOT_ASCII, Span } from "./span.js";

const SPACE = 32;
const QUOTE = 34;
const DELETE = 127;

/** The rows of a text. They are kept as places in it, and strings are made only when asked for. */
export class Rows {
  length = 0;
  /** How much of the text the rows take, and how many lines. */
  used = 0;
  lines = 0;
  /** What is wrong with the next row, if the rows stop short of it. */
  fault: Fault | undefined;
  /** The rows in which a loose quote was only text. */
  textQuotes: number[] = [];
  #text = "";
  /** A byte for each character, and an LF after the last. */
  #codes = new Uint8Array(512);
  readonly #span = new Span();
  /** Where each cell starts, and after a row's cells where one more would. A quoted cell's start is negated by `~`. */
  #starts = new Int32Array(1024);
  /** For each row, the index of its first cell in `#starts`, and the number of lines before it. */
  #firstCells = new Int32Array(1024);
  #linesBefore = new Int32Array(1024);

  /**
   * The rows that had to be parsed, and whether each is empty. Their cells all start, as if quoted, where the row does.
   * Holding on to the cells would cost the garbage collector more than parsing again those that are asked for.
   */
  readonly #parsed = new Map<number, boolean>();
  #lastParsed: { row: number; cells: string[] } | undefined;
  readonly #quoted: QuotedRows;
  readonly #delimiter: number;

  constructor(readonly dialect: Dialect) {
    this.#quoted = new QuotedRows(dialect);
    this.#delimiter = Math.min(dialect.delimiter.charCodeAt(0), NOT_ASCII + 1);
  }

  /** Finds the whole rows of `text`. Unless it is `final`, more text may follow, and what that could change is left. */
  scan(text: string, final: boolean): this {
    if (this.#starts.length < 2 * text.length + 4) {
      this.#starts = new Int32Array(4 * text.length + 4);
      this.#codes = new Uint8Array(this.#starts.length / 2);
      this.#firstCells = new Int32Array(this.#starts.length / 2);
      this.#linesBefore = new Int32Array(this.#starts.length / 2);
    }
    this.#text = text;
    this.#encode(text);
    this.length = this.used = this.lines = 0;
    this.fault = undefined;
    this.textQuotes = [];
    this.#parsed.clear();
    this.#lastParsed = undefined;
    while (this.used < text.length && this.#scanRow(text, final)) this.length++;
    return this;
  }

  widthOf(row: number): number {
    return this.#firstCells[row + 1]! - this.#firstCells[row]! - 1;
  }

  linesBefore(row: number): number {
    return this.#linesBefore[row]!;
  }

  startOf(row: number): number {
    return row < this.length ? this.#place(this.#firstCells[row]!) : this.used;
  }

  /** Where the row's line ending starts. */
  endOf(row: number): number {
    return this.#starts[this.#firstCells[row + 1]! - 1]! - 1;
  }

  /** As it stands in the file, less its line ending. */
  text(row: number): string {
    return this.#text.slice(this.startOf(row), this.endOf(row));
  }

  /** Empty if the row has no such cell. */
  cell(row: number, column: number): string {
    return this.locate(row, column, this.#span).toString();
  }

  /** Points `span` at a cell. */
  locate(row: number, column: number, span: Span): Span {
    const index = this.#firstCells[row]! + column;
    if (index + 1 >= this.#firstCells[row + 1]!) return span.set("");
    const start = this.#starts[index]!;
    const end = this.#place(index + 1) - 1;
    return start >= 0 ? span.point(this.#text, this.#codes, start, end) : this.#unquoted(row, column, ~start, end, span);
  }

  #unquoted(row: number, column: number, open: number, end: number, span: Span): Span {
    if (this.#parsed.size > 0 && this.#parsed.has(row)) {
      if (this.#lastParsed?.row !== row)
        this.#lastParsed = { row, cells: (this.#quoted.read(this.#text, open) as QuotedRow).cells };
      return span.set(this.#lastParsed.cells[column]!);
    }
    let close = end - 1;
    while (this.#codes[close] === SPACE) close--;
    return span.point(this.#text, this.#codes, open + 1, close);
  }

  cells(row: number): string[] {
    return Array.from({ length: this.widthOf(row) }, (_, column) => this.cell(row, column));
  }

  isEmpty(row: number): boolean {
    if (this.#parsed.size > 0 && this.#parsed.has(row)) return this.#parsed.get(row)!;
    for (let column = 0; column < this.widthOf(row); column++) {
      const cell = this.locate(row, column, this.#span);
      const code = cell.start < cell.end ? cell.codes[cell.start]! : SPACE;
      if ((code > SPACE && code < DELETE) || cell.toString().trim()) return false;
    }
    return true;
  }

  /** A delimiter beyond ASCII gets a code of its own. */
  #encode(text: string): void {
    const { delimiter } = this.dialect;
    codesOf(text, this.#codes);
    this.#codes[text.length] = LF;
    if (this.#delimiter < NOT_ASCII) return;
    for (let at = text.indexOf(delimiter); at >= 0; at = text.indexOf(delimiter, at + 1)) this.#codes[at] = this.#delimiter;
  }

  #place(index: number): number {
    const start = this.#starts[index]!;
    return start < 0 ? ~start : start;
  }

  /** Notes the next row, or returns false if it is not whole. */
  #scanRow(text: string, final: boolean): boolean {
    const delimiter = this.#delimiter;
    const codes = this.#codes;
    const starts = this.#starts;
    let index = this.#firstCells[this.length]!;
    let quotesMatter = false;
    let at = this.used;
    for (; ; at++) {
      // Spaces that line up columns are one delimiter. Those at the start of a row stay in its first cell.
      const isFirst = at === this.used;
      if (delimiter === SPACE) while (codes[at] === SPACE) at++;
      const start = isFirst ? this.used : at;
      const startsWithQuote = codes[start] === QUOTE && this.dialect.quotes !== "text";
      const close = startsWithQuote ? this.#wrappingQuote(start) : -1;
      const isWrapped = close >= 0;
      quotesMatter ||= startsWithQuote && !isWrapped;
      at = isWrapped ? close + 1 : nextInLine(codes, delimiter, at);
      starts[index++] = isWrapped ? ~start : start;
      if (codes[at] !== delimiter) break;
    }
    return quotesMatter ? this.#parseRow(text, index, at, final) : this.#endRow(text, index, at, 1, final);
  }

  /** The next quote, if it is on the same line and ends the cell; otherwise -1. */
  #wrappingQuote(open: number): number {
    const codes = this.#codes;
    const close = nextInLine(codes, QUOTE, open + 1);
    const after = codes[close + 1];
    return codes[close] === QUOTE && (after === this.#delimiter || after === LF || after === CR) ? close : -1;
  }

  /** Reads the row again. If its quotes are only text, its cells stand as they were cut, up to `index` and `end`. */
  #parseRow(text: string, index: number, end: number, final: boolean): boolean {
    const row = this.#quoted.read(text, this.used);
    if (typeof row === "object") {
      const first = this.#firstCells[this.length]!;
      this.#starts.fill(~this.used, first, first + row.cells.length);
      this.#parsed.set(this.length, !row.cells.some((cell) => cell.trim()));
      return this.#endRow(text, first + row.cells.length, row.end, row.lines, final);
    }
    if (this.dialect.quotes === "strict" || (row === "unclosed" && !final)) {
      this.fault = row;
      return false;
    }
    const isWhole = this.#endRow(text, index, end, 1, final);
    if (isWhole) this.textQuotes.push(this.length);
    return isWhole;
  }

  #endRow(text: string, index: number, end: number, lines: number, final: boolean): boolean {
    const next = end < text.length && this.#codes[end] === LF ? end + 1 : afterEnding(text, end, final);
    if (next < 0) return false;
    this.#starts[index] = end + 1;
    this.#firstCells[this.length + 1] = index + 1;
    this.#linesBefore[this.length] = this.lines;
    this.lines += lines;
    this.used = next;
    return true;
  }
}

/** Where a code next stands, or else the line's end. */
function nextInLine(codes: Uint8Array, sought: number, from: number): number {
  const highest = Math.max(sought, CR);
  for (let at = from; ; at++) {
    const code = codes[at]!;
    if (code <= highest && (code === sought || code === LF || code === CR)) return at;
  }
}

/** The cells of one row, given without its line ending. */
export function cellsOf(row: string, delimiter: string): string[] {
  const rows = new Rows({ delimiter, quotes: "loose" }).scan(row, true);
  return rows.length > 0 ? rows.cells(0) : [];
}

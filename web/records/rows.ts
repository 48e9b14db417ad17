// Cuts a table into rows and cells. Papa Parse is the oracle in the tests. It is not used here because it knows one
// line ending for a whole file, cannot tell which quotes are only text, and makes a string of every cell.
import { codesOf, NOT_ASCII, Span } from "./span.js";

export const LF = 10;
export const CR = 13;
/** Text that was converted twice has more than one CR before an LF. Without a limit, a long run of CRs would take quadratic time. */
const MOST_CRS = 4;
export const LINE_ENDINGS = new RegExp(`\\r{0,${MOST_CRS}}\\n|\\r`, "g");
const SPACE = 32;
const QUOTE = 34;

/** What a quote that begins a cell does. A `loose` one encloses the cell only where that is well formed and merges no rows. */
export type Quotes = "strict" | "loose" | "text";

export interface Dialect {
  delimiter: string;
  quotes: Quotes;
  /** How many cells a whole row has. */
  width?: number | undefined;
}

/** Why a quote encloses no cell. */
type Fault = "unclosed" | "stray";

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

  readonly #delimiter: number;

  constructor(readonly dialect: Dialect) {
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
    return start >= 0 ? span.point(this.#text, this.#codes, start, end) : this.#unquoted(~start, end, span);
  }

  #unquoted(open: number, end: number, span: Span): Span {
    const close = this.#text.indexOf('"', open + 1);
    if (close === end - 1) return span.point(this.#text, this.#codes, open + 1, close);
    return span.set(this.#text.slice(open + 1, this.#text.lastIndexOf('"', end - 1)).replaceAll('""', '"'));
  }

  cells(row: number): string[] {
    return Array.from({ length: this.widthOf(row) }, (_, column) => this.cell(row, column));
  }

  isEmpty(row: number): boolean {
    for (let column = 0; column < this.widthOf(row); column++) {
      const start = this.#starts[this.#firstCells[row]! + column]!;
      const next = this.#place(this.#firstCells[row]! + column + 1);
      const first = start < 0 ? ~start + 1 : start;
      const code = this.#codes[first]!;
      const startsVisibly = first < next - 1 && code > QUOTE && code < 127;
      if (startsVisibly || this.cell(row, column).trim()) return false;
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
    const { quotes } = this.dialect;
    const delimiter = this.#delimiter;
    const codes = this.#codes;
    const starts = this.#starts;
    let index = this.#firstCells[this.length]!;
    let lines = 1;
    let hasTextQuote = false;
    let at = this.used;
    for (; ; at++) {
      // Spaces that line up columns are one delimiter. Those at the start of a row stay in its first cell.
      const cellStart = at;
      if (delimiter === SPACE) while (codes[at] === SPACE) at++;
      const isIndented = cellStart === this.used && at > cellStart;
      starts[index++] = isIndented ? cellStart : at;
      if (!isIndented && codes[at] === QUOTE && quotes !== "text") {
        const end = this.#endOfQuoted(text, at);
        if (typeof end === "number") {
          starts[index - 1] = ~at;
          if (this.#breaksLine(at, end)) lines += text.slice(at, end).match(LINE_ENDINGS)!.length;
          at = end;
        } else if (quotes === "strict" || (end === "unclosed" && !final)) {
          this.fault = end;
          return false;
        } else {
          hasTextQuote = true;
        }
      }
      let code = codes[at]!;
      while (code !== delimiter && code !== LF && code !== CR) code = codes[++at]!;
      if (code !== delimiter) break;
    }
    const next = at < text.length && codes[at] === LF ? at + 1 : afterEnding(text, at, final);
    if (next < 0) return false;
    starts[index++] = at + 1;
    if (hasTextQuote) this.textQuotes.push(this.length);
    this.#firstCells[this.length + 1] = index;
    this.#linesBefore[this.length] = this.lines;
    this.lines += lines;
    this.used = next;
    return true;
  }

  /** Where the cell that a quote opens ends. */
  #endOfQuoted(text: string, open: number): number | Fault {
    let close = text.indexOf('"', open + 1);
    while (close >= 0 && this.#codes[close + 1] === QUOTE) close = text.indexOf('"', close + 2);
    if (this.dialect.quotes === "loose" && this.#swallowsRow(text, open, close < 0 ? text.length : close)) return "stray";
    if (close < 0) return "unclosed";
    for (let end = close + 1; end < text.length; end++) {
      const code = this.#codes[end];
      if (code === this.#delimiter || code === LF || code === CR) return end;
      if (code !== SPACE) return "stray";
    }
    return text.length;
  }

  #breaksLine(start: number, end: number): boolean {
    for (let at = start; at < end; at++) {
      const code = this.#codes[at];
      if (code === LF || code === CR) return true;
    }
    return false;
  }

  /** Whether a later line of the quoted text has all the delimiters of a row. */
  #swallowsRow(text: string, start: number, end: number): boolean {
    const { delimiter, width = Infinity } = this.dialect;
    let cells = -Infinity;
    for (let at = start; at < end && cells < width; at++) {
      const character = text[at];
      if (character === "\n" || character === "\r") cells = 1;
      else if (character === delimiter) cells++;
    }
    return cells >= width;
  }
}

/** Where the next row starts, or -1 if that cannot be told yet. A row ends at a lone CR, or at an LF with the CRs before it. */
function afterEnding(text: string, ending: number, final: boolean): number {
  let at = ending;
  while (at < text.length && at < ending + MOST_CRS && text.charCodeAt(at) === CR) at++;
  if (at === text.length) return final ? at : -1;
  return text.charCodeAt(at) === LF ? at + 1 : ending + 1;
}

/** The cells of one row, given without its line ending. */
export function cellsOf(row: string, delimiter: string): string[] {
  const rows = new Rows({ delimiter, quotes: "loose" }).scan(row, true);
  return rows.length > 0 ? rows.cells(0) : [];
}

export function countOf(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

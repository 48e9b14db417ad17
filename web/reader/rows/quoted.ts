// Rows in which quotes matter, read by Papa Parse. It knows one line ending for a whole text, so it is given a line at a time.
import Papa from "papaparse";
import { afterEnding, countOf } from "./lines.js";

/** What a quote that begins a cell does. A `loose` one encloses the cell only where that is well formed and merges no rows. */
export type Quotes = "strict" | "loose" | "text";

export interface Dialect {
  delimiter: string;
  quotes: Quotes;
  /** How many cells a whole row has. */
  width?: number | undefined;
}

/** Why quotes enclose no cells. */
export type Fault = "unclosed" | "stray";

export interface QuotedRow {
  cells: string[];
  /** Where its line ending starts, and how many lines it takes. */
  end: number;
  lines: number;
}

const LINE = /[^\r\n]*/y;

export class QuotedRows {
  readonly #parser: Papa.Parser;

  constructor(private readonly dialect: Dialect) {
    this.#parser = new Papa.Parser({ delimiter: dialect.delimiter, newline: "\n", preview: 1, fastMode: false });
  }

  /** The row that begins at `start`. */
  read(text: string, start: number): QuotedRow | Fault {
    const row: QuotedRow = { cells: [], end: start, lines: 0 };
    for (let at = start; at < text.length; at = afterEnding(text, row.end, true)) {
      LINE.lastIndex = at;
      const [line] = LINE.exec(text)!;
      const goesOn = row.lines > 0;
      const isInside = goesOn && !line.includes('"');
      const part = isInside ? { cells: [line], isOpen: true } : this.#cellsIn(goesOn ? `"${line}` : line);
      if (!part || (goesOn && this.#mergesRows(row.cells, part.cells))) return "stray";
      if (goesOn) part.cells[0] = row.cells.pop()! + text.slice(row.end, at) + part.cells[0]!;
      for (const cell of part.cells) row.cells.push(cell);
      row.end = at + line.length;
      row.lines++;
      if (!part.isOpen) return row;
    }
    return "unclosed";
  }

  /** A line's cells, and whether the last one's quote is still open. Undefined if a quote is ill formed. */
  #cellsIn(line: string): { cells: string[]; isOpen: boolean } | undefined {
    // Spaces that line up columns are one delimiter.
    const text = this.dialect.delimiter === " " ? line.trimStart().replace(/ +/g, " ") : line;
    const { data, errors } = this.#parse(`${text}\n`);
    if (errors.some(({ code }) => code !== "MissingQuotes")) return undefined;
    const isOpen = errors.length > 0;
    return { cells: isOpen ? this.#parse(`${text}"\n`).data[0]! : data[0]!, isOpen };
  }

  #parse(text: string): Papa.ParseResult<string[]> {
    return this.#parser.parse(text, 0, false) as Papa.ParseResult<string[]>;
  }

  /** Whether a loose quote that ran into another line has taken in all the delimiters of a row, or made its own too wide. */
  #mergesRows(before: string[], after: string[]): boolean {
    const { delimiter, quotes, width = Infinity } = this.dialect;
    return quotes === "loose" && (countOf(delimiter, after[0]!) + 1 >= width || before.length + after.length - 1 > width);
  }
}

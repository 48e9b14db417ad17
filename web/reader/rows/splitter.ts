// Cuts text into records, once its layout is known.
import type { Ending } from "../bytes/decoder.js";
import type { Layout } from "../layout.js";
import { InputError, type Note } from "../notes.js";
import { Tally } from "../tally.js";
import { LaterHeaders } from "./later-headers.js";
import { countOf, Lines } from "./lines.js";
import { cellsOf, RowReader, STRETCH, type Dialect, type Quotes, type Row } from "./rows.js";

/** In bytes of UTF-8. */
export const LONGEST_RECORD = 16 * 2 ** 20;
/** A character takes at most three bytes, so a record of no more characters than this is within the limit. */
const SURELY_SHORT = Math.floor(LONGEST_RECORD / 3);
/** With more, the garbage collector would spend longer on copying cells than the parser does on making them. */
const ROWS_IN_BATCH = 128;
const SPACE = 32;

/** Some records. They can be asked for only until the callback returns. */
export interface Batch {
  length: number;
  /** As it stands in the file, less its line ending. */
  text(index: number): string;
  /** In the order of the first header. Null if the record is itself a later header. */
  cells(index: number): string[] | null;
  /** The number of the record's first line in the input, from 1. */
  line(index: number): number;
}

export interface SplitterOptions {
  layout: Layout;
  quotes: Quotes;
  keepEmpty: boolean;
  /** Whether the caller reads cells, and not the records' text. */
  columns: boolean;
  /** Whether a lone CR ends a plain line. It always ends a row of a table. */
  crEndsLines: boolean;
  /** How many cells a row has, if the header does not say. */
  width?: number | undefined;
}

export class Splitter {
  /** Whether the text that was left over begins a row with a quote that is still open. */
  inQuote = false;
  readonly #dialect: Dialect;
  readonly #laterHeaders: LaterHeaders;
  readonly #empty = new Tally();
  readonly #ragged = new Tally();
  readonly #repeats = new Tally();
  readonly #textQuotes = new Tally();

  /** `line` is the number of the next line. */
  constructor(
    private readonly options: SplitterOptions,
    public line: number,
    private readonly onBatch: (batch: Batch) => void,
  ) {
    const { layout, quotes } = options;
    const width = layout.header === null ? options.width : cellsOf(layout.header, layout.delimiter).length;
    this.#dialect = { delimiter: layout.delimiter, quotes, width };
    this.#laterHeaders = new LaterHeaders(layout);
  }

  get width(): number | undefined {
    return this.#dialect.width;
  }

  /** Gives out the whole records in `text`, and returns the rest. */
  split(text: string, ending: Ending): string {
    const { layout, crEndsLines, keepEmpty, columns } = this.options;
    // Where CR is the only line ending, there is no LF to wait for.
    const final = ending === "whole" || (ending === "cut" && crEndsLines);
    const lines = new Lines(text, this.line, { crEndsLines: crEndsLines || layout.format === "csv", final });
    // With no quotes each row is a line, and a caller that wants only its text need not wait for cells.
    const rows =
      layout.format === "csv" && (columns || text.includes('"')) ? new RowReader(lines, this.#dialect, final) : undefined;
    while (!(rows ?? lines).isDone) {
      if (!keepEmpty) this.#empty.add(lines.line, "", lines.skipBlank());
      if (rows) this.#splitRows(rows, lines);
      else this.onBatch(this.#batchOfLines(lines));
      this.line = lines.line;
    }
    this.inQuote = rows?.fault === "unclosed";
    if (rows?.fault === "stray") this.#refuse("a quoted field is not closed, or has text after its closing quote");
    if (text.length - lines.at > LONGEST_RECORD + 1) throw tooLong(this.line, this.inQuote);
    if (this.inQuote && ending === "whole") this.#refuse("a quote is never closed");
    return text.slice(lines.at);
  }

  notes(): Note[] {
    return [
      ...this.#empty.details("empty row", (rows) => `left out ${rows}`, "keepEmpty"),
      ...this.#ragged.notes("row", (rows) => `read ${rows} with more or fewer than ${this.#ragged.firstText} cells`, "delimiter"),
      ...this.#textQuotes.notes("row", (rows) => `took a quote as plain text in ${rows}`, "quotes"),
      ...this.#repeats.notes("record", (records) => `the header is repeated, and taken as ${records}`),
      ...this.#laterHeaders.notes(),
    ];
  }

  #batchOfLines(lines: Lines): Batch {
    const { keepEmpty, layout } = this.options;
    const { text, at: top, line: firstLine } = lines;
    const delimiter = layout.format === "csv" ? layout.delimiter : " ";
    const delimiterCode = delimiter.charCodeAt(0);
    const end = lines.after(top + STRETCH);
    const starts: number[] = [];
    const lineAt = (start: number): string => lines.between(start, lines.after(start));
    let line = firstLine;
    for (let start = top, next; start < end; start = next, line++) {
      next = text.indexOf("\n", start) + 1;
      if (next - start > SURELY_SHORT) checkLength(lineAt(start), line);
      if (layout.header !== null) this.#noteRepeat(lineAt(start), line);
      const first = text.charCodeAt(start);
      if ((first > SPACE && first !== delimiterCode) || keepEmpty || lineAt(start).replaceAll(delimiter, "").trim())
        starts.push(start);
      else this.#empty.add(line);
    }
    [lines.at, lines.line] = [end, line];

    // Lines are mostly asked for in order, so each is counted on from the last.
    let counted = { start: top, line: firstLine };
    const lineOf = (start: number): number => {
      const from = start < counted.start ? { start: top, line: firstLine } : counted;
      counted = { start, line: from.line + countOf("\n", text.slice(from.start, start)) };
      return counted.line;
    };
    return {
      length: starts.length,
      text: (index) => lineAt(starts[index]!),
      cells: (index) => (layout.format === "csv" ? cellsOf(lineAt(starts[index]!), delimiter) : [lineAt(starts[index]!)]),
      line: (index) => lineOf(starts[index]!),
    };
  }

  #splitRows(reader: RowReader, lines: Lines): void {
    let rows: Row[] = [];
    const giveOut = (): void => {
      this.onBatch(this.#batchOfRows(rows, lines));
      rows = [];
    };
    reader.read((row) => rows.push(row) === ROWS_IN_BATCH && giveOut());
    giveOut();
  }

  #batchOfRows(rows: Row[], lines: Lines): Batch {
    const { keepEmpty, columns } = this.options;
    const textOf = ({ start, next }: Row): string => lines.between(start, next);
    const kept = rows.filter((row) => {
      if (row.next - row.start > SURELY_SHORT) checkLength(textOf(row), row.line);
      if (row.hasTextQuote) this.#textQuotes.add(row.line);
      if (!keepEmpty && !row.cells.some(isFilled)) {
        this.#empty.add(row.line);
        return false;
      }
      if (!columns) this.#noteRepeat(textOf(row), row.line);
      return true;
    });
    const cells = kept.map((row) => (columns ? this.#aligned(row, textOf) : row.cells));
    return {
      length: kept.length,
      text: (index) => textOf(kept[index]!),
      cells: (index) => cells[index] ?? null,
      line: (index) => kept[index]!.line,
    };
  }

  #aligned(row: Row, textOf: (row: Row) => string): string[] | null {
    const cells = this.#laterHeaders.align(row, textOf);
    this.#dialect.width ??= row.cells.length;
    const width = this.#laterHeaders.width ?? this.#dialect.width;
    if (row.cells.length !== width) this.#ragged.add(row.line, String(width));
    return cells;
  }

  /** Where files were joined, the header may have a byte-order mark before it. */
  #noteRepeat(record: string, line: number): void {
    if ((record.startsWith("\ufeff") ? record.slice(1) : record) === this.options.layout.header) this.#repeats.add(line);
  }

  #refuse(reason: string): never {
    throw new InputError(`line ${this.line}: ${reason}`, "format", "quotes");
  }
}

function isFilled(cell: string): boolean {
  return cell.trim() !== "";
}

function checkLength(record: string, line: number): void {
  if (new TextEncoder().encode(record).length > LONGEST_RECORD) throw tooLong(line, false);
}

export function tooLong(line: number, inQuote: boolean): InputError {
  const cause = inQuote ? ", since a quote is never closed" : "";
  return new InputError(`line ${line}: a record is over the limit of 16 MB${cause}`, "format");
}

// Cuts text into records, once its layout is known.
import type { Ending } from "../bytes/decoder.js";
import { InputError, type Note } from "../notes.js";
import type { Layout } from "../layout.js";
import { countOf, CR, LINE_ENDINGS } from "./lines.js";
import type { Quotes } from "./quoted.js";
import { cellsOf, Rows } from "./rows.js";
import type { Span } from "./span.js";
import { Tally } from "../tally.js";

/** In bytes of UTF-8. */
export const LONGEST_RECORD = 16 * 2 ** 20;
/** A character takes at most three bytes, so a record of no more characters than this is within the limit. */
const SURELY_SHORT = Math.floor(LONGEST_RECORD / 3);
const SPACE = 32;

/** Some records. They are cut out of the text only when asked for, and only until the callback returns. */
export interface Batch {
  length: number;
  /** As it stands in the file, less its line ending. */
  text(index: number): string;
  cells(index: number): string[];
  /** Points `span` at a cell, or at nothing if the record has no such cell. */
  locate(index: number, column: number, span: Span): Span;
  /** The number of the record's first line in the input, from 1. */
  line(index: number): number;
}

export interface SplitterOptions {
  layout: Layout;
  quotes: Quotes;
  keepEmpty: boolean;
  /** Whether a lone CR ends a plain line. It always ends a row of a table. */
  crEndsLines: boolean;
  /** How many cells a row has, if the header does not say. */
  width?: number | undefined;
}

export class Splitter {
  /** Whether the text that was left over begins a row with a quote that is still open. */
  inQuote = false;
  readonly #rows: Rows;
  /** For each record of a batch: its row, or where its line starts. */
  #places = new Int32Array(1024);
  readonly #empty = new Tally();
  readonly #ragged = new Tally();
  readonly #headers = new Tally();
  readonly #textQuotes = new Tally();

  /** `line` is the number of the next line. */
  constructor(
    private readonly options: SplitterOptions,
    public line: number,
    private readonly onBatch: (batch: Batch) => void,
  ) {
    const { layout, quotes } = options;
    const width = layout.header === null ? options.width : cellsOf(layout.header, layout.delimiter).length;
    this.#rows = new Rows({ delimiter: layout.delimiter, quotes, width });
  }

  get width(): number | undefined {
    return this.#rows.dialect.width;
  }

  /** Gives out the whole records in `text`, and returns the rest. */
  split(text: string, ending: Ending): string {
    // Where CR is the only line ending, there is no LF to wait for.
    const final = ending === "whole" || (ending === "cut" && this.options.crEndsLines);
    if (this.#places.length <= text.length) this.#places = new Int32Array(2 * text.length);
    const used = this.options.layout.format === "csv" ? this.#splitRows(text, final) : this.#splitLines(text, final);
    if (text.length - used > LONGEST_RECORD + 1) throw tooLong(this.line, this.inQuote);
    if (this.inQuote && ending === "whole") this.#refuse("a quote is never closed");
    return text.slice(used);
  }

  notes(): Note[] {
    return [
      ...this.#empty.notes("empty row", (rows) => `left out ${rows}`, "keepEmpty"),
      ...this.#ragged.notes("row", (rows) => `read ${rows} with more or fewer than ${this.width} cells`, "delimiter"),
      ...this.#textQuotes.notes("row", (rows) => `took a quote as plain text in ${rows}`, "quotes"),
      ...this.#headers.notes("record", (records) => `the header is repeated, and taken as ${records}`),
    ];
  }

  #splitLines(all: string, final: boolean): number {
    const { keepEmpty, crEndsLines, layout } = this.options;
    const used = final ? all.length : crEndsLines ? afterLastEnding(all) : all.lastIndexOf("\n") + 1;
    let text = crEndsLines ? all.slice(0, used).replace(LINE_ENDINGS, "\n") : all.slice(0, used);
    if (used > 0 && !text.endsWith("\n")) text += "\n";

    const starts = this.#places;
    const firstLine = this.line;
    let [length, line] = [0, firstLine];
    for (let start = 0, end; start < text.length; start = end + 1, line++) {
      end = text.indexOf("\n", start);
      if (end - start > SURELY_SHORT) checkLength(lineAt(text, start), line);
      if (layout.header !== null && lineAt(text, start) === layout.header) this.#headers.add(line);
      if (text.charCodeAt(start) > SPACE || keepEmpty || text.slice(start, end).trim()) starts[length++] = start;
      else this.#empty.add(line);
    }
    this.line = line;

    const textOf = (index: number): string => lineAt(text, starts[index]!);
    const isEveryLine = length === line - firstLine;
    this.onBatch({
      length,
      text: textOf,
      cells: (index) => [textOf(index)],
      locate: (index, column, span) => span.set(column === 0 ? textOf(index) : ""),
      line: (index) => firstLine + (isEveryLine ? index : countOf("\n", text.slice(0, starts[index]))),
    });
    return used;
  }

  #splitRows(text: string, final: boolean): number {
    const { keepEmpty, layout } = this.options;
    const rows = this.#rows.scan(text, final);
    const [kept, firstLine] = [this.#places, this.line];
    const lineOf = (row: number): number => firstLine + rows.linesBefore(row);
    let length = 0;
    for (let row = 0; row < rows.length; row++) {
      const size = rows.endOf(row) - rows.startOf(row);
      if (size > SURELY_SHORT) checkLength(rows.text(row), lineOf(row));
      if (!keepEmpty && rows.isEmpty(row)) {
        this.#empty.add(lineOf(row));
        continue;
      }
      if (rows.widthOf(row) !== (rows.dialect.width ??= rows.widthOf(row))) this.#ragged.add(lineOf(row));
      // Where files were joined, the header may have a byte-order mark before it.
      const markLength = layout.header === null ? -1 : size - layout.header.length;
      if (markLength === 0 || (markLength === 1 && text[rows.startOf(row)] === "\ufeff"))
        if (text.startsWith(layout.header!, rows.startOf(row) + markLength)) this.#headers.add(lineOf(row));
      kept[length++] = row;
    }
    for (const row of rows.textQuotes) this.#textQuotes.add(lineOf(row));
    this.line += rows.lines;
    this.inQuote = rows.fault === "unclosed";

    this.onBatch({
      length,
      text: (index) => rows.text(kept[index]!),
      cells: (index) => rows.cells(kept[index]!),
      locate: (index, column, span) => rows.locate(kept[index]!, column, span),
      line: (index) => lineOf(kept[index]!),
    });
    if (rows.fault === "stray") this.#refuse("a quoted field is not closed, or has text after its closing quote");
    return rows.used;
  }

  #refuse(reason: string): never {
    throw new InputError(`line ${this.line}: ${reason}`, "format", "quotes");
  }
}

/** CRs at the very end are not counted, since an LF may yet follow them. */
function afterLastEnding(text: string): number {
  let last = text.length - 1;
  while (text[last] === "\r") last--;
  return last < 0 ? 0 : Math.max(text.lastIndexOf("\n", last), text.lastIndexOf("\r", last)) + 1;
}

/** The line that starts there, less its LF and any CRs before that. */
function lineAt(text: string, start: number): string {
  let end = text.indexOf("\n", start);
  while (end > start && text.charCodeAt(end - 1) === CR) end--;
  return text.slice(start, end);
}

function checkLength(record: string, line: number): void {
  if (new TextEncoder().encode(record).length > LONGEST_RECORD) throw tooLong(line, false);
}

export function tooLong(line: number, inQuote: boolean): InputError {
  const cause = inQuote ? ", since a quote is never closed" : "";
  return new InputError(`line ${line}: a record is over the limit of 16 MB${cause}`, "format");
}

// The one reader of users' logs and tables, for the command and the explorer.
import { Decoder, Undecodable } from "./decoder.js";
import { InputError, type Note } from "./input-error.js";
import { guessLayout, type Layout, type Settings } from "./layout.js";
import { countOf, isEmpty, parseRows, withoutEnding, type Newline } from "./rows.js";

/** In bytes of UTF-8. */
export const LONGEST_RECORD = 16 * 2 ** 20;

/** The layout is guessed from this many lines. */
const SAMPLE_LINES = 200;

/** Some records. They are cut out of the text only when asked for, and only until the callback returns. */
export interface Batch {
  length: number;
  /** As it stands in the file, less its line ending. */
  text(index: number): string;
  cells(index: number): string[];
}

/** Rows that share an oddity. */
class Tally {
  count = 0;
  firstLine = 0;

  add(line: number): void {
    if (this.count++ === 0) this.firstLine = line;
  }
}

export class Reader {
  /** Known once enough has been read, or on `settle` or `end`. */
  layout: Layout | undefined;
  readonly #decoder: Decoder;
  #newline: Newline | undefined;
  /** Text that is not yet a whole record, in pieces, and the number of its first line. */
  #pending: string[] = [];
  #pendingLength = 0;
  #line = 1;
  #openQuote = false;
  #width: number | undefined;
  #starts = new Int32Array(1024);
  readonly #empty = new Tally();
  readonly #ragged = new Tally();

  constructor(
    private readonly settings: Settings,
    private readonly onBatch: (batch: Batch) => void,
    private readonly onNote: (note: Note) => void,
  ) {
    this.#decoder = new Decoder(settings.encoding);
  }

  /** Reads the next piece, which should be well under {@link LONGEST_RECORD}. The caller may then reuse it. */
  write(bytes: Uint8Array): void {
    this.#take(this.#decode(bytes, false), false);
  }

  /** Guesses the layout from the whole lines so far, for a pipe that is slow to fill the sample. */
  settle(): void {
    if (!this.layout) this.#take("", true);
  }

  /** Finishes the input. If it was `cutShort`, a last record with no line ending is not whole, and is left out. */
  end(cutShort = false): void {
    this.#take(cutShort ? "" : this.#decode(new Uint8Array(0), true), true);
    if (!cutShort && this.#pendingLength > 0)
      this.#take(this.#newline ?? (this.#pending.join("").includes("\r") ? "\r" : "\n"), true);
    if (this.#openQuote && !cutShort) throw new InputError(`line ${this.#line}: a quote is never closed`, "format");
    if (cutShort && this.#pendingLength > 0)
      this.onNote({ text: `left out the unfinished record at line ${this.#line}`, settings: [] });
    const report = ({ count, firstLine }: Tally, text: (rows: string) => string, ...settings: Note["settings"]): void => {
      if (count > 0)
        this.onNote({
          text: `${text(count === 1 ? "1 row" : `${count} rows`)}, ${count === 1 ? "at" : "from"} line ${firstLine}`,
          settings,
        });
    };
    report(this.#empty, (rows) => `left out ${rows.replace(" ", " empty ")}`, "keepEmpty");
    report(this.#ragged, (rows) => `read ${rows} with more or fewer than ${this.#width} cells`, "delimiter");
  }

  #decode(bytes: Uint8Array, last: boolean): string {
    const before = this.#decoder.encoding;
    try {
      const text = this.#decoder.decode(bytes, last);
      if (this.#decoder.encoding !== before)
        this.onNote({ text: `read the text as ${this.#decoder.encoding}`, settings: ["encoding"] });
      return text;
    } catch (error) {
      if (!(error instanceof Undecodable)) throw error;
      this.#take(error.before, true);
      throw new InputError(
        `line ${this.#line + countOf(this.#newline ?? "\n", this.#pending.join(""))}: ${error.text}`,
        "encoding",
      );
    }
  }

  #take(text: string, hurry: boolean): void {
    this.#pending.push(text);
    this.#pendingLength += text.length;
    // Joining a long record anew for each piece would be quadratic, so it waits for a piece that could end it.
    const couldEnd = this.#openQuote ? text.includes('"') : this.#newline ? text.includes(this.#newline) : /[\r\n]/.test(text);
    if (couldEnd || hurry || this.#pendingLength > LONGEST_RECORD) {
      let all = this.#pending.join("");
      if (!this.layout) all = this.#begin(all, hurry);
      if (this.layout) {
        const whole = all.slice(0, all.lastIndexOf(this.#newline!) + 1);
        const used = this.layout.format === "csv" ? this.#rows(whole, this.layout.delimiter) : this.#lines(whole);
        all = all.slice(used);
        // The closing quote may already be here, in a line that is not yet whole.
        this.#openQuote = used < whole.length && !all.includes('"', whole.length - used);
      }
      [this.#pending, this.#pendingLength] = [[all], all.length];
    }
    if (this.#pendingLength > LONGEST_RECORD + 1) this.#refuseLong();
  }

  /** Guesses the layout if there is enough to go by, and returns the text after the header. */
  #begin(all: string, hurry: boolean): string {
    const firstEnding = /\r*\n|\r(?=[^\n])/.exec(all)?.[0] ?? (hurry && all.endsWith("\r") ? "\r" : undefined);
    if (!firstEnding) return all;
    const newline = firstEnding === "\r" && countOf("\r", all) > 2 * countOf("\n", all) ? "\r" : "\n";
    const skip = this.settings.skip ?? 0;
    const ends = [0];
    for (let at = all.indexOf(newline); at >= 0 && ends.length <= skip + SAMPLE_LINES; at = all.indexOf(newline, at + 1))
      ends.push(at + 1);
    const sample = all.slice(ends[skip] ?? all.length, ends.at(-1));
    if (ends.length <= skip + SAMPLE_LINES && (sample.trim() === "" || (!hurry && all.length < LONGEST_RECORD / 2))) return all;

    const { layout, start, notes } = guessLayout(sample, newline, this.settings);
    [this.layout, this.#newline] = [layout, newline];
    if (layout.header !== null) this.#width = parseRows(layout.header, layout.delimiter, newline)[0]?.cells.length;
    notes.forEach(this.onNote);
    this.#line += skip + countOf(newline, sample.slice(0, start));
    return all.slice(ends[skip]! + start);
  }

  /** Each of these two gives out the whole records in `text`, and returns how much of it they took. */
  #lines(text: string): number {
    const [newline, keepEmpty] = [this.#newline!, this.settings.keepEmpty];
    if (this.#starts.length < text.length) this.#starts = new Int32Array(text.length);
    const starts = this.#starts;
    let [length, line] = [0, this.#line];
    for (let start = 0, end; start < text.length; start = end + 1, line++) {
      end = text.indexOf(newline, start);
      if (end - start > LONGEST_RECORD / 3) this.#checkLength(withoutEnding(text, start, end), line);
      if (text.charCodeAt(start) > 32 || keepEmpty || text.slice(start, end).trim()) starts[length++] = start;
      else this.#empty.add(line);
    }
    this.#line = line;
    const textOf = (index: number): string => withoutEnding(text, starts[index]!, text.indexOf(newline, starts[index]));
    this.onBatch({ length, text: textOf, cells: (index) => [textOf(index)] });
    return text.length;
  }

  #rows(text: string, delimiter: string): number {
    const rows = parseRows(text, delimiter, this.#newline!);
    const faulty = rows.findIndex((row) => row.fault);
    const records = rows.slice(0, faulty < 0 ? rows.length : faulty).filter((row) => {
      const line = this.#line;
      this.#line += row.lines;
      if (row.text.length > LONGEST_RECORD / 3) this.#checkLength(row.text, line);
      if (isEmpty(row) && !this.settings.keepEmpty) return this.#empty.add(line);
      if (row.cells.length !== (this.#width ??= row.cells.length)) this.#ragged.add(line);
      return true;
    });
    this.onBatch({ length: records.length, text: (index) => records[index]!.text, cells: (index) => records[index]!.cells });
    if (rows[faulty]?.fault === "stray")
      throw new InputError(
        `line ${this.#line}: a quoted field is not closed, or has text after its closing quote`,
        "format",
        "delimiter",
      );
    return rows[faulty]?.start ?? text.length;
  }

  #checkLength(record: string, line: number): void {
    if (new TextEncoder().encode(record).length > LONGEST_RECORD) this.#refuseLong(line);
  }

  #refuseLong(line = this.#line): never {
    throw new InputError(
      `line ${line}: a record is over the limit of 16 MB${this.#openQuote ? ", since a quote is never closed" : ""}`,
      "format",
    );
  }
}

// The one reader of users' logs and tables, for the command and the explorer. What it gives out depends only on the
// bytes, and never on how they were cut into pieces: each guess waits for a fixed amount of input, or for the end.
import { Decoder, type Ending } from "./bytes/decoder.js";
import { REPLACEMENT } from "./guess/encoding.js";
import { InputError, type Note } from "./notes.js";
import { RECIPES } from "./recipes.js";
import { isOneJsonValue, itemsAsLines } from "./rows/json-array.js";
import { parseJson, type Layout, type Settings } from "./layout.js";
import { linesIn } from "./rows/lines.js";
import { openingOf, quotesOf, toldFormat } from "./guess/opening.js";
import { COMMENT, SAMPLE_LENGTH, sampleOf } from "./guess/sample.js";
import { LONGEST_RECORD, Splitter, tooLong, type Batch } from "./rows/splitter.js";
import { counted, Tally } from "./tally.js";

export type { Batch };

const NO_BYTES = new Uint8Array(0);
/** No line of more bytes can be within the limit, even in UTF-16 and with other lines held before it. */
const LONGEST_LINE_BYTES = 3 * LONGEST_RECORD;
/** Text that is held back is looked at again with each piece up to this length, and from then on when it has doubled. */
const QUICK_TO_RESCAN = 2 ** 12;

/** Where a reader stopped, so that another can go on from there. */
export interface Place {
  /** How many bytes were taken, after any unpacking. */
  offset: number;
  /** The last text in those bytes, if it is not yet a whole record, and the number of its first line. */
  unfinished: string;
  line: number;
  encoding: string | null;
  crEndsLines: boolean;
  /** How many cells a row has. */
  width: number | null;
}

export class Reader {
  /** Known once enough has been read, or on `end`. */
  layout: Layout | undefined;
  #decoder: Decoder;
  #splitter: Splitter | undefined;
  #crEndsLines: boolean | undefined;
  #written = 0;
  #skipped = 0;
  /** Text that is held back, and how long it must be before it is looked at again. */
  #pending = "";
  #awaited = 0;
  /** Text that leads up to the first bad byte, and the number of its first line. */
  #beforeBadByte: { text: string; line: number } | undefined;

  /** With a `place`, the input is what follows it, and `settings.earlier` is the layout of what came before. */
  constructor(
    private readonly settings: Settings,
    private readonly onBatch: (batch: Batch, layout: Layout) => void,
    readonly onNote: (note: Note) => void,
    place?: Place,
  ) {
    this.#decoder = new Decoder(onNote, settings.encoding);
    if (!place || !settings.earlier) return;
    this.#decoder.resume(place.encoding ?? undefined);
    [this.#written, this.#pending, this.#crEndsLines] = [place.offset, place.unfinished, place.crEndsLines];
    this.#startRecords({ ...settings.earlier, ...toldFormat(settings) }, place.line, place.width ?? undefined);
  }

  /** Reads the next piece, which should be well under 16 MB and already `unpacked`. The caller may then reuse it. */
  write(bytes: Uint8Array): void {
    this.#written += bytes.length;
    this.#take(bytes, "more");
    if (this.#decoder.held <= LONGEST_LINE_BYTES) return;
    this.#take(NO_BYTES, "cut");
    throw this.settings.columns && !this.#splitter ? tooLongForJson() : tooLong(this.#line, this.#splitter?.inQuote ?? false);
  }

  /** Finishes the input. If it was `cutShort`, a last record with no line ending is not whole, and is left out. */
  end(cutShort = false): void {
    this.#take(NO_BYTES, cutShort && !this.#holdsWholeArray() ? "cut" : "whole");
    const { holeBytes } = this.#decoder;
    if (holeBytes > 0)
      this.onNote({ text: `passed over ${counted(holeBytes, "NUL byte")}, where text may be lost`, settings: [] });
    [...this.#badByteNotes(), ...(this.#splitter?.notes() ?? [])].forEach(this.onNote);
  }

  /** After `end`: the line at which a record that was left out begins. */
  get unfinishedLine(): number | undefined {
    return this.#pending.trim() || this.#decoder.held > 0 ? this.#line : undefined;
  }

  /** After `end`. Undefined if the input stopped before its first record or header. */
  get place(): Place | undefined {
    if (!this.layout) return undefined;
    return {
      offset: this.#written - this.#decoder.held,
      unfinished: this.#pending,
      line: this.#line,
      encoding: this.#decoder.encoding ?? null,
      crEndsLines: this.#crEndsLines!,
      width: this.#splitter!.width ?? null,
    };
  }

  /**
   * Gives out the whole records that are being held back, as they would be read if the input stopped here. This reader
   * is unchanged, and will give them out again, so a slow pipe can be saved without hurrying any guess.
   */
  preview(onBatch: (batch: Batch, layout: Layout) => void): Layout | undefined {
    const copy = new Reader(this.settings, onBatch, () => {});
    copy.#decoder = this.#decoder.fork();
    [copy.#pending, copy.#skipped, copy.#crEndsLines] = [this.#pending, this.#skipped, this.#crEndsLines];
    if (this.layout) copy.#startRecords({ ...this.layout }, this.#line, this.#splitter!.width);
    copy.end(true);
    return copy.layout;
  }

  get #line(): number {
    return this.#splitter?.line ?? this.#skipped + 1;
  }

  #take(bytes: Uint8Array, ending: Ending): void {
    this.#append(bytes, ending);
    const length = this.#pending.length;
    if (ending !== "more" || length >= this.#awaited || length > LONGEST_RECORD) {
      if (!this.#splitter) this.#begin(ending);
      if (this.#splitter) this.#pending = this.#splitter.split(this.#pending, ending);
      this.#awaited = this.#pending.length > QUICK_TO_RESCAN ? 2 * this.#pending.length : 0;
    }
  }

  #append(bytes: Uint8Array, ending: Ending): void {
    const text = this.#decoder.decode(bytes, ending);
    if (this.#decoder.badBytes > 0)
      this.#beforeBadByte ??= { text: this.#pending + text.slice(0, text.indexOf(REPLACEMENT)), line: this.#line };
    this.#pending += text;
  }

  #badByteNotes(): Note[] {
    if (!this.#beforeBadByte) return [];
    const { badBytes, encoding } = this.#decoder;
    const { text, line } = this.#beforeBadByte;
    const tally = new Tally();
    tally.add(line + linesIn(text, this.#crEndsLines || this.layout?.format === "csv"), "", badBytes);
    return tally.notes(
      "bad byte",
      (bytes) => `replaced ${bytes} in the ${encoding!.toUpperCase()} text with ${REPLACEMENT}`,
      "encoding",
    );
  }

  /** Settles the line endings, skips lines and guesses the layout, as far as there is text to go by. */
  #begin(ending: Ending): void {
    this.#crEndsLines ??= crEndsLines(this.#pending, ending);
    if (this.#crEndsLines === undefined || !this.#skip()) return;
    const sample = sampleOf(this.#pending, ending);
    if (sample === undefined) return;
    if (!sample.trim()) {
      if (sample.length < SAMPLE_LENGTH) return;
      if (!this.settings.keepEmpty) return this.#beginAfter(sample, ending);
    }
    if (this.settings.columns && isOneJsonValue(sample, this.settings)) return this.#beginArray(ending);
    const { layout, start, width, notes } = openingOf(sample, this.settings);
    // A table that is still being written may have its header yet to come.
    const isAllComments = (): boolean =>
      sample
        .trim()
        .split(/\n\s*/)
        .every((line) => COMMENT.test(line));
    if (ending === "cut" && layout.format === "csv" && isAllComments()) return;
    notes.forEach(this.onNote);
    const headerLines = linesIn(sample.slice(0, start), this.#crEndsLines || layout.format === "csv");
    this.#startRecords(layout, this.#line + headerLines, width);
    this.#pending = this.#pending.slice(start);
  }

  /** Blank lines that fill a whole sample are skipped, so that they need not be held. */
  #beginAfter(blank: string, ending: Ending): void {
    this.#skipped += linesIn(blank, this.#crEndsLines!);
    this.#pending = this.#pending.slice(blank.length);
    this.#begin(ending);
  }

  /** A JSON array shows that it is whole without a last line ending. */
  #holdsWholeArray(): boolean {
    if (this.#splitter || !this.settings.columns) return false;
    const text = this.#pending + this.#decoder.fork().decode(NO_BYTES, "whole");
    return /^\s*\[\s*[[{]/.test(text) && parseJson(text) !== undefined;
  }

  /** An array is held until it is whole. */
  #beginArray(ending: Ending): void {
    if (this.#pending.length > LONGEST_RECORD) throw tooLongForJson();
    if (ending !== "whole") return;
    this.#pending = itemsAsLines(this.#pending);
    this.onNote({ text: "read as one JSON array, with a line for each item", settings: ["format"], detail: true });
    this.#startRecords({ format: "jsonl", delimiter: ",", header: null }, 1);
  }

  /** Returns whether all the lines to be skipped have been. */
  #skip(): boolean {
    const { skip = 0 } = this.settings;
    const endings = this.#crEndsLines ? /\r?\n|\r(?=[^\n])/g : /\n/g;
    let start = 0;
    for (; this.#skipped < skip && endings.test(this.#pending); this.#skipped++) start = endings.lastIndex;
    this.#pending = this.#pending.slice(start);
    return this.#skipped >= skip;
  }

  #startRecords(layout: Layout, line: number, width?: number): void {
    const { keepEmpty = false, columns = false } = this.settings;
    const options = {
      layout,
      quotes: quotesOf(layout, this.settings),
      keepEmpty,
      columns,
      crEndsLines: this.#crEndsLines!,
      width,
    };
    this.layout = layout;
    this.#splitter = new Splitter(options, line, (batch) => this.onBatch(batch, layout));
  }
}

/** Beside LFs, a lone CR is text, as in a progress bar. Undefined while an LF may yet come. */
function crEndsLines(text: string, ending: Ending): boolean | undefined {
  const firstLf = text.indexOf("\n");
  if (firstLf >= 0 && firstLf < SAMPLE_LENGTH) return false;
  if (ending === "whole" || text.length >= SAMPLE_LENGTH) return text.lastIndexOf("\r", SAMPLE_LENGTH - 2) >= 0;
  const hasCrLines = /^[^\r]+\r+[^\r]/.test(text);
  return ending === "cut" && hasCrLines ? true : undefined;
}

function tooLongForJson(): InputError {
  return new InputError(
    `the first record is over the limit of 16 MB; if it is a JSON array, use: ${RECIPES.longArray}`,
    "format",
  );
}

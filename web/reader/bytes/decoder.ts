import { badBytesIn, guessEncoding, isSingleByte, JAPANESE_ESCAPE, REPLACEMENT, unmarkedUtf16 } from "../guess/encoding.js";
import { InputError, type Note } from "../notes.js";
import { countOf } from "../rows/lines.js";
import { OPENING_BYTES, refuseKnownFormat, refuseNoise } from "./not-text.js";

const MARKS: [string, number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** The encoding is guessed from this many bytes, starting at the word with the first that is not ASCII. */
const EVIDENCE_BYTES = 2 ** 16;
const LONGEST_WORD = 32;
const [LF, CR] = [10, 13];
/** A file that is truncated under its writer, or cut off by a crash, is left with a run of NULs. A few may be UTF-32. */
const SHORTEST_HOLE = 4;
const HOLES = new RegExp(`^\\0{${SHORTEST_HOLE},}`, "gm");

/** Whether there is `more` input to come, or it has been `cut` short, or it is `whole`. */
export type Ending = "more" | "cut" | "whole";

/** Turns pieces of a file into text, whole lines at a time. Bytes that are not valid are replaced, and counted. */
export class Decoder {
  badBytes = 0;
  /** How many NULs have been passed over, at the starts of lines. */
  holeBytes = 0;
  /** Undefined for as long as the text is all ASCII. */
  encoding: string | undefined;
  #decoder = decoderOf("utf-8");
  #opened = false;
  #buffer = new Uint8Array(2 * EVIDENCE_BYTES);
  #held = 0;
  /** How many of the bytes held are whole lines, and how many have been searched for their end. */
  #whole = 0;
  #searched = 0;

  constructor(
    private readonly onNote: (note: Note) => void,
    private readonly given?: string,
  ) {
    if (given !== undefined) this.#use(given);
  }

  /** How many bytes have not yet become text. */
  get held(): number {
    return this.#held;
  }

  /** Starts in the middle of a file, whose earlier part showed this encoding or none. */
  resume(encoding: string | undefined): void {
    this.#opened = true;
    if (encoding && (this.given === undefined || encoding.startsWith("utf-16"))) this.#use(encoding);
  }

  /** A silent copy that goes on by itself. */
  fork(): Decoder {
    const copy = new Decoder(() => {}, this.given);
    if (this.#opened) copy.resume(this.encoding);
    copy.holeBytes = this.holeBytes;
    copy.#hold(this.#buffer.subarray(0, this.#held));
    return copy;
  }

  /** The text that the next piece completes. The caller may reuse `piece` afterwards. */
  decode(piece: Uint8Array, ending: Ending): string {
    this.#hold(piece);
    if (!this.#opened) this.#dropHole();
    if (!this.#opened && !this.#open(ending)) return "";
    const bytes = this.#buffer.subarray(0, ending === "whole" ? this.#held : this.#findWholeLines());
    const text = this.encoding ? this.#textOf(bytes, ending) : this.#firstTextOf(bytes, ending);
    if (text !== undefined) this.#release(bytes.length);
    return text?.includes("\0") ? this.#withoutHoles(text) : (text ?? "");
  }

  /** A hole at the top may be gigabytes long, and would mislead the guesses about the encoding. */
  #dropHole(): void {
    let length = 0;
    while (length < this.#held && this.#buffer[length] === 0) length++;
    if (this.holeBytes + length < SHORTEST_HOLE) return;
    this.holeBytes += length;
    this.#release(length);
  }

  #withoutHoles(text: string): string {
    const mended = text.replace(HOLES, "");
    this.holeBytes += text.length - mended.length;
    return mended;
  }

  #open(ending: Ending): boolean {
    const opening = this.#buffer.subarray(0, Math.min(this.#held, OPENING_BYTES));
    if (ending === "more" && opening.length < OPENING_BYTES) return false;
    refuseKnownFormat(opening);
    const [marked, mark = []] = MARKS.find(([, mark]) => mark.every((byte, index) => opening[index] === byte)) ?? [];
    const encoding = marked ?? this.given ?? unmarkedUtf16(opening);
    if (encoding) this.#use(encoding);
    else refuseNoise(opening);
    this.#release(mark.length);
    return (this.#opened = true);
  }

  /** Undefined while it waits for enough evidence of the encoding. */
  #firstTextOf(bytes: Uint8Array, ending: Ending): string | undefined {
    const text = this.#decoder.decode(bytes);
    const isAscii = text.length === bytes.length && !text.includes(REPLACEMENT);
    const escape = text.includes("\x1b$") ? text.search(JAPANESE_ESCAPE) : -1;
    if (isAscii && escape < 0) return text;
    const first = (escape < 0 ? text : `${text.slice(0, escape)}${REPLACEMENT}`).search(/[^\0-\x7f]/);
    const start = Math.max(first - LONGEST_WORD, text.lastIndexOf("\n", first) + 1, text.lastIndexOf("\r", first) + 1);
    if (ending === "more" && bytes.length < start + EVIDENCE_BYTES) return undefined;
    const { encoding, note } = guessEncoding(bytes.subarray(start, start + EVIDENCE_BYTES));
    this.#use(encoding);
    if (note) this.onNote(note);
    return this.#textOf(bytes, ending);
  }

  #textOf(bytes: Uint8Array, ending: Ending): string {
    if (this.encoding === "utf-8") {
      const text = this.#decoder.decode(bytes);
      if (text.includes(REPLACEMENT)) this.badBytes += badBytesIn(text, bytes);
      return text;
    }
    // As a stream: otherwise some releases of Node read Windows-1252 as Latin-1.
    let text = this.#decoder.decode(bytes, { stream: true }) + (ending === "whole" ? this.#decoder.decode() : "");
    if (this.given === undefined && isSingleByte(this.encoding!)) text = withUtf8Lines(text, bytes);
    this.badBytes += countOf(REPLACEMENT, text);
    return text;
  }

  #use(encoding: string): void {
    this.#decoder = decoderOf(encoding);
    this.encoding = this.#decoder.encoding;
  }

  /** In UTF-16 a line ending takes two bytes. In every other encoding it takes one, which is part of no other character. */
  #findWholeLines(): number {
    const unit = this.encoding?.startsWith("utf-16") ? 2 : 1;
    const view = new DataView(this.#buffer.buffer);
    const codeAt = (at: number): number => (unit === 1 ? view.getUint8(at) : view.getUint16(at, this.encoding === "utf-16le"));
    const last = this.#held - (this.#held % unit);
    let end = last;
    while (end > this.#searched && codeAt(end - unit) !== LF && codeAt(end - unit) !== CR) end -= unit;
    if (end > this.#searched) this.#whole = end;
    this.#searched = last;
    return this.#whole;
  }

  #hold(piece: Uint8Array): void {
    if (this.#held + piece.length > this.#buffer.length) {
      const larger = new Uint8Array(2 * this.#held + piece.length);
      larger.set(this.#buffer.subarray(0, this.#held));
      this.#buffer = larger;
    }
    this.#buffer.set(piece, this.#held);
    this.#held += piece.length;
  }

  #release(length: number): void {
    if (length === 0) return;
    this.#buffer.copyWithin(0, length, this.#held);
    this.#held -= length;
    this.#whole = this.#searched = 0;
  }
}

function decoderOf(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { ignoreBOM: true });
  } catch {
    throw new InputError(`unknown encoding ${JSON.stringify(encoding)}; try utf-8, utf-16le, windows-1251 or shift_jis`);
  }
}

/** Text that was read in a guessed code page, but with each line that is valid UTF-8 read as that. */
function withUtf8Lines(text: string, bytes: Uint8Array): string {
  const utf8 = decoderOf("utf-8").decode(bytes);
  if (!/[^\0-\x7f\ufffd]/.test(utf8)) return text;
  const [lines, utf8Lines] = [text.split(/([\r\n])/), utf8.split(/([\r\n])/)];
  return utf8Lines.map((line, index) => (line.includes(REPLACEMENT) ? lines[index] : line)).join("");
}

import { InputError } from "./input-error.js";

const NONE: Uint8Array = new Uint8Array(0);
const NOT_TEXT: [string, number[]][] = [
  ["a zip file or a workbook; save it as CSV", [0x50, 0x4b, 3, 4]],
  ["an old Excel workbook; save it as CSV", [0xd0, 0xcf, 0x11, 0xe0]],
  ["compressed with gzip; unpack it", [0x1f, 0x8b]],
  ["UTF-32; save it as UTF-8", [0xff, 0xfe, 0, 0]],
  ["UTF-32; save it as UTF-8", [0, 0, 0xfe, 0xff]],
];
const MARKS: [string, number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** Bytes that are not text in the encoding in use. `before` is the good text that led up to them. */
export class Undecodable extends InputError {
  constructor(
    encoding: string,
    readonly before: string,
  ) {
    super(`the text is not valid ${encoding.toUpperCase()}`, "encoding");
  }
}

/**
 * Turns pieces of a file into text. Unless told the encoding, it goes by a byte-order mark, or else
 * reads UTF-8, or Windows-1252 if the first character beyond ASCII is not UTF-8.
 */
export class Decoder {
  #decoder: TextDecoder | undefined;
  #held = NONE;
  #certain: boolean;

  constructor(private readonly given?: string) {
    this.#certain = given !== undefined;
    try {
      if (given !== undefined) strict(given);
    } catch {
      throw new InputError(`unknown encoding ${JSON.stringify(given)}; try utf-8, utf-16le or windows-1252`);
    }
  }

  get encoding(): string {
    return this.#decoder?.encoding ?? "utf-8";
  }

  /** The text of the next piece. The caller may reuse `piece` afterwards. */
  decode(piece: Uint8Array, last = false): string {
    let bytes = this.#held.length > 0 ? joined(this.#held, piece) : piece;
    if (!this.#decoder) {
      if (bytes.length < 4 && !last && !bytes.includes(10)) return this.#hold(bytes, 0);
      bytes = this.#begin(bytes);
    }
    this.#held = NONE;
    if (this.encoding === "utf-8") return this.#utf8(bytes, last);
    try {
      // Always as a stream: otherwise some releases of Node read Windows-1252 as Latin-1.
      return this.#decoder!.decode(bytes, { stream: true }) + (last ? this.#decoder!.decode() : "");
    } catch {
      throw new Undecodable(this.encoding, goodStart(bytes, this.encoding));
    }
  }

  #begin(bytes: Uint8Array): Uint8Array {
    const startsWith = ([, mark]: [string, number[]]): boolean => mark.every((byte, index) => bytes[index] === byte);
    const other = NOT_TEXT.find(startsWith);
    if (other) throw new InputError(`the input is ${other[0]} first`);
    const [marked, mark = []] = MARKS.find(startsWith) ?? [];
    const encoding = marked ?? this.given ?? unmarkedUtf16(bytes.subarray(0, 64));
    this.#certain = encoding !== undefined;
    this.#decoder = strict(encoding ?? "utf-8");
    return bytes.subarray(mark.length);
  }

  /** Whole characters at a time, since decoding is several times faster when it is not a stream. */
  #utf8(bytes: Uint8Array, last: boolean): string {
    const whole = bytes.subarray(0, last ? bytes.length : wholeCharacters(bytes));
    try {
      const text = this.#decoder!.decode(whole);
      this.#certain ||= text.length !== whole.length;
      return text + this.#hold(bytes, whole.length);
    } catch {
      const before = goodStart(whole, "utf-8");
      if (this.#certain || /[^\0-\x7f]/.test(before)) throw new Undecodable("utf-8", before);
      this.#decoder = strict("windows-1252");
      return this.decode(bytes, last);
    }
  }

  #hold(bytes: Uint8Array, from: number): "" {
    this.#held = Uint8Array.from(bytes.subarray(from));
    return "";
  }
}

function strict(encoding: string): TextDecoder {
  return new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
}

function goodStart(bytes: Uint8Array, encoding: string): string {
  return new TextDecoder(encoding).decode(bytes).split("\ufffd", 1)[0]!;
}

/** Mostly ASCII in UTF-16 has a zero in every other byte. */
function unmarkedUtf16(start: Uint8Array): string | undefined {
  const zeros = (parity: number): number => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(even - odd) > start.length / 4) return odd > even ? "utf-16le" : "utf-16be";
  return undefined;
}

/** How many of the bytes come before a character that is cut short. */
function wholeCharacters(bytes: Uint8Array): number {
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** The code that {@link codesOf} gives to every character beyond ASCII. */
export const NOT_ASCII = 0x80;

/** Up to this length, a loop is quicker than a call to the encoder. */
const SHORT = 64;
const NO_CODES = new Uint8Array(0);
const encoder = new TextEncoder();

/** Writes a byte for each character of `text`. A loop over those is several times faster than one over the string. */
export function codesOf(text: string, codes: Uint8Array): void {
  if (text.length > SHORT && encoder.encodeInto(text, codes.subarray(0, text.length)).read === text.length) return;
  for (let at = 0; at < text.length; at++) codes[at] = Math.min(text.charCodeAt(at), NOT_ASCII);
}

/** Part of a text, with the text's codes. Reading a cell where it lies is faster than making a string of it first. */
export class Span {
  text = "";
  codes: Uint8Array = NO_CODES;
  start = 0;
  end = 0;
  #ownCodes = NO_CODES;

  point(text: string, codes: Uint8Array, start: number, end: number): this {
    this.text = text;
    this.codes = codes;
    this.start = start;
    this.end = end;
    return this;
  }

  /** Points at all of a text. */
  set(text: string): this {
    if (this.#ownCodes.length < text.length) this.#ownCodes = new Uint8Array(2 * text.length);
    codesOf(text, this.#ownCodes);
    return this.point(text, this.#ownCodes, 0, text.length);
  }

  toString(): string {
    return this.text.slice(this.start, this.end);
  }
}

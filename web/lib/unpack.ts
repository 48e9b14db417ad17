// Modules that the build embedded as text, which no bundler or server needs to be told about. They are packed
// with LZMA, and `crates/unpack` undoes that several times faster than cold JavaScript could.
import decoder from "../../build/wasm/unpack.wasm";

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const PAGE = 65_536;
/** An LZMA stream has its unpacked length at this offset, within its first 12 characters of base64. */
const LENGTH_AT = 5;

interface Decoder {
  memory: WebAssembly.Memory;
  unpack(start: number, textLength: number, length: number): void;
}

export function bytesOf(latin1: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(latin1.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = latin1.charCodeAt(index);
  return bytes;
}

/** The bytes of a module, from the text that the build made of it. */
export function unpack(text: string): Uint8Array<ArrayBuffer> {
  const { memory, unpack } = new WebAssembly.Instance(new WebAssembly.Module(fromBase64(decoder))).exports as unknown as Decoder;
  const length = new DataView(fromBase64(text.slice(0, 12)).buffer).getUint32(LENGTH_AT, true);
  const start = PAGE * memory.grow(Math.ceil((text.length + length) / PAGE));
  new Uint8Array(memory.buffer).set(typeof TextEncoder === "function" ? new TextEncoder().encode(text) : bytesOf(text), start);
  unpack(start, text.length, length);
  return new Uint8Array(memory.buffer, start + text.length, length);
}

/** For a little base64 with no padding. Some hosts lack `atob`. */
function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const digit = (at: number): number => ALPHABET.indexOf(text.charAt(at));
  const bytes = new Uint8Array((3 * text.length) >> 2);
  for (let from = 0, to = 0; to < bytes.length; from += 4) {
    const group = (digit(from) << 18) | (digit(from + 1) << 12) | (digit(from + 2) << 6) | digit(from + 3);
    bytes[to++] = group >> 16;
    bytes[to++] = group >> 8;
    bytes[to++] = group;
  }
  return bytes;
}

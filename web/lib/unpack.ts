// Modules that the build embedded as text, which no bundler or server needs to be told about. They are packed
// with LZMA, and `crates/unpack` undoes that several times faster than cold JavaScript could.
import decoder from "../../build/wasm/unpack.wasm";

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const PAGE = 65_536;
/** An LZMA header has the unpacked length at this offset, and ends at the next. */
const [LENGTH_AT, HEADER] = [5, 13];

interface Decoder {
  memory: WebAssembly.Memory;
  unpack(packed: number, packedLength: number, output: number, length: number): void;
}

export function bytesOf(latin1: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(latin1.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = latin1.charCodeAt(index);
  return bytes;
}

/** The bytes of a module, from the text that the build made of it. */
export function unpack(text: string): Uint8Array<ArrayBuffer> {
  const { memory, unpack } = new WebAssembly.Instance(new WebAssembly.Module(fromBase64(decoder))).exports as unknown as Decoder;
  const packed = fromBase64(text);
  const length = new DataView(packed.buffer).getUint32(LENGTH_AT, true);
  const start = PAGE * memory.grow(Math.ceil((packed.length + length) / PAGE));
  new Uint8Array(memory.buffer).set(packed, start);
  unpack(start + HEADER, packed.length - HEADER, start + packed.length, length);
  return new Uint8Array(memory.buffer, start + packed.length, length);
}

/** For base64 with no padding. Some hosts lack `atob`, and Node's is slow. */
function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const values = new Uint8Array(128);
  for (let value = 0; value < 64; value++) values[ALPHABET.charCodeAt(value)] = value;
  const bytes = new Uint8Array((3 * text.length) >> 2);
  for (let from = 0, to = 0; to < bytes.length; from += 4) {
    const high = (values[text.charCodeAt(from)]! << 6) | values[text.charCodeAt(from + 1)]!;
    const low = (values[text.charCodeAt(from + 2)]! << 6) | values[text.charCodeAt(from + 3)]!;
    bytes[to++] = high >> 4;
    bytes[to++] = (high << 4) | (low >> 8);
    bytes[to++] = low;
  }
  return bytes;
}

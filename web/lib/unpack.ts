// Modules that the build embedded as text, which no bundler or server needs to be told about. They are packed
// with LZMA, and `crates/unpack` undoes that several times faster than cold JavaScript could.
import decoder from "../../build/wasm/unpack.wasm";

const PAGE = 65_536;

export interface Packed {
  /** In bytes, once unpacked. */
  length: number;
  base64: string;
}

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
export function unpack({ length, base64: text }: Packed): Uint8Array<ArrayBuffer> {
  const { memory, unpack } = new WebAssembly.Instance(new WebAssembly.Module(bytesOf(decoder))).exports as unknown as Decoder;
  const start = PAGE * memory.grow(Math.ceil((text.length + length) / PAGE));
  new Uint8Array(memory.buffer).set(typeof TextEncoder === "function" ? new TextEncoder().encode(text) : bytesOf(text), start);
  unpack(start, text.length, length);
  return new Uint8Array(memory.buffer, start + text.length, length);
}

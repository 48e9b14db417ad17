import { inflateSync } from "fflate";

export function bytesOf(latin1: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(latin1.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = latin1.charCodeAt(index);
  return bytes;
}

/**
 * A module that the build embedded as text, which no bundler or server needs to be told about. It is
 * deflated first, because gzip does poorly on the base64 of raw WebAssembly.
 */
export function unpack(packed: string): Uint8Array {
  return inflateSync(bytesOf(atob(packed)));
}

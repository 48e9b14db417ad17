import { unpacked } from "./bytes/gzip.js";
import type { Reader } from "./reader.js";

const PIECE = 2 ** 18;

/** Reads all of a browser's file, gzip or not. `onProgress` is told the share of it that is done. */
export async function readBlob(file: Blob, reader: Reader, onProgress: (done: number) => void): Promise<void> {
  async function* pieces(): AsyncGenerator<Uint8Array> {
    for (let start = 0; start < file.size; start += PIECE) {
      yield new Uint8Array(await file.slice(start, start + PIECE).arrayBuffer());
      onProgress(Math.min(1, (start + PIECE) / file.size));
    }
  }
  for await (const piece of unpacked(pieces(), () => false, reader.onNote)) reader.write(piece);
  reader.end();
}

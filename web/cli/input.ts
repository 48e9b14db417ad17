import { createReadStream, fstatSync, openSync, readSync, statSync } from "node:fs";
import { Socket } from "node:net";
import { setImmediate } from "node:timers/promises";
import { isGzip, unpacked } from "../reader/bytes/gzip.js";
import type { Note } from "../reader/notes.js";
import { fileError } from "./output.js";

const PIECE = 2 ** 16;

/** A file, or else stdin. Its pieces end early, with no error, when `stop` is aborted. */
export class Input {
  readonly name: string;
  /** In bytes; undefined for a pipe, which cannot be read again. */
  readonly size: number | undefined;
  /** How far into the file the last piece lies, before any unpacking. */
  position = 0;
  readonly #descriptor: number;
  readonly #isNamedPipe: boolean;
  /** Where the input starts in its file. A shell may have read some of stdin, and only reading the rest shows how much. */
  #start: number | undefined;

  constructor(
    readonly file: string | undefined,
    private readonly stop: AbortSignal,
  ) {
    this.name = file ?? "stdin";
    try {
      if (file !== undefined && statSync(file).isDirectory()) throw new Error("it is a folder");
      this.#descriptor = file === undefined ? 0 : openSync(file, "r");
      const stats = fstatSync(this.#descriptor);
      this.size = stats.isFile() ? stats.size : undefined;
      this.#isNamedPipe = stats.isFIFO();
      this.#start = file === undefined ? undefined : 0;
    } catch (cause) {
      throw fileError("read", this.name, cause);
    }
  }

  /** All of the input, unpacked if it is gzip. Each piece is good only until the next is asked for. */
  pieces(mayBeUnfinished = false, onNote?: (note: Note) => void): AsyncIterable<Uint8Array> {
    const raw = this.size === undefined ? this.#pipePieces() : this.#filePieces(this.#start ?? null);
    return unpacked(raw, () => mayBeUnfinished || this.stop.aborted, onNote);
  }

  /** A file from an offset in its unpacked bytes, as far as it has been written. */
  async *piecesFrom(offset: number): AsyncGenerator<Uint8Array> {
    const mark = new Uint8Array(2);
    readSync(this.#descriptor, mark, 0, mark.length, 0);
    if (!isGzip(mark)) return yield* this.#filePieces(offset);
    for await (const piece of unpacked(this.#filePieces(0), () => true)) {
      if (offset < piece.length) yield piece.subarray(Math.max(0, offset));
      offset -= piece.length;
    }
  }

  /** With `null`, from where the file stands. */
  async *#filePieces(from: number | null): AsyncGenerator<Uint8Array> {
    const buffer = new Uint8Array(16 * PIECE);
    this.position = from ?? 0;
    while (!this.stop.aborted) {
      // Signals and timers get their turn here.
      await setImmediate();
      const bytesRead = readSync(this.#descriptor, buffer, 0, buffer.length, from === null ? null : this.position);
      if (bytesRead === 0) break;
      this.position += bytesRead;
      // Small pieces make short-lived strings, which keeps memory flat.
      for (let start = 0; start < bytesRead; start += PIECE) yield buffer.subarray(start, Math.min(start + PIECE, bytesRead));
    }
    if (from === null) this.#start = Math.max(0, this.size! - this.position);
  }

  async *#pipePieces(): AsyncGenerator<Uint8Array> {
    // A named pipe is read as a socket, since a plain read of one cannot be called off.
    const stream =
      this.file === undefined
        ? process.stdin
        : this.#isNamedPipe
          ? new Socket({ fd: this.#descriptor, writable: false })
          : createReadStream("", { fd: this.#descriptor });
    this.stop.addEventListener("abort", () => stream.destroy());
    try {
      yield* stream;
    } catch (error) {
      if (!this.stop.aborted) throw error;
    }
  }
}

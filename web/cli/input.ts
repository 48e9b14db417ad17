import { createReadStream, fstatSync, openSync, readSync, statSync } from "node:fs";
import { Socket } from "node:net";
import { setImmediate } from "node:timers/promises";
import { fileError } from "./output.js";

const PIECE = 2 ** 16;

export interface Input {
  /** In bytes; undefined for a pipe, which cannot be read again. */
  size: number | undefined;
  /** Each piece is good only until the next is asked for. */
  pieces: AsyncIterable<Uint8Array>;
}

/** A file, or else stdin. Its pieces end early, with no error, when `stop` is aborted. */
export function openInput(file: string | undefined, stop: AbortSignal): Input {
  try {
    if (file !== undefined && statSync(file).isDirectory()) throw new Error("it is a folder");
    const descriptor = file === undefined ? 0 : openSync(file, "r");
    const stats = fstatSync(descriptor);
    if (stats.isFile()) return { size: stats.size, pieces: filePieces(descriptor, stop) };
    // A named pipe is read as a socket, since a plain read of one cannot be called off.
    const stream =
      file === undefined
        ? process.stdin
        : stats.isFIFO()
          ? new Socket({ fd: descriptor, writable: false })
          : createReadStream("", { fd: descriptor });
    stop.addEventListener("abort", () => stream.destroy());
    return { size: undefined, pieces: pipePieces(stream, stop) };
  } catch (cause) {
    throw fileError("read", file ?? "stdin", cause);
  }
}

async function* filePieces(descriptor: number, stop: AbortSignal): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(16 * PIECE);
  while (!stop.aborted) {
    // Signals and timers get their turn here.
    await setImmediate();
    const bytesRead = readSync(descriptor, buffer);
    if (bytesRead === 0) return;
    // Small pieces make short-lived strings, which keeps memory flat.
    for (let start = 0; start < bytesRead; start += PIECE) yield buffer.subarray(start, Math.min(start + PIECE, bytesRead));
  }
}

async function* pipePieces(stream: AsyncIterable<Uint8Array>, stop: AbortSignal): AsyncGenerator<Uint8Array> {
  try {
    yield* stream;
  } catch (error) {
    if (!stop.aborted) throw error;
  }
}

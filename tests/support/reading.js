import assert from "node:assert/strict";
import { tsImport } from "tsx/esm/api";

export const source = (path) => tsImport(`../../web/${path}.ts`, import.meta.url);

export const { Reader } = await source("reader/reader");

export const lines = (list) => list.map((line) => `${line}\n`).join("");

export const textsOf = (batch) => Array.from({ length: batch.length }, (_, index) => batch.text(index));

/** What the reader makes of an input that comes in pieces of one size. */
export function read(input, settings = {}, pieceSize = 1 << 16) {
  const [bytes, records, cells, starts, notes] = [Buffer.from(input), [], [], [], []];
  const onBatch = (batch) => {
    for (let index = 0; index < batch.length; index++) {
      records.push(batch.text(index));
      cells.push(batch.cells(index));
      starts.push(batch.line(index));
    }
  };
  const reader = new Reader(settings, onBatch, (note) => notes.push(note.text));
  for (let start = 0; start < bytes.length; start += pieceSize) reader.write(bytes.subarray(start, start + pieceSize));
  reader.end();
  return { ...reader.layout, records, cells, starts, notes: notes.sort().join("\n") };
}

/** The same, having checked that other sizes of piece give the same. */
export function readAnyhow(input, settings = {}) {
  const whole = read(input, settings, 1 << 30);
  for (const pieceSize of [1, 7, 1000]) assert.deepEqual(read(input, settings, pieceSize), whole, `in pieces of ${pieceSize}`);
  return whole;
}

/** Seeded: a function that gives a whole number below its argument. */
export function dice(seed) {
  return (sides) => (seed = (seed * 48_271) % 2_147_483_647) % sides;
}

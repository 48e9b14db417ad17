import { memory } from "./engine.js";

let heap = new Float64Array(0);

/** Spells out the runs that a binding has just left at `address`: see `crates/wasm/src/list.rs`. */
export function listAt(address: number): Float64Array {
  // A view of the memory is emptied when the memory grows.
  if (heap.length === 0) heap = new Float64Array(memory.buffer);
  const runs = heap;
  let at = address >>> 3;
  // A buffer of its own costs more than all the rest, but a shared one could not be transferred to a worker.
  const list = new Float64Array(runs[at++]!);
  for (let index = 0; index < list.length; at += 3) {
    const first = runs[at]!;
    const step = runs[at + 1]!;
    const count = runs[at + 2]! | 0;
    for (let nth = 0; nth < count; nth++) list[index++] = first + nth * step;
  }
  return list;
}

// Lists that a binding has just left at an address, as runs: see `crates/wasm/src/list.rs`.
import { memory } from "./engine.js";

let heap = new Float64Array(0);

function currentHeap(): Float64Array {
  // A view of the memory is emptied when the memory grows.
  return heap.length > 0 ? heap : (heap = new Float64Array(memory.buffer));
}

/** The list, spelled out. */
export function listAt(address: number): Float64Array {
  const runs = currentHeap();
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

/** Numbers that were left as they are, after their count. They go to the start of `spare` if they fit it well. */
export function numbersAt(address: number, spare: Float64Array): { numbers: Float64Array; length: number } {
  const heap = currentHeap();
  const at = address >>> 3;
  const length = heap[at]! | 0;
  const fits = length <= spare.length && 4 * length > spare.length;
  const numbers = fits ? spare : new Float64Array(length + (length >>> 3));
  numbers.set(heap.subarray(at + 1, at + 1 + length));
  return { numbers, length };
}

/** Moves the items at the listed places to the front, and returns how many there are. */
export function gather<T>(items: T[], address: number): number {
  const runs = currentHeap();
  let at = address >>> 3;
  const length = runs[at++]! | 0;
  for (let index = 0; index < length; at += 3) {
    const first = runs[at]! | 0;
    const step = runs[at + 1]! | 0;
    const end = index + (runs[at + 2]! | 0);
    if (first === index && step === 1) index = end;
    for (let place = first; index < end; place += step) items[index++] = items[place]!;
  }
  return length;
}

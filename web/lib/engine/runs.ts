/** A list of numbers, as `crates/wasm/src/runs.rs` gives it: the first, step and count of each of a few runs. */
export type Runs = Float64Array;

/** The list, spelled out. */
export function listOf(runs: Runs): Float64Array {
  let length = 0;
  for (let run = 0; run < runs.length; run += 3) length += runs[run + 2]!;
  const list = new Float64Array(length);
  for (let run = 0, index = 0; run < runs.length; run += 3) {
    const first = runs[run]!;
    const step = runs[run + 1]!;
    const count = runs[run + 2]!;
    for (let nth = 0; nth < count; nth++) list[index++] = first + nth * step;
  }
  return list;
}

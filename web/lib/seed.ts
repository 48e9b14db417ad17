import { whole } from "./check.js";
import * as wasm from "./engine.js";

let entropy: bigint | undefined;
let drawn = 0;

/** The seed that the caller gave, or else one that no other column has. */
export function seedFrom(given: number | undefined): bigint {
  if (given !== undefined) return BigInt(whole(given, "the seed"));
  entropy ??= crypto.getRandomValues(new BigUint64Array(1))[0]!;
  return childSeed(entropy, drawn++);
}

export function childSeed(seed: bigint, index: number): bigint {
  wasm.start();
  return wasm.child_seed(seed, index);
}

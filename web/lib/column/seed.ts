import { whole } from "../check.js";
import { wasm } from "../engine/policy.js";

let entropy: bigint | undefined;
let drawn = 0;

/** The seed that the caller gave, or else one that no other column has. */
export function seedFrom(given: number | undefined): bigint {
  if (given !== undefined) return BigInt(whole(given, "the seed"));
  entropy ??= randomBits();
  return childSeed(entropy, drawn++);
}

function randomBits(): bigint {
  try {
    return crypto.getRandomValues(new BigUint64Array(1))[0]!;
  } catch {
    // A worklet has no `crypto`, and workerd refuses it outside a handler. A seed need only differ, not be secret.
    const half = (): bigint => BigInt(Math.floor(Math.random() * 2 ** 32));
    return (half() << 32n) | half();
  }
}

export function childSeed(seed: bigint, index: number): bigint {
  return wasm.child_seed(seed, index);
}

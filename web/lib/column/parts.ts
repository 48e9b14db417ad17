// A column as it crosses to WebAssembly and back.
import { Policy } from "../policy/policy.js";

/** A column, less its seed. */
export interface Parts {
  policy: Policy;
  bits: number;
  depth: number;
  packed: Uint8Array;
}

/** Parts as a binding gives them. */
export function partsFrom(given: unknown): Parts {
  const parts = given as Omit<Parts, "policy"> & { policy: string };
  return { ...parts, policy: Policy.parse(parts.policy) };
}

/** Refuses a population whose columns differ in policy or width. */
export function checkAlike(columns: readonly Parts[], caller: string): void {
  const first = columns[0]!;
  const odd = columns.findIndex(({ policy, bits }) => policy.spelling !== first.policy.spelling || bits !== first.bits);
  if (odd < 0) return;
  const shape = (index: number): string => `column ${index} has ${columns[index]!.policy} with ${columns[index]!.bits} bits`;
  throw new RangeError(`${caller}: a population has one policy and width, but ${shape(0)} and ${shape(odd)}`);
}

import * as wasm from "./engine.js";
import type { Policy } from "./policy.js";
import type { Parts } from "./records.js";
import { childSeed } from "./seed.js";
import { bytesOf } from "./unpack.js";

/** A typed array costs about 200 bytes before its contents, so up to this many are held in a string. */
const LONGEST_STRING = 256;

/** A column's fingerprints. Each follows from the seed and the rank, so a deposit only counts, and drawing waits. */
export class Strata {
  depth: number;
  /** The fingerprints held at the depth `settled`. They are never changed in place, so relatives can share them. */
  private packed: string | Uint8Array;
  private settled: number;
  /** Deposits up to this depth are known to be allowed. */
  private checked = 0;
  /** The seed, in halves that need no allocation. */
  private readonly seedHigh: number;
  private readonly seedLow: number;
  private children = 0;

  constructor(
    readonly policy: Policy,
    readonly bits: number,
    depth: number,
    packed: string | Uint8Array,
    seed: bigint,
  ) {
    this.depth = this.settled = depth;
    this.packed = compact(packed);
    this.seedHigh = Number(seed >> 32n) | 0;
    this.seedLow = Number(BigInt.asIntN(32, seed));
  }

  deposit(generations: number): void {
    if (this.depth + generations > this.checked) this.checked = wasm.check_storage(this.policy.key, this.depth, generations);
    this.depth += generations;
  }

  descendant(): Strata {
    this.settle();
    const child = new Strata(this.policy, this.bits, this.depth, this.packed, childSeed(this.seed(), this.children++));
    child.checked = this.checked;
    child.deposit(1);
    return child;
  }

  parts(): Parts {
    this.settle();
    return { policy: this.policy, bits: this.bits, depth: this.depth, packed: this.bytes() };
  }

  private settle(): void {
    const { policy, bits, settled, depth } = this;
    if (settled === depth) return;
    this.packed = compact(wasm.deposit(policy.key, bits, settled, this.bytes(), this.seed(), depth - settled));
    this.settled = depth;
  }

  private bytes(): Uint8Array {
    return typeof this.packed === "string" ? bytesOf(this.packed) : this.packed;
  }

  private seed(): bigint {
    return (BigInt(this.seedHigh >>> 0) << 32n) | BigInt(this.seedLow >>> 0);
  }
}

function compact(packed: string | Uint8Array): string | Uint8Array {
  if (typeof packed === "string" || packed.length > LONGEST_STRING) return packed;
  return Reflect.apply(String.fromCharCode, undefined, packed) as string;
}

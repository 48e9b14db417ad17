import { wasm } from "../engine/policy.js";
import type { Policy } from "../policy/policy.js";
import type { Parts } from "./parts.js";
import { childSeed } from "./seed.js";

/** A typed array costs about 200 bytes before its contents, so up to this many are held in a string. */
const LONGEST_STRING = 256;

/** What a column shares with all of its descendants, of which there may be millions. */
export interface Lineage {
  readonly policy: Policy;
  readonly bits: number;
  /** Deposits up to this depth are known to be allowed. */
  allowedDepth: number;
}

/** A column's fingerprints. Each follows from the seed and the rank, so a deposit only counts, and drawing waits. */
export class Strata {
  depth: number;
  /** The fingerprints held at the depth `drawnAt`. They are never changed in place, so relatives can share them. */
  private packed: string | Uint8Array;
  private drawnAt: number;
  /** The seed, in halves that need no allocation. */
  private readonly seedHigh: number;
  private readonly seedLow: number;
  private children = 0;

  constructor(
    readonly lineage: Lineage,
    depth: number,
    packed: string | Uint8Array,
    seed: bigint,
  ) {
    this.depth = this.drawnAt = depth;
    this.packed = compact(packed);
    this.seedHigh = Number(seed >> 32n) | 0;
    this.seedLow = Number(BigInt.asIntN(32, seed));
  }

  deposit(generations: number): void {
    const { lineage, depth } = this;
    if (depth + generations > lineage.allowedDepth)
      lineage.allowedDepth = wasm.check_storage(lineage.policy.spelling, depth, generations);
    this.depth += generations;
  }

  descendant(): Strata {
    // Drawn now, the fingerprints are shared by all of its descendants.
    if (this.drawnAt < this.depth) {
      this.packed = compact(this.bytes());
      this.drawnAt = this.depth;
    }
    const child = new Strata(this.lineage, this.depth, this.packed, childSeed(this.seed(), this.children));
    child.deposit(1);
    this.children++;
    return child;
  }

  parts(): Parts {
    const { policy, bits } = this.lineage;
    return { policy, bits, depth: this.depth, packed: this.bytes() };
  }

  /** The fingerprints held now. */
  private bytes(): Uint8Array {
    const { lineage, drawnAt, depth } = this;
    const drawn = expand(this.packed);
    return drawnAt === depth
      ? drawn
      : wasm.deposit(lineage.policy.spelling, lineage.bits, drawnAt, drawn, this.seed(), depth - drawnAt);
  }

  private seed(): bigint {
    return (BigInt(this.seedHigh >>> 0) << 32n) | BigInt(this.seedLow >>> 0);
  }
}

function compact(packed: string | Uint8Array): string | Uint8Array {
  if (typeof packed === "string" || packed.length > LONGEST_STRING) return packed;
  return Reflect.apply(String.fromCharCode, undefined, packed) as string;
}

function expand(packed: string | Uint8Array): Uint8Array {
  if (typeof packed !== "string") return packed;
  const bytes = new Uint8Array(packed.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = packed.charCodeAt(index);
  return bytes;
}

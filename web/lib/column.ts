import * as check from "./check.js";
import * as wasm from "./engine.js";
import { Policy, type PolicyLike } from "./policy.js";
import {
  readColumn,
  readPopulation,
  writeColumn,
  writePopulation,
  type ColumnRecords,
  type Parts,
  type PopulationRecords,
} from "./records.js";
import { childSeed, seedFrom } from "./seed.js";
import { bytesOf } from "./unpack.js";

export interface SeedOptions {
  /** The same seed draws the same fingerprints. Without one, they are random. */
  seed?: number | undefined;
}

export interface ColumnOptions extends SeedOptions {
  /** The width of a fingerprint, from 1 to 64. */
  bits: number;
}

export interface RecordsOptions {
  /** Whether to list the ranks, as hstrat does by default. They follow from the policy and the depth. */
  ranks?: boolean | undefined;
}

/** A typed array costs about 200 bytes before its contents, so up to this many are held in a string. */
const LONGEST_STRING = 256;

/** Passed to the constructor, in place of options, to make a column from parts. */
class Restored {
  constructor(
    readonly parts: Parts,
    readonly seed: bigint,
  ) {}
}

let partsOf: (column: unknown) => Parts;

/** A curated record of random fingerprints, one deposited each generation and inherited by descendants. */
export class Column {
  readonly policy: Policy;
  readonly bits: number;
  #depth: number;
  #packed: string | Uint8Array;
  /** The seed, in halves that need no allocation. */
  readonly #seedHigh: number;
  readonly #seedLow: number;
  #children = 0;

  static {
    partsOf = (column) => {
      if (!(column instanceof Column)) throw new TypeError(`expected a Column, got ${check.shown(column)}`);
      const packed = typeof column.#packed === "string" ? bytesOf(column.#packed) : column.#packed;
      return { policy: column.policy, bits: column.bits, depth: column.#depth, packed };
    };
  }

  /** A new column, which already holds its first stratum. */
  constructor(policy: PolicyLike, options: ColumnOptions) {
    this.policy = Policy.parse(policy);
    const { parts, seed } = options instanceof Restored ? options : founder(this.policy, options);
    this.bits = parts.bits;
    this.#depth = parts.depth;
    this.#packed = compact(parts.packed);
    this.#seedHigh = Number(seed >> 32n) | 0;
    this.#seedLow = Number(BigInt.asIntN(32, seed));
  }

  /** Reads hstrat's packet, which names neither its policy nor its width. */
  static fromPacket(packet: Uint8Array | ArrayBuffer, policy: PolicyLike, options: ColumnOptions): Column {
    const [bytes, parsed, [bits, seed]] = [check.bytes(packet, "a packet"), Policy.parse(policy), bitsAndSeed(options)];
    wasm.select(parsed);
    return restore({ policy: parsed, bits, ...(wasm.from_packet(bytes, bits) as Pick<Parts, "depth" | "packed">) }, seed);
  }

  /** Reads what hstrat's `col_to_records` gives. */
  static fromRecords(records: unknown, options: SeedOptions = {}): Column {
    return restore(readColumn(records), seedFrom(check.options(options, "Column", ["seed"]).seed));
  }

  /** Reads what hstrat's `pop_to_records` gives. */
  static populationFromRecords(records: unknown, options: SeedOptions = {}): Column[] {
    // A branch that no descendant has, in case the same seed made the founder.
    const seed = childSeed(seedFrom(check.options(options, "Column", ["seed"]).seed), Number.MAX_SAFE_INTEGER);
    return readPopulation(records).map((parts, index) => restore(parts, childSeed(seed, index)));
  }

  /** What hstrat's `pop_from_records` takes. The columns must share one policy and width. */
  static populationToRecords(columns: readonly Column[], options: RecordsOptions = {}): PopulationRecords {
    return writePopulation(check.list(columns, "a population").map(partsOf), listsRanks(options));
  }

  /** How many strata have been deposited. */
  get depth(): number {
    return this.#depth;
  }

  /** How many strata are held. */
  get size(): number {
    return this.policy.count(this.#depth);
  }

  /** Lets generations pass. Only the fingerprints that survive are drawn, so many cost little more than one. */
  deposit(generations = 1): void {
    const { policy, bits, depth, packed } = partsOf(this);
    wasm.select(policy);
    const seed = seedOf(this.#seedHigh, this.#seedLow);
    this.#packed = compact(wasm.deposit(bits, depth, packed, seed, check.whole(generations, "the generations")));
    this.#depth += generations;
  }

  /** A copy with one more stratum, and with fingerprints of its own from here on. */
  descendant(): Column {
    const { policy, bits, depth, packed } = partsOf(this);
    const seed = childSeed(seedOf(this.#seedHigh, this.#seedLow), this.#children++);
    wasm.select(policy);
    return restore({ policy, bits, depth: depth + 1, packed: wasm.deposit(bits, depth, packed, seed, 1) }, seed);
  }

  /** The ranks held, ascending. */
  ranks(): Float64Array {
    return this.policy.retained(this.#depth);
  }

  /** The fingerprint of each rank held. */
  fingerprints(): BigUint64Array {
    const { policy, bits, depth, packed } = partsOf(this);
    wasm.select(policy);
    return wasm.fingerprints(bits, depth, packed);
  }

  /** hstrat's packet: the depth in 4 big-endian bytes, then the packed fingerprints. */
  toPacket(): Uint8Array {
    const { policy, bits, depth, packed } = partsOf(this);
    wasm.select(policy);
    return wasm.to_packet(bits, depth, packed);
  }

  /** What hstrat's `col_from_records` takes. */
  toRecords(options: RecordsOptions = {}): ColumnRecords {
    return writeColumn(partsOf(this), listsRanks(options));
  }

  toJSON(): ColumnRecords {
    return this.toRecords();
  }
}

function seedOf(high: number, low: number): bigint {
  return (BigInt(high >>> 0) << 32n) | BigInt(low >>> 0);
}

function compact(packed: Uint8Array): string | Uint8Array {
  return packed.length > LONGEST_STRING ? packed : (Reflect.apply(String.fromCharCode, undefined, packed) as string);
}

function founder(policy: Policy, options: ColumnOptions): Restored {
  const [bits, seed] = bitsAndSeed(options);
  wasm.select(policy);
  return new Restored({ policy, bits, depth: 1, packed: wasm.new_column(bits, seed) }, seed);
}

function restore(parts: Parts, seed: bigint): Column {
  return new Column(parts.policy, new Restored(parts, seed) as unknown as ColumnOptions);
}

function bitsAndSeed(options: ColumnOptions): [number, bigint] {
  const { bits, seed } = check.options(options, "Column", ["bits", "seed"]);
  return [check.whole(bits, "column: bits"), seedFrom(seed)];
}

function listsRanks(options: RecordsOptions): boolean {
  const { ranks = true } = check.options(options, "records", ["ranks"]);
  if (typeof ranks !== "boolean") throw new TypeError(`records: ranks must be true or false, got ${check.shown(ranks)}`);
  return ranks;
}

/**
 * The ranks `[low, high)` within which two columns' most recent common ancestor lies, or null if they
 * show none. `high` is certain, and `low` holds with the given confidence, 0.95 by default.
 */
export function mrcaBounds(
  a: Column,
  b: Column,
  options: { confidence?: number | undefined } = {},
): [low: number, high: number] | null {
  const { confidence = 0.95 } = check.options(options, "mrcaBounds", ["confidence"]);
  const [first, second] = [partsOf(a), partsOf(b)];
  const shapes = Float64Array.of(first.bits, first.depth, second.bits, second.depth);
  wasm.select(first.policy);
  const bounds = wasm.mrca_bounds(
    shapes,
    first.packed,
    second.policy.spelling,
    second.packed,
    check.finite(confidence, "mrcaBounds: the confidence"),
  );
  return bounds ? [bounds[0]!, bounds[1]!] : null;
}

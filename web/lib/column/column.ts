import * as check from "../check.js";
import { wasm } from "../engine/policy.js";
import { Container } from "../container.js";
import { Policy, type PolicyLike } from "../policy/policy.js";
import { writeColumn, writePopulation, type ColumnRecords, type PopulationRecords } from "./hstrat-records.js";
import { partsFrom, type Parts } from "./parts.js";
import { childSeed, seedFrom } from "./seed.js";
import { Strata } from "./strata.js";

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

/** How a packet spells its depth, which the packet itself does not say. */
export interface PacketOptions {
  /** From 1 to 8; 4 unless given. */
  depthBytes?: number | undefined;
  /** `"big"` unless given. */
  byteOrder?: "big" | "little" | undefined;
}

export interface FromPacketOptions extends ColumnOptions, PacketOptions {
  /** Whether other data may follow the packet. */
  trailing?: boolean | undefined;
}

/** A curated record of random fingerprints, one deposited each generation and inherited by descendants. */
export class Column extends Container<Strata> {
  /** @internal Consoles show it, and bundlers rename classes. */
  static override readonly name = "Column";

  readonly bits: number;

  /** A new column, which already holds its first stratum. */
  constructor(policy: PolicyLike, options: ColumnOptions) {
    const strata = founder(Policy.parse(policy), options);
    super(strata.lineage.policy, strata);
    this.bits = strata.lineage.bits;
  }

  /** Reads hstrat's packet, which names neither its policy nor its width. */
  static fromPacket(packet: Uint8Array | ArrayBuffer, policy: PolicyLike, options: FromPacketOptions): Column {
    const [bytes, { spelling }] = [check.bytes(packet, "a packet"), Policy.parse(policy)];
    const known = ["bits", "seed", "depthBytes", "byteOrder", "trailing"] as const;
    const { bits, seed, trailing = false } = check.options(options, "Column", [...known]);
    const parts = wasm.from_packet(
      spelling,
      check.whole(bits, "column: bits"),
      bytes,
      ...packetFormat(options),
      check.flag(trailing, "packet: trailing"),
    );
    return Column.restore(parts, seedFrom(seed));
  }

  /** Reads what hstrat's `col_to_records` gives. */
  static fromRecords(records: unknown, options: SeedOptions = {}): Column {
    return Column.restore(wasm.read_column(records), seedFrom(check.options(options, "Column", ["seed"]).seed));
  }

  /** Reads what hstrat's `pop_to_records` gives. */
  static populationFromRecords(records: unknown, options: SeedOptions = {}): Column[] {
    // A branch that no descendant has, in case the same seed made the founder.
    const seed = childSeed(seedFrom(check.options(options, "Column", ["seed"]).seed), Number.MAX_SAFE_INTEGER);
    return wasm.read_population(records).map((parts, index) => Column.restore(parts, childSeed(seed, index)));
  }

  /** What hstrat's `pop_from_records` takes. The columns must share one policy and width. */
  static populationToRecords(columns: readonly Column[], options: RecordsOptions = {}): PopulationRecords {
    return writePopulation(check.list(columns, "a population").map(Column.partsOf), listsRanks(options));
  }

  /** @internal */
  static partsOf(column: unknown): Parts {
    if (column instanceof Column) return column.state.parts();
    throw new TypeError(`expected a Column, got ${check.shown(column)}`);
  }

  /** @internal */
  private static restore(given: unknown, seed: bigint): Column {
    const { policy, bits, depth, packed } = partsFrom(given);
    return Column.of(new Strata({ policy, bits, allowedDepth: 0 }, depth, packed, seed));
  }

  /** @internal */
  private static of(strata: Strata): Column {
    return Object.assign(Container.around(Column.prototype, strata.lineage.policy, strata), { bits: strata.lineage.bits });
  }

  /** How many strata have been deposited. */
  get depth(): number {
    return this.state.depth;
  }

  /** How many strata are held. */
  get size(): number {
    return this.policy.count(this.depth);
  }

  /** Lets generations pass, in constant time. The fingerprints that survive are drawn when they are next needed. */
  deposit(generations = 1): void {
    this.beginChange().deposit(check.whole(generations, "the generations"));
    this.finishChange();
  }

  /** A copy with one more stratum, and with fingerprints of its own from here on. */
  descendant(): Column {
    return Column.of(this.state.descendant());
  }

  /** The ranks held, ascending. */
  ranks(): Float64Array {
    return this.policy.retained(this.depth);
  }

  /** The fingerprint of each rank held. */
  fingerprints(): BigUint64Array {
    return wasm.fingerprints(...asArguments(this));
  }

  /** hstrat's packet: the depth, in 4 big-endian bytes unless the options say otherwise, then the packed fingerprints. */
  toPacket(options: PacketOptions = {}): Uint8Array {
    const format = packetFormat(check.options(options, "packet", ["depthBytes", "byteOrder"]));
    return wasm.to_packet(...asArguments(this), ...format);
  }

  /** What hstrat's `col_from_records` takes. */
  toRecords(options: RecordsOptions = {}): ColumnRecords {
    return writeColumn(this.state.parts(), listsRanks(options));
  }

  toJSON(): ColumnRecords {
    return this.toRecords();
  }

  /** @internal */
  describe(): object {
    return { policy: this.policy, bits: this.bits, depth: this.depth, ranks: this.ranks(), fingerprints: this.fingerprints() };
  }
}

function founder(policy: Policy, options: ColumnOptions): Strata {
  const given = check.options(options, "Column", ["bits", "seed"]);
  const [bits, seed] = [check.whole(given.bits, "column: bits"), seedFrom(given.seed)];
  return new Strata({ policy, bits, allowedDepth: 0 }, 1, wasm.new_column(policy.spelling, bits, seed), seed);
}

function asArguments(column: Column): [policy: string, bits: number, depth: number, packed: Uint8Array] {
  const { policy, bits, depth, packed } = Column.partsOf(column);
  return [policy.spelling, bits, depth, packed];
}

function packetFormat({ depthBytes = 4, byteOrder = "big" }: PacketOptions): [depthBytes: number, little: boolean] {
  const order = check.oneOf(byteOrder, "packet: byteOrder", ["big", "little"]);
  return [check.whole(depthBytes, "packet: depthBytes"), order === "little"];
}

function listsRanks(options: RecordsOptions): boolean {
  const { ranks = true } = check.options(options, "records", ["ranks"]);
  return check.flag(ranks, "records: ranks");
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
  const bounds = wasm.mrca_bounds(...asArguments(a), ...asArguments(b), check.finite(confidence, "mrcaBounds: the confidence"));
  return bounds ? [bounds[0]!, bounds[1]!] : null;
}

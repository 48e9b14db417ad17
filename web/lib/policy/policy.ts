import { catalogue, type Family } from "./catalogue.js";
import { list, shown, whole } from "../check.js";
import { wasm } from "../engine/policy.js";
import { listOf } from "../engine/runs.js";

/** A policy, or its spelling. */
export type PolicyLike = Policy | string;

/** The ranks from `from` up to, but not including, `to`, which all have the same gap. */
export interface GapStretch {
  from: number;
  to: number;
  gap: number;
}

/** Recent results of `Policy.parse`, so that a million columns can share one object. */
const parsed = new Map<string, Policy>();

/**
 * A rule for which ranks to hold at each depth. *Depth* is how many observations have been deposited,
 * and a *rank* is one's position in the stream. No query costs time in proportion to depth.
 */
export class Policy {
  /** @internal Consoles show it, and bundlers rename classes. */
  static readonly name = "Policy";

  /** As `String(policy)` gives it: `"crpr:64"`. */
  readonly spelling: string;

  private constructor(spelling: string) {
    this.spelling = wasm.standard_spelling(spelling);
    Object.freeze(this);
  }

  /** Reads a spelling such as `"crpr:64"`, in any letter case and with any spaces. */
  static parse(policy: PolicyLike): Policy {
    if (policy instanceof Policy) return policy;
    // A policy from the other module format, or from a worker, is a plain object here.
    const spelling: unknown = typeof policy === "string" ? policy : (policy as Partial<Policy> | undefined)?.spelling;
    if (typeof spelling !== "string")
      throw new TypeError(`the policy must be a Policy or a spelling such as "rpr:4", got ${shown(policy)}`);
    if (parsed.size > 256) parsed.clear();
    if (!parsed.has(spelling)) parsed.set(spelling, new Policy(spelling));
    return parsed.get(spelling)!;
  }

  /** `fr`: the multiples of `resolution`. */
  static fixed(resolution: number): Policy {
    return Policy.parse(`fr:${whole(resolution, "fr: the resolution")}`);
  }

  /** `dpr`: an even spread of at most `2 * resolution + 1` ranks. */
  static depthProportional(resolution: number): Policy {
    return Policy.parse(`dpr:${whole(resolution, "dpr: the resolution")}`);
  }

  /** `dpr-tapered`: an even spread of exactly `2 * resolution + 1` ranks, once there are that many. */
  static taperedDepthProportional(resolution: number): Policy {
    return Policy.parse(`dpr-tapered:${whole(resolution, "dpr-tapered: the resolution")}`);
  }

  /** `rpr`: no gap is wider than its age divided by `resolution`. */
  static recencyProportional(resolution: number): Policy {
    return Policy.parse(`rpr:${whole(resolution, "rpr: the resolution")}`);
  }

  /** `gsnr`: `degree` time scales, each cut into at least `interspersal` parts, 2 unless given. */
  static geometric(degree: number, interspersal?: number): Policy {
    const second = interspersal === undefined ? "" : `,${whole(interspersal, "gsnr: the interspersal")}`;
    return Policy.parse(`gsnr:${whole(degree, "gsnr: the degree")}${second}`);
  }

  /** `crpr`: the finest `rpr` that fits in `cap` ranks, and `gsnr` once none does. */
  static curbed(cap: number): Policy {
    return Policy.parse(`crpr:${whole(cap, "crpr: the size cap")}`);
  }

  /** `recent`: exactly `room` ranks, shared equally among time scales. Its `maxDepth` is `2 ** (room - 1)`. */
  static recent(room: number): Policy {
    return Policy.parse(`recent:${whole(room, "recent: the room")}`);
  }

  /** `steady`: even coverage in `size` slots, a power of two from 8 to 65,536. */
  static steady(size: number): Policy {
    return Policy.parse(`steady:${whole(size, "steady: the size")}`);
  }

  /** `stretched`: detail at the start in `size` slots. Its `maxDepth` is `2 ** size - 1`. */
  static stretched(size: number): Policy {
    return Policy.parse(`stretched:${whole(size, "stretched: the size")}`);
  }

  /** `tilted`: recent detail in `size` slots. Its `maxDepth` is `2 ** size - 1`. */
  static tilted(size: number): Policy {
    return Policy.parse(`tilted:${whole(size, "tilted: the size")}`);
  }

  /** `hybrid`: `size` slots, half steady and half tilted. Its `maxDepth` is `2 ** (size / 2 + 1) - 1`. */
  static hybrid(size: number): Policy {
    return Policy.parse(`hybrid:${whole(size, "hybrid: the size")}`);
  }

  /**
   * `tiers`: for each `[count, step]`, the newest `count` multiples of `step`. Anything older expires. The first
   * step is 1, each later one is a greater multiple of the one before, and `count * step` rises.
   */
  static tiers(tiers: readonly (readonly [count: number, step: number])[]): Policy {
    const spell = (tier: unknown, index: number): string => {
      const name = `tier ${index + 1}`;
      const pair = list(tier, `tiers: ${name}`);
      if (pair.length !== 2) throw new TypeError(`tiers: ${name} must be [count, step], got an array of ${pair.length}`);
      return `${whole(pair[0], `tiers: the count of ${name}`)}x${whole(pair[1], `tiers: the step of ${name}`)}`;
    };
    return Policy.parse(`tiers:${Array.from(list(tiers, "tiers: the tiers"), spell).join()}`);
  }

  /** Its entry in the catalogue. */
  get family(): Family {
    return catalogue()[wasm.family_index(this.spelling)]!;
  }

  /** The value of each of its family's parameters. For `tiers` the list goes on, with each count and step in turn. */
  get arguments(): number[] {
    return [...wasm.argument_values(this.spelling)];
  }

  /** The greatest depth at which it is defined. Every query refuses a greater one. */
  get maxDepth(): number {
    return wasm.max_depth(this.spelling);
  }

  /** The most ranks held at any depth; `Infinity` if the archive keeps growing. */
  get sizeCap(): number {
    return wasm.size_cap(this.spelling);
  }

  /** The age past which nothing is held: the last span of `tiers`. `Infinity` for a policy that covers all history. */
  get expiryAge(): number {
    return wasm.expiry_age(this.spelling);
  }

  /** The ranks held at `depth`, ascending. More than 2^26 are refused. */
  retained(depth: number): Float64Array {
    return listOf(wasm.retained(this.spelling, whole(depth, "the depth")));
  }

  /** The ranks held at `depth` from `from` up to, but not including, `to`. */
  retainedIn(from: number, to: number, depth: number): Float64Array {
    return listOf(
      wasm.retained_in(this.spelling, whole(from, "the first rank"), whole(to, "the end rank"), whole(depth, "the depth")),
    );
  }

  /** How many ranks are held at `depth`. */
  count(depth: number): number {
    return wasm.count(this.spelling, whole(depth, "the depth"));
  }

  /** How many of the ranks held at `depth` are less than `rank`. */
  countBelow(rank: number, depth: number): number {
    return wasm.count_below(this.spelling, whole(rank, "the rank"), whole(depth, "the depth"));
  }

  /** The rank at `index` among those held at `depth`. */
  rankAt(index: number, depth: number): number {
    return wasm.rank_at(this.spelling, whole(index, "the index"), whole(depth, "the depth"));
  }

  /** The index of `rank` among those held at `depth`, or -1. */
  indexOf(rank: number, depth: number): number {
    return wasm.index_of(this.spelling, whole(rank, "the rank"), whole(depth, "the depth"));
  }

  /** The ranks that the deposit made at `depth` drops, ascending. If it is never stored, that is its own. */
  dropped(depth: number): Float64Array {
    return listOf(wasm.dropped(this.spelling, whole(depth, "the depth")));
  }

  /** The first depth above `rank` without it; `Infinity` if it is held to `maxDepth`. */
  droppedAt(rank: number): number {
    return wasm.dropped_at(this.spelling, whole(rank, "the rank"));
  }

  /** How many dropped ranks lie between the held neighbours `a <= rank < b`, or as far as an end of history. */
  gap(rank: number, depth: number): number {
    return wasm.gap(this.spelling, whole(rank, "the rank"), whole(depth, "the depth"));
  }

  /** All the ranks below `depth`, oldest first and end to end, as a few stretches that each have one gap. */
  gapStretches(depth: number): GapStretch[] {
    const pairs = wasm.gap_stretches(this.spelling, whole(depth, "the depth"));
    const stretch = (_: unknown, nth: number): GapStretch => ({
      from: pairs[2 * nth]!,
      to: pairs[2 * nth + 2] ?? depth,
      gap: pairs[2 * nth + 1]!,
    });
    return Array.from({ length: pairs.length / 2 }, stretch);
  }

  /** The widest gap at `depth`. */
  worstGap(depth: number): number {
    return wasm.worst_gap(this.spelling, whole(depth, "the depth"));
  }

  /** The greatest gap at any rank divided by that rank's age, `depth - rank`. */
  worstRelativeGap(depth: number): number {
    return wasm.worst_relative_gap(this.spelling, whole(depth, "the depth"));
  }

  /** The most ranks held at any depth up to `depth`. */
  sizeBound(depth: number): number {
    return wasm.size_bound(this.spelling, whole(depth, "the depth"));
  }

  /** The widest that the gap at `rank` can be; `Infinity` if the policy guarantees nothing. */
  gapBound(rank: number, depth: number): number {
    return wasm.gap_bound(this.spelling, whole(rank, "the rank"), whole(depth, "the depth"));
  }

  /** The most that any gap divided by its age can be; `Infinity` if the policy guarantees nothing. */
  relativeGapBound(depth: number): number {
    return wasm.relative_gap_bound(this.spelling, whole(depth, "the depth"));
  }

  /** The policy that this one behaves as at `depth`: itself, except for `crpr`. */
  inForce(depth: number): Policy {
    return Policy.parse(wasm.in_force(this.spelling, whole(depth, "the depth")));
  }

  /** The depths at which the policy in force changes, ascending. */
  switches(): Float64Array {
    return wasm.switches(this.spelling);
  }

  /** The slot that `rank` is written to, or -1 if it is never stored. It refuses a policy that has no slots. */
  slot(rank: number): number {
    return wasm.slot(this.spelling, whole(rank, "the rank"));
  }

  /** The rank in each slot at `depth`, or -1 while it is empty. It refuses a policy that has no slots. */
  slotRanks(depth: number): Float64Array {
    const ranks = new Float64Array(wasm.slot_count(this.spelling)).fill(-1);
    for (const rank of this.retained(depth)) ranks[this.slot(rank)] = rank;
    return ranks;
  }

  /** The Python expression that makes this policy in hstrat. It refuses a policy that is not the paper's. */
  toPython(): string {
    return wasm.to_python(this.spelling);
  }

  toString(): string {
    return this.spelling;
  }

  toJSON(): string {
    return this.spelling;
  }
}

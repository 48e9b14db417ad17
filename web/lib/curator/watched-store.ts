import { wasm } from "../engine/policy.js";
import { DropList, foldsOf, type Drop, type Fold, type Merge, type OnDrop } from "./drops.js";
import { Store } from "./store.js";

/** The most deposits planned in one call to WebAssembly. */
const LONGEST_PLAN = 128;
const NO_DROPS = new DropList();
const NO_FOLDS: readonly Fold<never>[] = [];

/** A store that can follow each drop as it happens: to report it, to merge it, or to let go of an object. */
export class WatchedStore<T> extends Store<T> {
  onDrop: OnDrop<T> | undefined = undefined;
  merge: Merge<T> | undefined = undefined;
  /** Whether its values are folds. It is saved, so it can be true with no `merge`. */
  merges = false;
  /** Numbers cost nothing to hold on to, but any other value must be let go of when it is dropped. */
  private holdsObjects = false;
  /** What the deposits below `plannedUntil` drop. */
  private plan = NO_DROPS;
  private plannedUntil = 0;
  /** For an item that has been merged: how far back its heir lies. Otherwise 0. */
  private heirDistances: Int32Array | undefined = undefined;
  /** Compacting moves the items, so the plan and the distances are good only while `compactedAt` equals these. */
  private planSince = -1;
  private distancesSince = -1;

  /** Tells it of a value that it is to hold. */
  expect(value: T): void {
    if (typeof value !== "number" && !this.type) this.holdsObjects = true;
  }

  /** Deposits one value. If it is following drops, it gives the rank and value of each. */
  push(value: T): [rank: number, value: T][] | undefined {
    this.expect(value);
    if (this.holdsObjects || this.onDrop || this.merges) return this.pushWatching(value);
    this.append(value);
    return undefined;
  }

  /** If `merge` throws, nothing changes. */
  private pushWatching(value: T): [rank: number, value: T][] {
    if (this.merges && !this.merge) {
      throw new TypeError(
        "this curator was saved with merge, and a push without it would lose data; restore it with { merge }, as in Curator.fromJSON(json, { merge })",
      );
    }
    this.prepare();
    const drops = this.nextDrops();
    const heirs = this.merge && this.heirsOf(drops);
    const folds = heirs ? this.foldsOf(drops, heirs) : NO_FOLDS;
    const { items, depth } = this;
    const dropped = drops.map(({ rank, index }): [number, T] => [rank, rank === depth ? value : items[index]!]);

    items[this.length++] = value;
    this.depth++;
    for (let nth = 0; nth < folds.length; nth++) items[folds[nth]!.index] = folds[nth]!.value;
    for (let nth = 0; nth < drops.length; nth++) {
      const { index } = drops[nth]!;
      if (heirs) this.heirDistances![index] = index - heirs[nth]!;
      if (typeof items[index] !== "number" && !this.type) items[index] = undefined as T;
    }
    return dropped;
  }

  private nextDrops(): Drop[] {
    const { policy, compactedAt, depth } = this;
    if (depth >= this.plannedUntil || this.planSince !== compactedAt) {
      const plan = new DropList();
      const until = Math.min(this.preparedUntil, depth + LONGEST_PLAN);
      wasm.plan_drops(policy.spelling, compactedAt, depth, until, plan);
      this.plan = plan;
      this.plannedUntil = until;
      this.planSince = compactedAt;
    }
    return this.plan.at(depth);
  }

  private heirsOf(drops: Drop[]): number[] {
    if (this.distancesSince !== this.compactedAt) {
      this.heirDistances = new Int32Array(this.length + this.preparedUntil - this.depth);
      this.distancesSince = this.compactedAt;
    }
    const distances = this.heirDistances!;
    let heir = -1;
    return drops.map(({ index }, nth) => {
      let before = index - 1;
      while (before >= 0 && distances[before]! > 0) before -= distances[before]!;
      // If its neighbour goes too, they have the same heir.
      if (nth === 0 || before !== drops[nth - 1]!.index) heir = before;
      return heir;
    });
  }

  private foldsOf(drops: Drop[], heirs: number[]): Fold<T>[] {
    const { depth, type } = this;
    const merge = this.merge!;
    return foldsOf(this.items, drops, heirs, (older, newer) => {
      const merged = merge(older, newer);
      if (this.depth !== depth) throw new TypeError("merge must not push to the curator that calls it");
      type?.check(merged);
      return merged;
    });
  }
}

import { wasm } from "../engine/policy.js";
import { listOf } from "../engine/runs.js";
import type { Policy } from "../policy/policy.js";
import type { NumberType } from "./number-type.js";

/** Compacting has a fixed cost, which is shared among at least this many pushes. */
const LEAST_SLACK = 256;

/**
 * The values that a policy retains, pushed in constant time. A push only appends. Dropped values are removed
 * later, in one pass, once the store has grown by a quarter.
 *
 * Any call may overflow the stack. So each change first works out all that it needs, and then calls nothing.
 */
export class Store<T> {
  /** One for each rank held at `compactedAt`, then one for each pushed since. With a `type`, a typed array. */
  items: T[];
  /** How many of the items are in use. */
  length = 0;
  depth = 0;
  compactedAt = 0;
  /** Up to this depth, deposits are allowed and there is room for them. */
  protected preparedUntil = 0;

  constructor(
    readonly policy: Policy,
    readonly type?: NumberType,
  ) {
    this.items = this.newItems(0);
  }

  /** Makes sure that the next deposit is allowed and has room. */
  prepare(): void {
    if (this.depth < this.preparedUntil) return;
    const allowed = wasm.check_storage(this.policy.spelling, this.depth, 1);
    this.skipTo(this.depth, []);
    // A short stream reserves little.
    const slack = Math.max(Math.min(LEAST_SLACK, 8 + this.depth), this.length >>> 2);
    const until = Math.min(this.depth + slack, allowed);
    this.reserve(this.length + until - this.depth);
    this.preparedUntil = until;
  }

  /** Deposits one value. */
  append(value: T): void {
    this.prepare();
    this.items[this.length++] = value;
    this.depth++;
  }

  /** Whether so many deposits cost less one at a time than `skipTo`, which passes over all that is held. */
  areFew(deposits: number): boolean {
    return deposits <= this.length >>> 3;
  }

  /** Makes every deposit up to the depth `later` at once, given the values that survive them, and compacts. */
  skipTo(later: number, survivors: ArrayLike<T>): void {
    const kept = wasm.stored_indices(this.policy.spelling, this.compactedAt, this.depth, 0, this.depth, later);
    if (survivors.length > 0) this.reserve(this.policy.count(later));
    const { items } = this;
    let length = 0;
    for (let run = 0; run < kept.length; run += 3) {
      const first = kept[run]! | 0;
      const step = kept[run + 1]! | 0;
      const end = length + (kept[run + 2]! | 0);
      if (first === length && step === 1) length = end;
      for (let index = first; length < end; index += step) items[length++] = items[index]!;
    }
    for (let index = 0; index < survivors.length; index++) items[length++] = survivors[index]!;
    if (!this.type) items.length = length;
    this.length = length;
    this.depth = this.compactedAt = this.preparedUntil = later;
  }

  /** Where the items hold the ranks from `from` up to, but not including, `to`. */
  indicesIn(from: number, to: number): Float64Array {
    return listOf(wasm.stored_indices(this.policy.spelling, this.compactedAt, this.depth, from, to, this.depth));
  }

  /** The values held at the ranks from `from` up to, but not including, `to`. */
  valuesIn(from: number, to: number): T[] {
    const indices = this.indicesIn(from, to);
    const values = this.newItems(indices.length);
    for (let nth = 0; nth < indices.length; nth++) values[nth] = this.items[indices[nth]!]!;
    return values;
  }

  values(): T[] {
    return this.valuesIn(0, this.depth);
  }

  private newItems(length: number): T[] {
    return this.type ? (new this.type.array(length) as unknown as T[]) : [];
  }

  private reserve(length: number): void {
    if (!this.type || length <= this.items.length) return;
    const larger = new this.type.array(length);
    larger.set(this.items as never);
    this.items = larger as unknown as T[];
  }
}

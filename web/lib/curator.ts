import * as check from "./check.js";
import { WatchedStore, type Merge, type OnDrop } from "./drops.js";
import * as wasm from "./engine.js";
import { Holder } from "./holder.js";
import { NumberType, type NumberArray, type NumberArrayType } from "./number-type.js";
import { Policy, type PolicyLike } from "./policy.js";
import { readBytes, readJSON, writeBytes, writeJSON, type Contents, type SavedCurator } from "./saved.js";

export interface CuratorOptions<T> {
  /**
   * Called once for each value that is not kept, after the push that drops it is complete. If it
   * throws, that push's other values are still reported, and then the error goes on to the caller.
   * Under a slot policy, the value may be the one just pushed.
   */
  onDrop?: OnDrop<T> | undefined;
  /**
   * Joins each dropped value to the one before it, so that a value stands for every rank up to the next one
   * held. It must be associative. If it throws, and has not altered its arguments, that push changes nothing.
   * The slot policies are refused, since they may hold nothing before a dropped value.
   */
  merge?: Merge<T> | undefined;
}

/** The values that a policy retains from a stream. Ranks are computed, never stored, and a push takes constant time. */
export class Curator<T = unknown, Values extends ArrayLike<T> = T[]>
  extends Holder<WatchedStore<T>>
  implements Iterable<[rank: number, value: T]>
{
  /** @internal Consoles show it, and bundlers rename classes. */
  static override readonly name = "Curator";

  constructor(policy: PolicyLike, options: CuratorOptions<T> = {}) {
    const store = new WatchedStore<T>(Policy.parse(policy));
    const { onDrop, merge } = check.options(options, "Curator", ["onDrop", "merge"]);
    store.onDrop = check.callback(onDrop, "Curator: onDrop");
    store.merge = check.callback(merge, "Curator: merge");
    if (merge) wasm.check_ends(store.policy.key, "merge");
    store.watching = Boolean(onDrop ?? merge);
    super(store.policy, store);
  }

  /** A curator that keeps numbers in a typed array, such as `Float32Array`, and can save them as bytes. */
  static typed<A extends NumberArray>(
    policy: PolicyLike,
    array: NumberArrayType<A>,
    options?: CuratorOptions<A[number]>,
  ): Curator<A[number], A> {
    return Curator.restore({ policy: Policy.parse(policy), depth: 0, type: NumberType.of(array), values: [] }, options);
  }

  /** Restores what `JSON.stringify(curator)` wrote, once parsed. */
  static fromJSON<T = unknown, Values extends ArrayLike<T> = T[]>(
    json: unknown,
    options?: CuratorOptions<T>,
  ): Curator<T, Values> {
    return Curator.restore(readJSON(json), options);
  }

  /** Restores what `toBytes`, or Rust's `to_bytes`, wrote. The bytes name their own array type. */
  static fromBytes<A extends NumberArray = Exclude<NumberArray, BigInt64Array | BigUint64Array>>(
    bytes: Uint8Array | ArrayBuffer,
    options?: CuratorOptions<A[number]>,
  ): Curator<A[number], A> {
    return Curator.restore(readBytes(bytes), options);
  }

  /**
   * A curator from a device's counter and its whole buffer, in slot order. What is in an empty slot is ignored.
   * A typed array gives a typed curator.
   */
  static fromSlots<A extends NumberArray>(
    policy: PolicyLike,
    depth: number,
    values: A,
    options?: CuratorOptions<A[number]>,
  ): Curator<A[number], A>;
  static fromSlots<T>(policy: PolicyLike, depth: number, values: readonly T[], options?: CuratorOptions<T>): Curator<T>;
  static fromSlots<T>(spelling: PolicyLike, depth: number, buffer: ArrayLike<T>, options?: CuratorOptions<T>): Curator<T> {
    const [policy, type] = [Policy.parse(spelling), bufferType(buffer)];
    wasm.check_buffer(policy.key, buffer.length);
    const values = Array.from(policy.retained(depth), (rank) => buffer[policy.slot(rank)]);
    return Curator.restore({ policy, depth, type, values }, options);
  }

  /** @internal */
  private static restore<T, Values extends ArrayLike<T>>(
    { policy, depth, type, values }: Contents,
    options?: CuratorOptions<T>,
  ): Curator<T, Values> {
    const curator = new Curator<T, Values>(policy, options);
    if (type) curator.inner.useType(type);
    curator.inner.jump(depth, values as ArrayLike<T>);
    return curator;
  }

  /** How many values have been pushed. */
  get depth(): number {
    return this.inner.depth;
  }

  /** How many values are held. */
  get size(): number {
    return this.policy.count(this.depth);
  }

  /** Deposits one value. If it is refused, nothing changes. */
  push(value: T): void {
    this.inner.type?.check(value);
    this.inner.push(value);
  }

  /**
   * Deposits many values. From an array, a typed array or any `{ length }`, it takes all or none and reads
   * only those that survive. From another iterable, or with `onDrop` or `merge`, it pushes each in turn.
   */
  pushAll(values: ArrayLike<T> | Iterable<T>): void {
    if (typeof values !== "object" || !values || !(Symbol.iterator in values || "length" in values)) {
      throw new TypeError(
        `pushAll takes an array, a typed array or an iterable, got ${check.shown(values)}; use push for one value`,
      );
    }
    if (Symbol.iterator in values && !Array.isArray(values) && !ArrayBuffer.isView(values)) {
      for (const value of values) this.push(value);
      return;
    }
    const [store, indexed] = [this.inner, values as ArrayLike<T>];
    const [start, length] = [store.depth, check.whole(indexed.length, "pushAll: the length")];
    const depth = wasm.check_room(this.policy.key, start, length);
    if (store.onDrop ?? store.merge) {
      for (let index = 0; index < length; index++) this.push(indexed[index]!);
      return;
    }
    const ranks = this.policy.retainedIn(start, depth, depth);
    const survivors = Array.from(ranks, (rank) => indexed[rank - start]!);
    if (store.depth !== start) throw new TypeError("pushAll: reading the values pushed to this same curator");
    for (const value of survivors) store.type?.check(value);
    if (length > store.length >>> 3) return store.jump(depth, survivors);
    // A jump would pass over all that is held. A rank that will not survive may hold anything meanwhile.
    const filler = (store.type ? store.items[0] : 0) as T;
    for (let next = 0; store.depth < depth;) store.push(ranks[next] === store.depth ? survivors[next++]! : filler);
  }

  /** The ranks held, ascending. */
  ranks(): Float64Array {
    return this.policy.retained(this.depth);
  }

  /** A copy of the values held, oldest first. */
  values(): Values {
    return this.inner.values() as unknown as Values;
  }

  /** The value of `rank`, if it is held. */
  get(rank: number): T | undefined {
    return this.inner.valuesIn(check.whole(rank, "the rank"), rank + 1)[0];
  }

  /** The rank and value held at `rank`, or else nearest before it; `undefined` if there is none. */
  atOrBefore(rank: number): [rank: number, value: T] | undefined {
    const index = this.policy.countBelow(Math.min(check.whole(rank, "the rank") + 1, this.depth), this.depth) - 1;
    if (index < 0) return undefined;
    const held = this.policy.rankAt(index, this.depth);
    return [held, this.get(held)!];
  }

  /** Each rank held from `from` up to, but not including, `to`, and its value. */
  range(from: number, to: number = this.depth): [rank: number, value: T][] {
    const ranks = this.policy.retainedIn(from, to, this.depth);
    const values = this.inner.valuesIn(from, to);
    return Array.from(ranks, (rank, index) => [rank, values[index]!]);
  }

  /** Each rank held and its value, oldest first, as they stand when the iteration begins. */
  [Symbol.iterator](): IterableIterator<[rank: number, value: T]> {
    return this.range(0).values();
  }

  /** A curator that goes on by itself. It shares the values, and so does not inherit `onDrop`. It does inherit `merge`. */
  clone(options: CuratorOptions<T> = {}): Curator<T, Values> {
    return Curator.restore(contentsOf(this.inner), { merge: this.inner.merge, ...check.record(options, "Curator: the options") });
  }

  toJSON(): SavedCurator {
    return writeJSON(contentsOf(this.inner));
  }

  /** A typed curator as compact bytes. */
  toBytes(): Uint8Array {
    return writeBytes(contentsOf(this.inner));
  }

  /** @internal */
  describe(): object {
    return { policy: this.policy, depth: this.depth, ranks: this.ranks(), values: this.values() };
  }
}

/** The type of a typed array, or `undefined` for a plain one. */
function bufferType(buffer: unknown): NumberType | undefined {
  if (Array.isArray(buffer)) return undefined;
  // By tag, so that Node's `Buffer` and arrays from another realm pass.
  if (ArrayBuffer.isView(buffer)) return NumberType.of(Reflect.get(globalThis, (buffer as NumberArray)[Symbol.toStringTag]));
  throw new TypeError(
    `fromSlots takes an array or a typed array with a value for each slot, got ${check.shown(buffer)}; wrap bytes in their type, as in new Int16Array(bytes)`,
  );
}

function contentsOf<T>(store: WatchedStore<T>): Contents {
  return { policy: store.policy, depth: store.depth, type: store.type, values: store.values() };
}

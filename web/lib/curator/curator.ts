import * as check from "../check.js";
import { wasm } from "../engine/policy.js";
import { Container } from "../container.js";
import { report, type Merge, type OnDrop } from "./drops.js";
import { NumberType, type NumberArray, type NumberArrayType } from "./number-type.js";
import { Policy, type PolicyLike } from "../policy/policy.js";
import { readBytes, readJSON, writeBytes, writeJSON, type Contents, type SavedCurator } from "./saved.js";
import { WatchedStore } from "./watched-store.js";

export interface CuratorOptions<T> {
  /**
   * Called once for each value that is not kept, after the push that drops it is complete. If it
   * throws, that push's other values are still reported, and then the error goes on to the caller.
   * Under a slot policy, the value may be the one just pushed.
   */
  onDrop?: OnDrop<T> | undefined;
  /**
   * Joins each dropped value to the one before it, so that a value stands for every rank up to the next one
   * held. A value with none before it expires. It must be associative. If it throws, and has not altered its arguments, that push changes nothing.
   * The slot policies are refused, since they may hold nothing before a dropped value.
   */
  merge?: Merge<T> | undefined;
}

/** The values that a policy retains from a stream. Ranks are computed, never stored, and a push takes constant time. */
export class Curator<T = unknown, Values extends ArrayLike<T> = T[]>
  extends Container<WatchedStore<T>>
  implements Iterable<[rank: number, value: T]>
{
  /** @internal Consoles show it, and bundlers rename classes. */
  static override readonly name = "Curator";

  constructor(policy: PolicyLike, options: CuratorOptions<T> = {}) {
    const store = emptyStore(Policy.parse(policy), undefined, options);
    super(store.policy, store);
  }

  /** A curator that keeps numbers in a typed array, such as `Float32Array`, and can save them as bytes. */
  static typed<A extends NumberArray>(
    policy: PolicyLike,
    array: NumberArrayType<A>,
    options?: CuratorOptions<A[number]>,
  ): Curator<A[number], A> {
    return Curator.restore(
      { policy: Policy.parse(policy), depth: 0, type: NumberType.of(array), values: [], merges: false },
      options,
    );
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
    wasm.check_buffer(policy.spelling, buffer.length);
    const values = Array.from(policy.retained(depth), (rank) => buffer[policy.slot(rank)]);
    return Curator.restore({ policy, depth, type, values, merges: false }, options);
  }

  /** @internal */
  private static restore<T, Values extends ArrayLike<T>>(
    { policy, depth, type, values, merges }: Contents,
    options: CuratorOptions<T> = {},
  ): Curator<T, Values> {
    const store = emptyStore(policy, type, options);
    store.merges ||= merges;
    store.skipTo(depth, values as ArrayLike<T>);
    if (!type) (values as T[]).forEach((value) => store.expect(value));
    return Container.around(Curator.prototype as Curator<T, Values>, policy, store);
  }

  /** How many values have been pushed. */
  get depth(): number {
    return this.state.depth;
  }

  /** How many values are held. */
  get size(): number {
    return this.policy.count(this.depth);
  }

  /** Deposits one value. If it is refused, nothing changes. */
  push(value: T): void {
    const store = this.beginChange();
    store.type?.check(value);
    const dropped = store.push(value);
    try {
      this.finishChange();
    } finally {
      if (dropped && store.onDrop) report(dropped, store.onDrop);
    }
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
    if (!("length" in values)) {
      for (const value of values) this.push(value);
      return;
    }
    // An iterable with a length, such as a linked list, need not have indices.
    const hasIndices = Array.isArray(values) || ArrayBuffer.isView(values) || !(Symbol.iterator in values);
    const list = (hasIndices ? values : Array.from(values)) as ArrayLike<T>;
    const store = this.beginChange();
    const length = check.whole(list.length, "pushAll: the length");
    wasm.check_storage(this.policy.spelling, store.depth, length);
    if (store.onDrop || store.merges) {
      for (let index = 0; index < length; index++) this.push(list[index]!);
      return;
    }
    pushSurvivors(store, list, length);
    this.finishChange();
  }

  /** The ranks held, ascending. */
  ranks(): Float64Array {
    return this.policy.retained(this.depth);
  }

  /** A copy of the values held, oldest first. */
  values(): Values {
    return this.state.values() as unknown as Values;
  }

  /** The value of `rank`, if it is held. */
  get(rank: number): T | undefined {
    return this.state.valuesIn(check.whole(rank, "the rank"), rank + 1)[0];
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
    const values = this.state.valuesIn(from, to);
    return Array.from(ranks, (rank, index) => [rank, values[index]!]);
  }

  /** Each rank held and its value, oldest first, as they stand when the iteration begins. */
  [Symbol.iterator](): IterableIterator<[rank: number, value: T]> {
    return this.range(0).values();
  }

  /**
   * A curator that goes on by itself. It shares the values, and so does not inherit `onDrop`. It does inherit `merge`,
   * which must then not change its arguments, since the two would change each other's values.
   */
  clone(options: CuratorOptions<T> = {}): Curator<T, Values> {
    return Curator.restore(contentsOf(this.state), { merge: this.state.merge, ...check.record(options, "Curator: the options") });
  }

  toJSON(): SavedCurator {
    return writeJSON(contentsOf(this.state));
  }

  /** A typed curator as compact bytes. */
  toBytes(): Uint8Array {
    return writeBytes(contentsOf(this.state));
  }

  /** @internal */
  describe(): object {
    return { policy: this.policy, depth: this.depth, ranks: this.ranks(), values: this.values() };
  }
}

function emptyStore<T>(policy: Policy, type: NumberType | undefined, options: CuratorOptions<T>): WatchedStore<T> {
  const { onDrop, merge } = check.options(options, "Curator", ["onDrop", "merge"]);
  const store = new WatchedStore<T>(policy, type);
  store.onDrop = check.callback(onDrop, "Curator: onDrop");
  store.merge = check.callback(merge, "Curator: merge");
  store.merges = Boolean(merge);
  if (merge) wasm.check_merging(policy.spelling, "merge");
  return store;
}

/** Pushes all of a list or none, and reads only the values that survive. */
function pushSurvivors<T>(store: WatchedStore<T>, list: ArrayLike<T>, length: number): void {
  const [start, end] = [store.depth, store.depth + length];
  const ranks = store.policy.retainedIn(start, end, end);
  const survivors = Array.from(ranks, (rank) => list[rank - start]!);
  if (store.depth !== start) throw new TypeError("pushAll: reading the values pushed to this same curator");
  for (const value of survivors) store.type?.check(value);
  for (const value of survivors) store.expect(value);
  if (!store.areFew(length)) return store.skipTo(end, survivors);
  // A rank that will not survive may hold anything meanwhile.
  const filler = (store.type ? store.items[0] : 0) as T;
  for (let next = 0; store.depth < end;) store.push(ranks[next] === store.depth ? survivors[next++]! : filler);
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
  return { policy: store.policy, depth: store.depth, type: store.type, values: store.values(), merges: store.merges };
}

import * as check from "./check.js";
import * as wasm from "./engine.js";
import { listAt } from "./list.js";
import { NumberType, type NumberArray, type NumberArrayType } from "./number-type.js";
import { Policy, type PolicyLike } from "./policy.js";
import { readBytes, readJSON, writeBytes, writeJSON, type Contents, type SavedCurator } from "./saved.js";

export interface CuratorOptions<T> {
  /**
   * Called once for each value that is not kept, after the push that drops it is complete. If it
   * throws, that push's other values are still reported, and then the error goes on to the caller.
   */
  onDrop?: ((value: T, rank: number) => void) | undefined;
}

/** The most deposits planned in one call to WebAssembly. */
const LONGEST_PLAN = 256;
/** Beyond this many values, the engine moves them faster than a loop does. */
const LONG_MOVE = 100;
const NO_PLAN: Float64Array = new Float64Array(0);

/** The values that a policy retains from a stream, in a flat array. Ranks are computed, never stored. */
export class Curator<T = unknown, Values extends ArrayLike<T> = T[]> implements Iterable<[rank: number, value: T]> {
  readonly policy: Policy;
  readonly #onDrop: CuratorOptions<T>["onDrop"];
  #type: NumberType | undefined;
  /** With a `#type`, this is a typed array with room to spare. */
  #items: T[] = [];
  #size = 0;
  #depth = 0;
  /** For each coming deposit: how many strata it drops, then the index and rank of each. */
  #plan = NO_PLAN;
  #planAt = 0;

  constructor(policy: PolicyLike, options: CuratorOptions<T> = {}) {
    this.policy = Policy.parse(policy);
    const { onDrop } = check.options(options, "Curator", ["onDrop"]);
    if (onDrop !== undefined && typeof onDrop !== "function")
      throw new TypeError(`Curator: onDrop must be a function, got ${check.shown(onDrop)}`);
    this.#onDrop = onDrop;
  }

  /** A curator that keeps numbers in a typed array, such as `Float32Array`, and can save them as bytes. */
  static typed<A extends NumberArray>(
    policy: PolicyLike,
    array: NumberArrayType<A>,
    options?: CuratorOptions<A[number]>,
  ): Curator<A[number], A> {
    return Curator.#restore({ policy: Policy.parse(policy), depth: 0, type: NumberType.of(array), values: [] }, options);
  }

  /** Restores what `JSON.stringify(curator)` wrote, once parsed. */
  static fromJSON<T = unknown, Values extends ArrayLike<T> = T[]>(
    json: unknown,
    options?: CuratorOptions<T>,
  ): Curator<T, Values> {
    return Curator.#restore(readJSON(json), options);
  }

  /** Restores what `toBytes`, or Rust's `to_bytes`, wrote. The bytes name their own array type. */
  static fromBytes<A extends NumberArray = Exclude<NumberArray, BigInt64Array | BigUint64Array>>(
    bytes: Uint8Array | ArrayBuffer,
    options?: CuratorOptions<A[number]>,
  ): Curator<A[number], A> {
    return Curator.#restore(readBytes(bytes), options);
  }

  static #restore<T, Values extends ArrayLike<T>>(
    { policy, depth, type, values }: Contents,
    options?: CuratorOptions<T>,
  ): Curator<T, Values> {
    const curator = new Curator<T, Values>(policy, options);
    curator.#type = type;
    curator.#depth = depth;
    if (type) curator.#items = new type.array(0) as unknown as T[];
    for (const value of values) curator.#append(value as T);
    return curator;
  }

  /** How many values have been pushed. */
  get depth(): number {
    return this.#depth;
  }

  /** How many values are held. */
  get size(): number {
    return this.#size;
  }

  /** Deposits one value. If it is refused, nothing changes. */
  push(value: T): void {
    this.#type?.check(value);
    if (this.#planAt === this.#plan.length) this.#planAhead();
    const plan = this.#plan;
    const start = this.#planAt + 1;
    const end = (this.#planAt = start + 2 * (plan[start - 1]! | 0));
    const dropped = this.#onDrop && end > start ? this.#planned(start, end) : undefined;
    if (end > start) this.#remove(plan, start, end, 2);
    this.#append(value);
    this.#depth++;
    if (dropped) this.#report(dropped);
  }

  /**
   * Deposits many values. From an array, a typed array or any `{ length }`, it takes all or none and
   * reads only those that survive. From another iterable, or with `onDrop`, it pushes each in turn.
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
    const indexed = values as ArrayLike<T>;
    const [start, length] = [this.#depth, check.whole(indexed.length, "pushAll: the length")];
    wasm.select(this.policy);
    const depth = wasm.check_room(start, length);
    if (this.#onDrop) {
      for (let index = 0; index < length; index++) this.push(indexed[index]!);
      return;
    }
    const dropped = listAt(wasm.dropped_indices(start, length));
    const survivors = Array.from(listAt(wasm.retained_in(start, depth, depth)), (rank) => indexed[rank - start]!);
    if (this.#depth !== start) throw new TypeError("pushAll: reading the values pushed to this same curator");
    for (const value of survivors) this.#type?.check(value);
    if (dropped.length > 0) this.#remove(dropped, 0, dropped.length, 1);
    for (const value of survivors) this.#append(value);
    [this.#depth, this.#plan, this.#planAt] = [depth, NO_PLAN, 0];
  }

  /** The ranks held, ascending. */
  ranks(): Float64Array {
    return this.policy.retained(this.#depth);
  }

  /** A copy of the values held, oldest first. */
  values(): Values {
    return this.#items.slice(0, this.#size) as unknown as Values;
  }

  /** The value of `rank`, if it is held. */
  get(rank: number): T | undefined {
    return this.#items[this.policy.indexOf(rank, this.#depth)];
  }

  /** The rank and value held at `rank`, or else nearest before it; `undefined` only when empty. */
  atOrBefore(rank: number): [rank: number, value: T] | undefined {
    const index = this.policy.countBelow(Math.min(check.whole(rank, "the rank") + 1, this.#depth), this.#depth) - 1;
    return index < 0 ? undefined : [this.policy.rankAt(index, this.#depth), this.#items[index]!];
  }

  /** Each rank held from `from` up to, but not including, `to`, and its value. */
  range(from: number, to: number = this.#depth): [rank: number, value: T][] {
    const ranks = this.policy.retainedIn(from, to, this.#depth);
    const first = this.policy.countBelow(from, this.#depth);
    return Array.from(ranks, (rank, index) => [rank, this.#items[first + index]!]);
  }

  /** Each rank held and its value, oldest first, as they stand when the iteration begins. */
  [Symbol.iterator](): IterableIterator<[rank: number, value: T]> {
    return this.range(0).values();
  }

  /** A curator that goes on by itself. It shares the values, and so does not inherit `onDrop`. */
  clone(options?: CuratorOptions<T>): Curator<T, Values> {
    return Curator.#restore(this.#contents(), options);
  }

  toJSON(): SavedCurator {
    return writeJSON(this.#contents());
  }

  /** A typed curator as compact bytes. */
  toBytes(): Uint8Array {
    return writeBytes(this.#contents());
  }

  #contents(): Contents {
    return { policy: this.policy, depth: this.#depth, type: this.#type, values: this.#items.slice(0, this.#size) };
  }

  /** Plans grow with use, so that a short-lived curator pays for few deposits that it never makes. */
  #planAhead(): void {
    wasm.select(this.policy);
    this.#plan = wasm.plan(this.#depth, Math.min(4 + this.#plan.length, LONGEST_PLAN));
    this.#planAt = 0;
  }

  /** Closes up over the ascending indices at `start`, `start + stride` and so on in `list`. */
  #remove(list: Float64Array, start: number, end: number, stride: number): void {
    const items = this.#items;
    let kept = list[start]! | 0;
    if (end - start === stride && this.#size - kept > LONG_MOVE) {
      if (this.#type) items.copyWithin(kept, kept + 1, this.#size);
      else items.splice(kept, 1);
      this.#size--;
      return;
    }
    for (let at = start; at < end; at += stride) {
      const stop = at + stride < end ? list[at + stride]! | 0 : this.#size;
      for (let index = (list[at]! | 0) + 1; index < stop; index++) items[kept++] = items[index]!;
    }
    if (!this.#type) while (items.length > kept) items.pop();
    this.#size = kept;
  }

  #append(value: T): void {
    if (this.#type && this.#size === this.#items.length) {
      const larger = new this.#type.array(Math.min(2 * this.#size + 8, this.policy.sizeCap));
      larger.set(this.#items as never);
      this.#items = larger as unknown as T[];
    }
    this.#items[this.#size++] = value;
  }

  #planned(start: number, end: number): [T, number][] {
    const dropped: [T, number][] = [];
    for (let at = start; at < end; at += 2) dropped.push([this.#items[this.#plan[at]!]!, this.#plan[at + 1]!]);
    return dropped;
  }

  #report(dropped: [T, number][]): void {
    const onDrop = this.#onDrop!;
    const errors: unknown[] = [];
    for (const [value, rank] of dropped) {
      try {
        onDrop(value, rank);
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors[0];
  }
}

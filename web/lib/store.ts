import * as wasm from "./engine.js";
import { gather, listAt, numbersAt } from "./list.js";
import type { NumberType } from "./number-type.js";
import type { Policy } from "./policy.js";

/** Settling has a fixed cost, which is shared among at least this many pushes. */
const LEAST_SLACK = 256;
/** The most deposits planned in one call to WebAssembly. */
const LONGEST_PLAN = 128;
const NO_PLAN: Float64Array = new Float64Array(0);

/**
 * A curator's values, pushed in constant time. Each rank held at the depth `settled` has a place, and so has
 * each one pushed since. A dropped value keeps its place until the store has grown by a quarter, and then it
 * settles: one pass closes up over them all. So unless someone must hear of a drop, a push only appends.
 */
export class Store<T> {
  type: NumberType | undefined = undefined;
  /** With a `type`, this is a typed array with room to spare. */
  items: T[] = [];
  /** How many places are in use. */
  length = 0;
  depth = 0;
  settled = 0;
  /** The depth at which it must settle again. */
  due = 0;
  /** For each coming deposit: how many values it drops, then the place and rank of each. */
  plan = NO_PLAN;
  planAt = 0;
  private planEnd = 0;

  constructor(readonly policy: Policy) {}

  /** Has a store that is still empty keep its values in a typed array. */
  useType(type: NumberType): void {
    this.type = type;
    this.items = new type.array(0) as unknown as T[];
  }

  /** How many pushes it takes between one settling and the next. A short stream reserves little. */
  get slack(): number {
    return Math.max(Math.min(LEAST_SLACK, 8 + this.depth), this.length >>> 2);
  }

  /** Makes sure that the next deposit is allowed and has a place. */
  prepare(): void {
    if (this.depth !== this.due) return;
    wasm.check_room(this.policy.key, this.depth, 1);
    this.settle(this.depth);
    this.due = Math.min(this.depth + this.slack, this.policy.maxDepth);
    this.reserve(this.length + this.due - this.depth);
  }

  /** Makes a deposit that has been prepared. */
  append(value: T): void {
    this.items[this.length++] = value;
    this.depth++;
  }

  /** Where the plan tells of the prepared deposit. Once asked, it must be asked of every deposit, and moved on. */
  planned(): number {
    if (this.planAt === this.planEnd) this.planAhead();
    return this.planAt;
  }

  /** Makes every deposit up to `later` at once, given the values that survive them. */
  jump(later: number, survivors: ArrayLike<T>): void {
    this.settle(later);
    this.reserve(this.length + survivors.length);
    for (let index = 0; index < survivors.length; index++) this.items[this.length++] = survivors[index]!;
  }

  /** The values held at the ranks from `from` up to, but not including, `to`. */
  valuesIn(from: number, to: number): T[] {
    const places = listAt(wasm.places(this.policy.key, this.settled, this.depth, from, to, this.depth));
    const values = this.type ? (new this.type.array(places.length) as unknown as T[]) : [];
    for (let index = 0; index < places.length; index++) values[index] = this.items[places[index]!]!;
    return values;
  }

  values(): T[] {
    return this.valuesIn(0, this.depth);
  }

  private settle(later: number): void {
    this.length = gather(this.items, wasm.places(this.policy.key, this.settled, this.depth, 0, this.depth, later));
    if (!this.type) this.items.length = this.length;
    this.depth = this.settled = this.due = later;
    this.planAt = this.planEnd = 0;
  }

  private planAhead(): void {
    const address = wasm.plan(this.policy.key, this.settled, this.depth, Math.min(this.due - this.depth, LONGEST_PLAN));
    ({ numbers: this.plan, length: this.planEnd } = numbersAt(address, this.plan));
    this.planAt = 0;
  }

  private reserve(length: number): void {
    if (!this.type || length <= this.items.length) return;
    const larger = new this.type.array(length);
    larger.set(this.items as never);
    this.items = larger as unknown as T[];
  }
}

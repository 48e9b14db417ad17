import { admit, allows, type Grid } from "../clock/grid.js";
import { DropList, foldsOf, type Merge } from "../curator/drops.js";
import { Store } from "../curator/store.js";
import { wasm } from "../engine/policy.js";
import { Policy } from "../policy/policy.js";

export type Entry<T> = readonly [time: number, value: T];

/** A timeline's values: for each bin of its grid, the earliest or the fold of all. */
export class Entries<T> {
  /** A bin with no value has `undefined`, and so has one that has been dropped. */
  private readonly store: Store<Entry<T> | undefined>;
  /** The latest value, unless that is its bin's own. */
  private latest: Entry<T> | undefined = undefined;
  private isAdding = false;
  size = 0;

  constructor(
    /** As of the last time that Rust was asked about. The store has the current depth. */
    public grid: Grid,
    readonly merge: Merge<T> | undefined,
  ) {
    const policy = Policy.parse(grid.policy);
    this.store = new Store(policy);
    this.store.skipTo(grid.depth, new Array<undefined>(policy.count(grid.depth)));
  }

  get depth(): number {
    return this.store.depth;
  }

  /** Adds an entry, and gives those that are no longer kept. If its time is refused or `merge` throws, nothing changes. */
  add(entry: Entry<T>): Entry<T>[] {
    if (this.isAdding) throw new TypeError("merge must not add to the timeline that calls it");
    const grid = allows(this.grid, entry[0]) ? this.grid : admit(this.grid, this.depth, entry[0]);
    const tick = wasm.tick_at(grid, entry[0]);
    const dropped: Entry<T>[] = [];
    this.isAdding = true;
    try {
      if (tick >= this.depth) this.addToNewBin(entry, tick + 1, dropped);
      else if (tick === this.depth - 1 && !this.merge) this.addToNewestBin(entry, dropped);
      else this.addToOldBin(entry, tick, dropped);
    } finally {
      this.isAdding = false;
    }
    this.grid = grid;
    return dropped;
  }

  /** The entries of the bins that hold any time from `from` to `to`, oldest first, and the latest. */
  around(from: number, to: number): Entry<T>[] {
    const bins = this.store.items.slice(Math.max(0, this.binAt(from)), this.binAt(to) + 1);
    return [...bins, this.latest].filter((entry) => entry !== undefined);
  }

  atOrBefore(time: number): Entry<T> | undefined {
    if (this.latest && this.latest[0] <= time) return this.latest;
    for (let index = this.binAt(time); index >= 0; index--) {
      const entry = this.store.items[index];
      if (entry && entry[0] <= time) return entry;
    }
    return undefined;
  }

  private addToNewBin(entry: Entry<T>, later: number, dropped: Entry<T>[]): void {
    const { store } = this;
    const list = new DropList();
    wasm.list_drops(store.policy.spelling, store.compactedAt, store.depth, later, list);
    const drops = list.drops.filter(({ index }) => store.items[index]);
    const heirs = drops.map(({ rank }) => this.binOf(rank, later));
    const expired = drops.filter((_, nth) => heirs[nth]! < 0).map(({ index }) => store.items[index]!);
    const folds = foldsOf(store.items, drops, heirs, (older, newer) => this.joined(older, newer!, dropped));

    const filled = folds.filter(({ index }) => !store.items[index]).length;
    this.size += filled - drops.length - (this.latest ? 1 : 0);
    for (const { index, value } of folds) store.items[index] = value;
    for (const { index } of drops) store.items[index] = undefined;
    for (const gone of expired) dropped.push(gone);
    if (this.latest) dropped.push(this.latest);
    this.latest = undefined;

    if (store.areFew(later - store.depth)) while (store.depth < later) store.append(undefined);
    else store.skipTo(later, new Array<undefined>(store.policy.count(later) - store.policy.countBelow(store.depth, later)));
    store.items[store.length - 1] = entry;
    this.size++;
  }

  /** It keeps the first of its values and the last. */
  private addToNewestBin(entry: Entry<T>, dropped: Entry<T>[]): void {
    const { items, length } = this.store;
    const all = [items[length - 1], this.latest, entry].filter((each) => each !== undefined).sort(([a], [b]) => a - b);
    if (all.length < 3) this.size++;
    items[length - 1] = all.shift();
    this.latest = all.pop();
    dropped.push(...all);
  }

  private addToOldBin(entry: Entry<T>, tick: number, dropped: Entry<T>[]): void {
    const index = this.binOf(tick, this.depth);
    if (index < 0) return void dropped.push(entry);
    const own = this.store.items[index];
    this.store.items[index] = this.joined(own, entry, dropped);
    if (!own) this.size++;
  }

  /** What a bin holds once `newer` has joined its own entry. Whatever is not kept is added to `dropped`. */
  private joined(older: Entry<T> | undefined, newer: Entry<T>, dropped: Entry<T>[]): Entry<T> {
    if (!older) return newer;
    const { merge } = this;
    const [first, second] = newer[0] < older[0] ? [newer, older] : [older, newer];
    if (!merge) {
      dropped.push(second);
      return first;
    }
    const value = merge(older[1], newer[1]);
    const kept = [older, newer].find(([, given]) => Object.is(given, value));
    dropped.push(...[older, newer].filter((given) => given !== kept));
    return [first[0], value];
  }

  /** Where the store has the last bin that starts at or before `time`, or −1. */
  private binAt(time: number): number {
    const tick = wasm.tick_at(this.grid, time);
    return tick < 0 ? -1 : this.binOf(tick, this.depth);
  }

  /** Where the store has the bin that covers a past tick at the depth `later`; −1 if the tick has then expired. */
  private binOf(tick: number, later: number): number {
    return wasm.stored_bin(this.store.policy.spelling, this.store.compactedAt, tick, later);
  }
}

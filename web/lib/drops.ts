import { Store } from "./store.js";

export type OnDrop<T> = (value: T, rank: number) => void;
export type Merge<T> = (older: T, newer: T) => T;

/** A store that follows each drop as it happens, if need be: to report it, to merge it, or to let go of an object. */
export class WatchedStore<T> extends Store<T> {
  onDrop: OnDrop<T> | undefined = undefined;
  merge: Merge<T> | undefined = undefined;
  /** Numbers cost nothing to hold on to, so until there is a callback or another sort of value it is false. */
  watching = false;
  /** For a place whose value has been merged: how far back the one lies that took it. Otherwise 0. */
  private mergedInto: Int32Array | undefined = undefined;
  /** The depth at which the store had settled when those marks were begun. */
  private mergesSince = -1;

  override jump(later: number, survivors: ArrayLike<T>): void {
    super.jump(later, survivors);
    for (let index = 0; index < survivors.length; index++) this.watching ||= this.needsRelease(survivors[index]!);
  }

  push(value: T): void {
    this.prepare();
    if (this.watching || this.needsRelease(value)) this.pushWatched(value);
    else this.append(value);
  }

  private needsRelease(value: T): boolean {
    return typeof value !== "number" && !this.type;
  }

  private pushWatched(value: T): void {
    this.watching = true;
    const start = this.planned() + 1;
    const end = start + 2 * (this.plan[start - 1]! | 0);
    if (this.merge && end > start) this.mergeDropped(start, end);
    this.planAt = end;
    this.append(value);
    if (end > start) this.release(start, end);
  }

  /** Every merge is made before anything changes, in case one throws. */
  private mergeDropped(start: number, end: number): void {
    const { items, plan, depth, type } = this;
    const merge = this.merge!;
    const mergedInto = this.currentMerges();
    const folds: { place: number; value: T; drops: number }[] = [];
    for (let at = start; at < end; at += 2) {
      const place = plan[at]! | 0;
      let before = place - 1;
      while (mergedInto[before]! > 0) before -= mergedInto[before]!;
      // If its neighbour goes too, both join the value before that.
      if (at === start || before !== plan[at - 2]) folds.push({ place: before, value: items[before]!, drops: 0 });
      const fold = folds[folds.length - 1]!;
      fold.value = merge(fold.value, items[place]!);
      fold.drops++;
      if (this.depth !== depth) throw new TypeError("merge must not push to the curator that calls it");
      type?.check(fold.value);
    }
    let at = start;
    for (const { place, value, drops } of folds) {
      items[place] = value;
      for (let drop = 0; drop < drops; drop++, at += 2) mergedInto[plan[at]!] = plan[at]! - place;
    }
  }

  /** Settling moves every value, so the marks start afresh after it. */
  private currentMerges(): Int32Array {
    if (this.mergesSince !== this.settled) {
      const places = this.length + this.due - this.depth;
      this.mergedInto = this.mergedInto && this.mergedInto.length >= places ? this.mergedInto.fill(0) : new Int32Array(places);
      this.mergesSince = this.settled;
    }
    return this.mergedInto!;
  }

  private release(start: number, end: number): void {
    const { plan, onDrop } = this;
    if (!onDrop) for (let at = start; at < end; at += 2) this.take(plan[at]! | 0);
    else if (end === start + 2) onDrop(this.take(plan[start]! | 0), plan[start + 1]!);
    else this.report(start, end, onDrop);
  }

  /** The callback may push, which moves values and plans anew, so all are taken out before it hears of any. */
  private report(start: number, end: number, onDrop: OnDrop<T>): void {
    const count = (end - start) >> 1;
    const values = new Array<T>(count);
    const ranks = new Array<number>(count);
    for (let index = 0; index < count; index++) {
      values[index] = this.take(this.plan[start + 2 * index]! | 0);
      ranks[index] = this.plan[start + 2 * index + 1]!;
    }
    let failure: { error: unknown } | undefined;
    for (let index = 0; index < count; index++) {
      try {
        onDrop(values[index]!, ranks[index]!);
      } catch (error) {
        failure ??= { error };
      }
    }
    if (failure) throw failure.error;
  }

  private take(place: number): T {
    const value = this.items[place]!;
    if (this.needsRelease(value)) this.items[place] = undefined as T;
    return value;
  }
}

// Drops: which values of a store go, what they are merged into, and how the user hears of them.

export type OnDrop<T> = (value: T, rank: number) => void;
export type Merge<T> = (older: T, newer: T) => T;

/** A value that leaves a store. */
export interface Drop {
  /** The depth of the deposit that drops it. */
  depth: number;
  rank: number;
  /** Where it is among the store's items. */
  index: number;
}

/** Drops, in order. `crates/wasm/src/store.rs` adds them one at a time, so that its own memory need not hold them. */
export class DropList {
  readonly drops: Drop[] = [];
  private passed = 0;

  add(depth: number, rank: number, index: number): void {
    this.drops.push({ depth, rank, index });
  }

  /** Those of the deposit made at `depth`, which is no less than the last depth asked for. */
  at(depth: number): Drop[] {
    const { drops } = this;
    while (this.passed < drops.length && drops[this.passed]!.depth < depth) this.passed++;
    let end = this.passed;
    while (end < drops.length && drops[end]!.depth === depth) end++;
    return drops.slice(this.passed, end);
  }
}

/** What the item at an index becomes, once dropped values have been merged into it. */
export interface Fold<T> {
  index: number;
  value: T;
}

/**
 * Merges each dropped item into its heir: the nearest item before it that stays. With an heir of −1 it expires.
 * This changes nothing, in case `merge` throws.
 */
export function foldsOf<T>(items: readonly T[], drops: readonly Drop[], heirs: readonly number[], merge: Merge<T>): Fold<T>[] {
  const folds: Fold<T>[] = [];
  for (let nth = 0; nth < drops.length; nth++) {
    const heir = heirs[nth]!;
    if (heir < 0) continue;
    if (nth === 0 || heir !== heirs[nth - 1]) folds.push({ index: heir, value: items[heir]! });
    const fold = folds[folds.length - 1]!;
    fold.value = merge(fold.value, items[drops[nth]!.index]!);
  }
  return folds;
}

/** Reports every value, even if the callback throws for some. Then it throws the first error. */
export function report<T>(dropped: readonly (readonly [rank: number, value: T])[], onDrop: OnDrop<T>): void {
  let failure: { error: unknown } | undefined;
  for (const [rank, value] of dropped) {
    try {
      onDrop(value, rank);
    } catch (error) {
      failure ??= { error };
    }
  }
  if (failure) throw failure.error;
}

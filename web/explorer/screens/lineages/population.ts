// A population that drifts: in each generation, every genome is the child of a random one from the last.
import { Column, Tree, type PolicyLike } from "dripstone";

export interface Drift {
  genomes: number;
  /** The founder is the first. */
  generations: number;
  seed: number;
}

/**
 * The true tree of the last generation, with its leaves numbered from the top down.
 *
 * It is drawn backwards, and only for the lineages that survive. That is the same in distribution as breeding every
 * generation, costs nothing once they have all met, and lets a seed keep its tree while the generations change.
 */
export function trueTree({ genomes, generations, seed }: Drift): Tree {
  const below = randomNumbers(seed);
  const parent = Array<number>(genomes).fill(-1);
  const rank = Array<number>(genomes).fill(generations - 1);
  let lineages = [...parent.keys()];
  for (let generation = generations - 2; lineages.length > 1; generation--) {
    const families = new Map<number, number[]>();
    for (const lineage of lineages) {
      const mother = generation > 0 ? below(genomes) : 0;
      families.set(mother, [...(families.get(mother) ?? []), lineage]);
    }
    lineages = [...families.values()].map((siblings) => {
      if (siblings.length === 1) return siblings[0]!;
      for (const sibling of siblings) parent[sibling] = rank.length;
      parent.push(-1);
      return rank.push(Math.max(0, generation)) - 1;
    });
  }
  const order = Tree.fromJSON({ parent, rank }).leafOrder();
  return Tree.fromJSON({ parent: [...order.map((leaf) => parent[leaf]), ...parent.slice(genomes)], rank });
}

/** The column of each leaf, handed down a tree whose nodes all come before their parents. */
export function inherit({ parent, rank, labels }: Tree, policy: PolicyLike, bits: number, seed: number): Column[] {
  const columns = Array<Column>(parent.length);
  for (let node = parent.length - 1; node >= 0; node--) {
    const inherited = columns[parent[node]!] ?? new Column(policy, { bits, seed });
    columns[node] = atDepth(inherited, rank[node]! + 1);
  }
  return columns.slice(0, labels.length);
}

/** A descendant of this depth, or the column itself if it is as deep already. */
function atDepth(ancestor: Column, depth: number): Column {
  if (ancestor.depth === depth) return ancestor;
  const column = ancestor.descendant();
  column.deposit(depth - column.depth);
  return column;
}

/** Whole numbers below a limit: a counter through MurmurHash3's finaliser, so that neighbouring seeds are unrelated. */
function randomNumbers(seed: number): (limit: number) => number {
  const mix = (value: number): number => {
    value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
    value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
    return (value ^ (value >>> 16)) >>> 0;
  };
  let counter = mix(seed);
  return (limit) => Math.floor((mix(counter++) / 2 ** 32) * limit);
}

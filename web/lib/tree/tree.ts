import * as check from "../check.js";
import { wasm } from "../engine/policy.js";

/** What `toJSON` gives. A tree that is written by hand needs only `parent` and `rank`. */
export interface SavedTree {
  format?: string;
  version?: number;
  parent: number[];
  rank: number[];
  labels?: string[];
}

/** How a rebuilt tree differs from the true one. A branching is any node but a leaf or the root. */
export interface TreeComparison {
  /** How many branchings the true tree has. */
  branchings: number;
  /** How many of those the rebuilt tree has too, with exactly the same leaves below them. */
  found: number;
  /** The others, as nodes of the true tree. */
  lost: number[];
  /** The nodes of the rebuilt tree that match no true branching. */
  invented: number[];
}

/** @internal A tree as a binding gives it. */
export interface TreeArrays {
  parent: Int32Array;
  rank: Float64Array;
  leaves: number;
}

/** A rooted tree whose nodes are numbered from 0, the leaves first. `buildTree` and `Tree.fromJSON` make one. */
export class Tree {
  /** @internal Consoles show it, and bundlers rename classes. */
  static readonly name = "Tree";

  /** Each node's parent, or −1 at the root. */
  readonly parent: Int32Array;
  /** A leaf's newest rank, or the last rank that a node's descendants are seen to share: −1 if they share none. */
  readonly rank: Float64Array;
  /** One for each leaf. By default they are the leaves' numbers. */
  readonly labels: readonly string[];

  /** @internal */
  constructor({ parent, rank, leaves }: TreeArrays, labels: readonly string[] | undefined) {
    this.parent = parent;
    this.rank = rank;
    this.labels = labels ? [...labels] : Array.from({ length: leaves }, (_, leaf) => String(leaf));
  }

  /** Reads a saved tree, or one of your own, such as the true tree of a simulation. */
  static fromJSON(saved: unknown): Tree {
    const given = check.record(saved, "a tree");
    const plain = { ...given, parent: asArray(given["parent"]), rank: asArray(given["rank"]) };
    return new Tree(wasm.read_tree(plain) as TreeArrays, given["labels"] as string[] | undefined);
  }

  /** Newick text, with branch lengths in generations. */
  toNewick(): string {
    return wasm.to_newick(this.toJSON());
  }

  /** A table in the ALife phylogeny standard, whose `id` is the node's number. */
  toCsv(): string {
    return wasm.to_alife_csv(this.toJSON());
  }

  toJSON(): SavedTree {
    return { ...wasm.tree_format(), parent: [...this.parent], rank: [...this.rank], labels: [...this.labels] };
  }

  /** The leaves as Newick lists them, and as a figure does from its top down. */
  leafOrder(): number[] {
    return [...wasm.leaf_order(this.toJSON())];
  }

  /** Scores this tree against the true tree of the same leaves, which are matched by number. */
  compare(truth: Tree): TreeComparison {
    if (!(truth instanceof Tree)) throw new TypeError(`compare: expected a Tree, got ${check.shown(truth)}`);
    const [own, other] = [this.toJSON(), truth.toJSON()];
    const lost = [...wasm.clades_missing_from(other, own)];
    const invented = [...wasm.clades_missing_from(own, other)];
    const branchings = Math.max(0, truth.parent.length - truth.labels.length - 1);
    return { branchings, found: branchings - lost.length, lost, invented };
  }
}

/** A tree that has been through `structuredClone` has typed arrays where JSON has plain ones. */
function asArray(value: unknown): unknown {
  return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
}

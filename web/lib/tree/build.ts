import * as check from "../check.js";
import { Column } from "../column/column.js";
import { checkAlike } from "../column/parts.js";
import { wasm } from "../engine/policy.js";
import { Tree, type TreeArrays } from "./tree.js";

export interface TreeOptions {
  /** A name for each column, in order. */
  labels?: readonly string[] | undefined;
  /** Called up to 100 times as the columns are placed. */
  onProgress?: ((placed: number, total: number) => void) | undefined;
}

/** The family tree that columns of one policy and width show. Its first nodes are the columns, in order. */
export function buildTree(columns: readonly Column[], options: TreeOptions = {}): Tree {
  const { labels, onProgress } = check.options(options, "buildTree", ["labels", "onProgress"]);
  check.callback(onProgress, "buildTree: onProgress");
  const parts = Array.from(check.list(columns, "buildTree: the columns"), Column.partsOf);
  if (!parts[0]) throw new RangeError("buildTree: a tree needs at least one column, got none");
  checkAlike(parts, "buildTree");
  if (labels !== undefined) checkLabels(labels, parts.length);

  const depths = Float64Array.from(parts, ({ depth }) => depth);
  const lengths = Uint32Array.from(parts, ({ packed }) => packed.length);
  const allPacked = new Uint8Array(lengths.reduce((sum, length) => sum + length, 0));
  let end = 0;
  for (const { packed } of parts) {
    allPacked.set(packed, end);
    end += packed.length;
  }
  const report = (placed: number): void => onProgress?.(placed, parts.length);
  const arrays = wasm.build_tree(parts[0].policy.spelling, parts[0].bits, depths, lengths, allPacked, report);
  return new Tree(arrays as TreeArrays, labels);
}

function checkLabels(labels: unknown, count: number): void {
  const given = check.list(labels, "buildTree: labels");
  if (given.length !== count)
    throw new RangeError(`buildTree: labels must have one text for each of the ${count} columns, got ${given.length}`);
  for (const label of given) check.text(label, "buildTree: a label");
}

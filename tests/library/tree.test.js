import { buildTree, Column, Tree } from "dripstone";
import { layout, toSvg } from "dripstone/plot";
import assert from "node:assert/strict";
import test from "node:test";
import { range, reference, sample } from "../support/files.js";

function ancestors({ parent }, leaf) {
  const nodes = [];
  for (let node = parent[leaf]; node >= 0; node = parent[node]) nodes.push(node);
  return nodes;
}

/** The sets of leaves below each inner node, as sorted text. */
function clades(tree) {
  const below = tree.labels.flatMap((_, leaf) => ancestors(tree, leaf).map((node) => ({ node, leaf })));
  const inner = range(tree.parent.length - tree.labels.length, tree.labels.length);
  return inner.map((node) => below.flatMap((pair) => (pair.node === node ? [pair.leaf] : [])).join()).sort();
}

const asText = (sets) => sets.map(String).sort();

function family() {
  const founder = new Column("fr:1", { bits: 64, seed: 1 });
  const [aunt, mother] = [founder.descendant(), founder.descendant()];
  mother.deposit(3);
  return [mother.descendant(), aunt, mother.descendant()];
}

test("the first nodes are the columns, and each other has the last rank that they share", () => {
  const tree = buildTree(family(), { labels: ["sister", "aunt", "brother"] });
  assert.deepEqual(tree.parent, Int32Array.of(4, 3, 4, -1, 3));
  assert.deepEqual(tree.rank, Float64Array.of(5, 1, 5, 0, 4));
  assert.equal(tree.toNewick(), "((sister:1,brother:1):4,aunt:1);\n");
  assert.deepEqual(tree.leafOrder(), [0, 2, 1]);
  const strangers = buildTree([1, 2].map((seed) => new Column("rpr:1", { bits: 64, seed })));
  assert.deepEqual([...strangers.rank], [0, 0, -1]);
});

test("clades are hstrat's", () => {
  for (const { policy, bits, packets, build_tree_searchtable } of reference("trees")) {
    const columns = packets.map((packet) => Column.fromPacket(Buffer.from(packet, "hex"), policy, { bits }));
    assert.deepEqual(clades(buildTree(columns)), asText(build_tree_searchtable));
  }
});

test("DendroPy and Biopython read the Newick as the tree that was written, and hstrat the CSV", () => {
  const readings = reference("tree-readings");
  assert.equal(readings.length, 3);
  for (const { tree: saved, newick, csv, dendropy, biopython, hstrat } of readings) {
    const tree = Tree.fromJSON(saved);
    assert.deepEqual([tree.toNewick(), tree.toCsv()], [newick, csv]);
    const { rank, labels } = tree;
    const lengths = (leaf) => [leaf, ...ancestors(tree, leaf)].slice(0, -1).map((node) => rank[node] - rank[tree.parent[node]]);
    const height = (leaf) => rank[leaf] - Math.min(...rank);
    assert.deepEqual(
      dendropy,
      tree.leafOrder().map((leaf) => [labels[leaf], lengths(leaf)]),
    );
    assert.deepEqual(biopython, tree.leafOrder().map(height));
    assert.deepEqual(
      { ...hstrat, clades: asText(hstrat.clades) },
      {
        valid: true,
        labels: labels.map((label) => label.replace(/^[=-]/, "'$&")),
        depths: labels.map((_, leaf) => height(leaf) + 1),
        clades: clades(tree),
      },
    );
  }
});

test("a comparison counts the true branchings that were found, and names the rest", () => {
  const truth = Tree.fromJSON({ parent: [6, 6, 7, 7, 5, -1, 5, 5], rank: [9, 9, 9, 9, 9, 0, 4, 6] });
  const rebuilt = Tree.fromJSON({ parent: [6, 6, 7, 5, 7, -1, 5, 5], rank: [9, 9, 9, 9, 9, 0, 4, 2] });
  assert.deepEqual(rebuilt.compare(truth), { branchings: 2, found: 1, lost: [7], invented: [7] });
  assert.deepEqual(truth.compare(truth), { branchings: 2, found: 2, lost: [], invented: [] });
});

test("a tree is saved, cloned and drawn, and its labels stay text", () => {
  const saved = sample("tree-v1.json").toString().trim();
  const tree = Tree.fromJSON(JSON.parse(saved));
  assert.equal(JSON.stringify(tree), saved);
  assert.deepEqual(Tree.fromJSON(structuredClone(tree)), tree);
  assert.equal(toSvg({ kind: "tree", tree }), toSvg({ kind: "tree", tree: JSON.parse(saved) }));
  assert.match(layout({ kind: "tree", tree }).description, /last share generation 2\b/);
  const svg = toSvg({ kind: "tree", tree: buildTree(family(), { labels: ["<script>", "a&b", "\0"] }) });
  assert.ok(svg.includes("&lt;script") && !svg.includes("<script") && !svg.includes("\0"));
});

test("progress is reported, and a callback that throws does no harm", () => {
  const founder = new Column("crpr:20", { bits: 8, seed: 1 });
  const [columns, reports] = [range(1001).map(() => founder.descendant()), []];
  const tree = buildTree(columns, { onProgress: (...report) => reports.push(report) });
  assert.ok(reports.length > 50 && reports.length <= 100);
  assert.deepEqual(reports.at(-1), [1001, 1001]);
  assert.throws(() => buildTree(columns, { onProgress: () => assert.fail("enough") }), /enough/);
  assert.deepEqual(buildTree(columns), tree);
});

test("bad columns, labels and trees are refused with the cause", () => {
  const column = (policy, bits) => new Column(policy, { bits });
  for (const [attempt, name, message] of [
    [() => buildTree([]), "RangeError", /at least one column/],
    [() => buildTree([column("fr:1", 8), column("fr:2", 8)]), "RangeError", /one policy.*column 1 has fr:2/],
    [() => buildTree([column("fr:1", 8), column("fr:1", 2)]), "RangeError", /width.*column 1 has fr:1 with 2 bits/],
    [() => buildTree([column("fr:1", 8), {}]), "TypeError", /expected a Column/],
    [() => buildTree(column("fr:1", 8)), "TypeError", /must be an array/],
    [() => buildTree(family(), { labels: ["a"] }), "RangeError", /each of the 3 columns, got 1/],
    [() => buildTree(family(), { labels: [1, 2, 3] }), "TypeError", /a label must be a string/],
    [() => buildTree(family(), { label: [] }), "TypeError", /unknown option "label"/],
    [() => Tree.fromJSON({ rank: [0] }), "TypeError", /parent must be an array/],
    [() => Tree.fromJSON({ parent: [-1], rank: [0.5] }), "RangeError", /whole number/],
    [() => Tree.fromJSON({ parent: [-1], rank: [0], version: 2 }), "RangeError", /newer/],
    [() => Tree.fromJSON({ format: "dripstone-series" }), "RangeError", /not a saved tree/],
    [() => buildTree(family()).compare({}), "TypeError", /expected a Tree/],
  ]) {
    assert.throws(attempt, { name, message });
  }
});

// Trees for other tools to read: ordinary ones, one with awkward labels, and one of unrelated lineages.
import { buildTree, type Column, type Tree } from "dripstone";
import { inherit, trueTree } from "../../web/explorer/screens/lineages/population.js";

const AWKWARD_LABELS = [
  "a b",
  "a_b",
  "it's",
  "(x,y):1;",
  "[note]",
  'say "hi"',
  "two\nlines",
  "Δ 🌳",
  "=1+1",
  "-5",
  " padded ",
  "007",
];

export function treesToRead(): { tree: Tree; newick: string; csv: string }[] {
  const bred = (genomes: number, seed: number): Column[] => {
    const columns = inherit(trueTree({ genomes, generations: 60, seed }), "rpr:2", 16, seed);
    columns.forEach((column, index) => column.deposit(index % 3));
    return columns;
  };
  const trees = [
    buildTree(bred(20, 1)),
    buildTree(bred(AWKWARD_LABELS.length, 2), { labels: AWKWARD_LABELS }),
    buildTree([...bred(4, 3), ...bred(3, 4)]),
  ];
  return trees.map((tree) => ({ tree, newick: tree.toNewick(), csv: tree.toCsv() }));
}

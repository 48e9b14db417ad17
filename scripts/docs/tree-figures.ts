// The pictures of docs/trees.md, whose data has to be computed.
import { buildTree, Series } from "dripstone";
import { toSvg } from "dripstone/plot";
import { writeFileSync } from "node:fs";
import { inherit, trueTree } from "../../web/explorer/screens/lineages/population.js";
import { mean, recovery, ROOMS } from "../bench/clades.js";

export function drawTreeFigures(): void {
  const truth = trueTree({ genomes: 24, generations: 150, seed: 1 });
  const tree = buildTree(inherit(truth, "dpr-tapered:16", 3, 1));
  writeFileSync("docs/images/tree.svg", toSvg({ kind: "tree", tree, trueTree: truth, axis: "age", theme: "auto" }));

  const series = (["recent", "crpr", "dpr-tapered"] as const).map((family) => {
    const byRoom = new Series("fr:1", { every: { steps: 1 } });
    for (const bytes of ROOMS) byRoom.add(mean(recovery(family, bytes).found), bytes);
    return byRoom;
  });
  const figure = toSvg({
    kind: "series",
    series,
    labels: ["recent (recent detail)", "crpr (recent detail)", "dpr-tapered (even coverage)"],
    points: true,
    values: [0, 102],
    xLabel: "Bytes of fingerprints in each genome",
    yLabel: "True branchings found, %",
    description: "At every room, recent finds far more of the true branchings than dpr-tapered. So does crpr, from 16 bytes.",
    captions: false,
    height: 340,
    theme: "auto",
  });
  writeFileSync("docs/images/trees-found.svg", figure);
}

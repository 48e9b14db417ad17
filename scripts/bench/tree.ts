// `buildTree` beside hstrat's two builders, and beside itself with a tenth of the columns.
import { buildTree, Column } from "dripstone";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inherit, trueTree } from "../../web/explorer/screens/lineages/population.js";
import { ask } from "../shell.js";
import { withPeer } from "./peer.js";
import { asyncRounds, bytes, heading, rounds, row, timed } from "./table.js";

interface Population {
  file: string;
  columns: Column[];
}

/** After 1,000 generations of drift. Each column then has fewer than `spread` more, so that their depths differ. */
function population(folder: string, genomes: number, spread: number): Population {
  const bred = inherit(trueTree({ genomes, generations: 1000, seed: 1 }), "crpr:64", 8, 1);
  bred.forEach((column, index) => column.deposit((index * 7919) % spread));
  const [file, records] = [join(folder, `${genomes}-${spread}.json`), Column.populationToRecords(bred, { ranks: false })];
  writeFileSync(file, JSON.stringify(records));
  return { file, columns: Column.populationFromRecords(records) };
}

/** What is live, beyond the columns, when the last of them has been placed. It needs a process of its own. */
function memoryFor({ file }: Population): number {
  const script = `
    const { buildTree, Column } = require("dripstone");
    const used = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().external);
    const columns = (() => Column.populationFromRecords(JSON.parse(fs.readFileSync(process.argv[1], "utf8"))))();
    const before = used();
    buildTree(columns, { onProgress: (placed, total) => placed === total && console.log(used() - before) });`;
  return Number(ask(process.execPath, ["--expose-gc", "-e", script, file], { stdio: ["ignore", "pipe", 2] }));
}

export async function tree(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "dripstone-"));
  const time = ({ columns }: Population): number => timed(() => buildTree(columns));
  try {
    heading("buildTree: ten times the columns", "100,000", "10,000");
    for (const spread of [1, 1000]) {
      const [large, small] = [population(folder, 100_000, spread), population(folder, 10_000, spread)];
      const depths = spread === 1 ? "one depth" : "1,000 depths";
      row(
        `time, ${depths}`,
        rounds(() => [time(large), time(small)] as const, 3),
        { atMost: 15 },
      );
      row(`memory, ${depths}`, [[memoryFor(large), memoryFor(small)]], { atMost: 10 }, bytes);
    }

    heading("buildTree: beside hstrat", "hstrat", "dripstone");
    await withPeer("tree_peer.py", async (askPeer) => {
      for (const [builder, genomes, count, atLeast] of [
        ["build_tree", 1000, 3, 50],
        ["build_tree_searchtable", 1000, 3, 5],
        ["build_tree_searchtable", 100_000, 1, 5],
      ] as const) {
        const own = population(folder, genomes, 1);
        const both = async () => [await askPeer(`${builder} ${own.file}`), time(own)] as const;
        row(`${builder}, ${genomes.toLocaleString("en-US")} columns`, await asyncRounds(both, count), { atLeast });
      }
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

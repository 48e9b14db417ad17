// Rewrites the reference data from the answers of hstrat, downstream and whisper, and then has other tools read the columns and trees that Dripstone wrote.
import { writeFileSync } from "node:fs";
import { buildLibrary } from "../build/library.js";
import { peerPython } from "../setup/python.js";
import { run } from "../shell.js";

const python = await peerPython();
run(python, ["tests/reference/generate.py"]);
run(python, ["tests/reference/whisper_points.py"]);

await buildLibrary();
const { catalogue, Column, mrcaBounds } = await import("dripstone");
const families = catalogue()
  .filter(({ hstrat }) => hstrat)
  .flatMap(({ examples }) => examples)
  .flatMap((policy) =>
    [1, 3, 8, 13, 64].map((bits) => {
      const founder = new Column(policy, { bits, seed: bits });
      founder.deposit(3000);
      const [a, b] = [founder.descendant(), founder.descendant()];
      a.deposit(40);
      b.deposit(700);
      const columns = [a, b].map((column) => ({
        packet: Buffer.from(column.toPacket()).toString("hex"),
        records: column.toRecords({ ranks: column === a }),
        strata: Array.from(column.fingerprints(), (fingerprint, index) => [column.ranks()[index], String(fingerprint)]),
      }));
      return { policy, bits, columns, population: Column.populationToRecords([a, b]), bounds: mrcaBounds(a, b) };
    }),
  );
writeFileSync("build/columns.json", JSON.stringify(families));
run(python, ["tests/reference/generate.py", "--read", "build/columns.json"]);

const { treesToRead } = await import("../reference/trees.js");
writeFileSync("build/trees.json", JSON.stringify(treesToRead()));
run(python, ["tests/reference/tree_readers.py", "build/trees.json"]);

#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { catalogue } from "dripstone";
import { readFileSync } from "node:fs";
import { addChoose } from "./commands/choose.js";
import { addCurate } from "./commands/curate.js";
import { addExplore } from "./commands/explore.js";
import { addFigures } from "./commands/figures.js";
import { addPlot } from "./commands/plot.js";
import { addRanks } from "./commands/ranks.js";
import { addSummarize } from "./commands/summarize.js";
import { addTree } from "./commands/tree.js";
import { messageOf, tell } from "./output.js";
import { packageFile } from "./package-files.js";

const MISTAKE = 2;

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") tell(`cannot write the output: ${error.message}`);
  process.exit(error.code === "EPIPE" ? 0 : MISTAKE);
});
process.stderr.on("error", () => {});

const { version } = JSON.parse(readFileSync(packageFile("../package.json"), "utf8")) as { version: string };
const policies = (): string =>
  catalogue()
    .map(({ examples, summary }) => `  ${examples[1].padEnd(23)}${summary}`)
    .join("\n");

const program = new Command("dripstone")
  .description("See, choose and use stream curation policies.")
  .version(version)
  .exitOverride()
  .configureOutput({ outputError: (message) => tell(message.replace(/^error: /, "")) })
  .addHelpText(
    "after",
    () => `
Policies:
${policies()}

Examples:
  dripstone explore
  dripstone plot rpr:4 --depth 1e6 -o drip.png
  dripstone choose --max-size 100 --depth 1e9 --favor recent --all
  dripstone curate recent:64 app.log
  dripstone summarize recent:200 sensor.csv -o chart.svg
  dripstone tree population.json -o tree.nwk`,
  );
for (const add of [addExplore, addPlot, addFigures, addRanks, addChoose, addCurate, addSummarize, addTree]) add(program);

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) tell(messageOf(error));
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : MISTAKE;
}

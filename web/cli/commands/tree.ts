import { Option, type Command } from "commander";
import { addChartFlags } from "../chart-flags.js";
import type { TreeFlags } from "../tree.js";

export function addTree(program: Command): void {
  const command = program
    .command("tree")
    .description("rebuild a population's family tree from its columns")
    .argument("[file]", "hstrat's population records, gzipped or not; stdin by default")
    .option("-o, --output <file>", "ending in .nwk, .csv, .json, .svg, .png or .pdf; stdout by default")
    .addOption(
      new Option("--format <format>", "by default what the output's name says, or else newick").choices([
        "newick",
        "csv",
        "json",
        "svg",
      ]),
    )
    .option("--labels <file>", "a name for each column, one on a line; their numbers from 0 by default")
    .option("-q, --quiet", "print no progress or summary");
  addChartFlags(command, "rank, which is the generation, or logarithmic age, which suits large trees")
    .addHelpText(
      "after",
      `
Examples:
  dripstone tree population.json > tree.nwk
  dripstone tree population.json.gz --labels names.txt -o tree.csv
  dripstone tree population.json --axis age -o tree.svg`,
    )
    .action(async (file: string | undefined, flags: TreeFlags) => (await import("../tree.js")).tree(file, flags));
}

import { Option, type Command } from "commander";
import type { SummarizeFlags } from "../summarize.js";
import { addReadingFlags } from "../reading-flags.js";
import { FONT_OPTION } from "./plot.js";

export function addSummarize(program: Command): void {
  const command = program
    .command("summarize")
    .alias("summarise")
    .description("print the count, minimum, mean and maximum of a column, over all of its history")
    .argument("<policy>", "such as recent:200")
    .argument("[file]", "a table or JSON Lines, gzipped or not; stdin by default")
    .option("--value <column>", "its name, or its number from 1; guessed by default")
    .option("--time <column>", "its name, or its number from 1; guessed by default")
    .option("--no-time", "go by rank")
    .option("--every <duration>", "the length of a tick, such as 5m; guessed by default")
    .option("--json", "print JSON")
    .option("-o, --output <file>", "draw a chart, as SVG, PNG or PDF")
    .addOption(new Option("--day-first", "01/02/2024 is in February").conflicts("monthFirst"))
    .option("--month-first", "01/02/2024 is in January")
    .addOption(new Option("--decimal <mark>", "guessed by default").choices(["point", "comma", ".", ","]))
    .addOption(new Option("--time-unit <unit>", "of times that are numbers").choices(["s", "ms", "us", "ns", "excel", "year"]))
    .option("--max-jump <duration>", "leave out a time that is further than this from the others; 10y by default");
  addReadingFlags(command, ["jsonl", "csv", "tsv"])
    .optionsGroup("For the chart:")
    .addOption(new Option("--axis <axis>", "rank, which is time if there is any, or logarithmic age").choices(["rank", "age"]))
    .option("--title <text>", "in place of the generated one")
    .option("--theme <word>", "light, dark, print or auto")
    .option("--width <pixels>", "of the figure")
    .option("--height <pixels>", "of the figure")
    .option("--scale <number>", "a PNG's pixels for each of the figure's")
    .option(...FONT_OPTION)
    .addHelpText(
      "after",
      `
Examples:
  dripstone summarize recent:200 sensor.csv
  dripstone summarize recent:200 sensor.csv --value level --time timestamp --every 5m -o chart.svg
  dripstone summarize recent:500 metrics.jsonl --value cpu.load --state cpu.state --resume`,
    )
    // Loaded only now, so that other commands do not wait for the date library.
    .action(async (policy: string, file: string | undefined, flags: SummarizeFlags) =>
      (await import("../summarize.js")).summarize(policy, file, flags),
    );
}

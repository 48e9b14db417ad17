import { Option, type Command } from "commander";
import { addChartFlags } from "../chart-flags.js";
import type { SummarizeFlags } from "../summarize.js";
import { addReadingFlags } from "../reading-flags.js";

const gathered = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function addSummarize(program: Command): void {
  const command = program
    .command("summarize")
    .alias("summarise")
    .description("print the count, minimum, mean and maximum of a column, over all of its history")
    .argument("<policy>", "such as recent:200, or a retention such as 1m:1d,1h:30d")
    .argument("[file]", "a table, JSON Lines or a JSON array, gzipped or not; stdin by default")
    .option("--value <column>", "its name, or its number from 1; guessed by default")
    .option("--time <columns>", "its name or number, or several as in year,month,day; guessed by default")
    .option("--no-time", "go by rank")
    .addOption(new Option("--step <column>", "go by this count, such as a training step").conflicts(["time", "timeUnit"]))
    .option("--every <tick>", "a duration such as 5m; month, quarter or year; with --step, a count. Guessed by default")
    .option("--where <column=text>", "take only the records that have this; repeatable", gathered)
    .option("--pool", "put several series that are in one table together")
    .option("--missing <value>", "a value that stands for none, such as -9999; repeatable", gathered)
    .option("--only-newer", "with --state, pass over records no later than the state's latest")
    .option("--sum", "add a column with each bin's sum")
    .option("--no-pool", "turn off a state's --pool")
    .option("--no-only-newer", "turn off a state's --only-newer")
    .option("--no-sum", "turn off a state's --sum")
    .option("--json", "print JSON")
    .option("-o, --output <file>", "draw a chart, as SVG, PNG or PDF")
    .addOption(new Option("--day-first", "01/02/2024 is in February").conflicts("monthFirst"))
    .option("--month-first", "01/02/2024 is in January")
    .addOption(new Option("--decimal <mark>", "guessed by default").choices(["point", "comma", ".", ","]))
    .addOption(new Option("--time-unit <unit>", "of times that are numbers").choices(["s", "ms", "us", "ns", "excel", "year"]))
    .option("--max-jump <duration>", "leave out a time that is further than this from the others, and no other");
  addReadingFlags(command, ["jsonl", "csv", "tsv"]);
  addChartFlags(command, "rank, which is time if there is any, or logarithmic age")
    .addHelpText(
      "after",
      `
Examples:
  dripstone summarize recent:200 sensor.csv
  dripstone summarize recent:200 sensor.csv --value level --time timestamp --every 5m -o chart.svg
  dripstone summarize 1m:1d,1h:30d history.csv --where entity_id=sensor.hall --missing -9999
  dripstone summarize recent:100 sales.csv --time year,month --every quarter --sum
  dripstone summarize recent:200 training.csv --step step --value loss
  dripstone summarize recent:500 metrics.jsonl --value cpu.load --state cpu.state --resume`,
    )
    // Loaded only now, so that other commands do not wait for the date library.
    .action(async (policy: string, file: string | undefined, flags: SummarizeFlags) =>
      (await import("../summarize.js")).summarize(policy, file, flags),
    );
}

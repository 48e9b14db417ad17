import { Option, type Command } from "commander";
import { choose, formatCount, parseCount, type Choice, type Demands } from "dripstone";
import { flagFor } from "../flag.js";
import { messageOf, printLines } from "../output.js";

interface Flags {
  maxSize: string;
  depth: string;
  favor: Demands["favor"];
  maxGap?: string;
  maxRelativeGap?: string;
  json?: true;
}

export function addChoose(program: Command): void {
  program
    .command("choose")
    .description("rank the policies that fit a budget, best first")
    .requiredOption("--max-size <count>", "the most records there is room for")
    .requiredOption("-d, --depth <count>", "the depth up to which the guarantees must hold")
    .addOption(
      new Option("--favor <what>", "detail for recent records, or even coverage").choices(["recent", "even"]).default("recent"),
    )
    .option("--max-gap <count>", "the widest tolerable gap")
    .option("--max-relative-gap <ratio>", "the greatest tolerable gap divided by its age")
    .option("--json", "print JSON, with null where there is no guarantee")
    .addHelpText("after", "\nExample:\n  dripstone choose --max-size 100 --depth 1e9 --favor recent")
    .action(async (flags: Flags) => {
      const choices = chooseByFlags(flags);
      await printLines(flags.json ? [JSON.stringify(choices, null, 2)] : table(choices));
    });
}

function chooseByFlags({ maxSize, depth, favor, maxGap, maxRelativeGap }: Flags): Choice[] {
  if (maxRelativeGap !== undefined && !/^\d*\.?\d+(e-?\d+)?$/.test(maxRelativeGap)) {
    throw new Error(`--max-relative-gap must be a number such as 0.25, got ${JSON.stringify(maxRelativeGap)}`);
  }
  const demands = {
    maxSize: parseCount(maxSize, "--max-size"),
    depth: parseCount(depth, "--depth"),
    favor,
    maxGap: maxGap === undefined ? undefined : parseCount(maxGap, "--max-gap"),
    maxRelativeGap: maxRelativeGap === undefined ? undefined : Number(maxRelativeGap),
  };
  try {
    return choose(demands);
  } catch (cause) {
    throw new Error(messageOf(cause).replace(/\bmax[A-Z]\w+/g, flagFor), { cause });
  }
}

function table(choices: Choice[]): string[] {
  const exact = (count: number): string => (count > Number.MAX_SAFE_INTEGER ? "no limit" : formatCount(count, { exact: true }));
  const ratio = (value: number): string =>
    value === Infinity ? "no limit" : value.toLocaleString("en-US", { maximumSignificantDigits: 3, roundingMode: "ceil" });
  const rows = [
    ["policy", "size ≤", "gap ≤", "gap/age ≤", "trade-off"],
    ...choices.map((choice) => [
      String(choice.policy),
      exact(choice.sizeBound),
      exact(choice.gapBound),
      ratio(choice.relativeGapBound),
      choice.tradeOff,
    ]),
  ];
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]!.length));
  return rows.map((row) =>
    row
      .map((cell, column) => (column === 0 ? cell.padEnd(width(0)) : column < 4 ? cell.padStart(width(column)) : cell))
      .join("  "),
  );
}

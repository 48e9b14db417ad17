import type { Command } from "commander";
import { parseCount, Policy } from "dripstone";
import { printLines } from "../output.js";

export function addRanks(program: Command): void {
  program
    .command("ranks")
    .description("print the ranks that a policy retains, one a line")
    .argument("<policy>", "such as rpr:4")
    .requiredOption("-d, --depth <count>", "how many observations have been deposited")
    .option("--json", "print a JSON array")
    .addHelpText("after", "\nExample:\n  dripstone ranks rpr:4 --depth 1024")
    .action(async (policy: string, { depth, json }: { depth: string; json?: true }) => {
      const ranks = Policy.parse(policy).retained(parseCount(depth, "--depth"));
      await printLines(spelled(ranks, json ?? false), "");
    });
}

function* spelled(ranks: Float64Array, json: boolean): Generator<string> {
  if (json) yield "[";
  for (const rank of ranks) yield json ? `${rank > 0 ? "," : ""}${rank}` : `${rank}\n`;
  if (json) yield "]\n";
}

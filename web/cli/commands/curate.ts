import type { Command } from "commander";
import { Curator, formatCount, formatDuration, parseTimedPolicy, type Policy } from "dripstone";
import { curatedLines, entriesOf, pushBatch } from "../../reader/curated.js";
import { described } from "../../reader/layout.js";
import { excerpt, InputError } from "../../reader/notes.js";
import type { Batch } from "../../reader/reader.js";
import { counted } from "../../reader/tally.js";
import { Intake, type Collector } from "../intake.js";
import { jsonPieces } from "../long-json.js";
import { fullHeap } from "../memory.js";
import { printLines } from "../output.js";
import { addReadingFlags, type ReadingFlags } from "../reading-flags.js";
import type { Overlap } from "../start.js";
import { checkPolicy } from "../state-file.js";

const STATE = { command: "curate", version: 2 };

interface Flags extends ReadingFlags {
  ranks?: true;
  json?: true;
}

export function addCurate(program: Command): void {
  const command = program
    .command("curate")
    .description("print the records of a log or table that a policy retains")
    .argument("<policy>", "such as recent:64 or tiers:100x1,100x60")
    .argument("[file]", "plain lines, JSON Lines, CSV or TSV, gzipped or not; stdin by default")
    .option("--ranks", "put each record's rank in front of it")
    .option("--json", "print JSON: the policy, the depth, the header, and each rank and record")
    .option("--keep-empty", "count empty rows as records");
  addReadingFlags(command, ["lines", "jsonl", "csv", "tsv"])
    .addHelpText(
      "after",
      `
Examples:
  dripstone curate recent:64 sensor.csv > sample.csv
  seq 1000000 | dripstone curate rpr:2 --ranks
  dripstone curate recent:1000 app.log --state app.state --resume
  tail -F app.log | dripstone curate recent:1000 --state app.state`,
    )
    .action(curate);
}

async function curate(spelling: string, file: string | undefined, flags: Flags): Promise<void> {
  const { policy, every } = parseTimedPolicy(spelling);
  const intake = new Intake<Curation>(file, flags);
  if (every !== undefined)
    intake.messages.warn(`curate reads no times, so it takes a record for each ${formatDuration(every)}, which is ${policy}`);
  const { curator } = await intake.run(STATE, ({ state }) => {
    const curator = state ? Curator.fromJSON<string>(state.curator) : new Curator<string>(policy);
    checkPolicy(flags.state, curator.policy, policy);
    return new Curation(curator);
  });

  const { layout, stopped } = intake;
  const oldest = curator.size > 0 ? policy.rankAt(0, curator.depth) : 0;
  const kept = `kept ${formatCount(curator.size, { exact: true })} of ${counted(curator.depth, "record")}`;
  const reading = layout
    ? `, read as ${described(layout)}${layout.header === null ? "" : ` under ${excerpt(layout.header)}`}`
    : "";
  const expired = oldest > 0 ? `; the oldest ${formatCount(oldest, { exact: true })} expired` : "";
  intake.messages.result(`${stopped ? "stopped; " : ""}${kept}${reading}${expired}`);
  if (flags.json) {
    const document = { policy, depth: curator.depth, header: layout?.header ?? null, records: [] };
    await printLines(jsonPieces(document, recordsOf(curator)), "");
    await printLines([""]);
  } else if (layout) {
    await printLines(curatedLines(curator, layout, flags.ranks ?? false, intake.messages.note));
  }
}

function* recordsOf(curator: Curator<string>): Generator<{ rank: number; record: string }> {
  for (const [rank, record] of entriesOf(curator)) yield { rank, record };
}

class Curation implements Collector {
  constructor(readonly curator: Curator<string>) {}

  take(batch: Batch): void {
    const heap = fullHeap();
    if (heap && batch.length > 0)
      throw new InputError(
        `line ${batch.line(0)}: the ${formatCount(this.curator.size)} records that ${this.curator.policy} keeps fill the ` +
          `${heap} MB that Node allows; use a policy that keeps fewer, or set NODE_OPTIONS=--max-old-space-size`,
      );
    const { policy, depth } = this.curator;
    const length = Math.min(batch.length, policy.maxDepth - depth);
    pushBatch(this.curator, { length, text: batch.text });
    if (length < batch.length)
      throw new InputError(
        `line ${batch.line(length)}: ${policy} goes no further than ${counted(policy.maxDepth, "record")}; use a policy with more room`,
      );
  }

  finish(): void {}

  depth(): [Policy, number] {
    return [this.curator.policy, this.curator.depth];
  }

  fork(): Curation {
    return new Curation(this.curator.clone());
  }

  saved(): object {
    return { curator: this.curator.toJSON() };
  }

  /** The input must have each retained record at its rank. The last may have been taken before it was finished. */
  overlap(): Overlap | undefined {
    const { depth } = this.curator;
    if (depth === 0) return undefined;
    const entries = entriesOf(this.curator.clone());
    let [entry, first] = [entries.next(), 0];
    const test = (batch: Batch): boolean | undefined => {
      for (; !entry.done && entry.value[0] < first + batch.length; entry = entries.next()) {
        const [rank, record] = entry.value;
        const text = batch.text(rank - first);
        if (rank > 0 && rank === depth - 1 ? !text.startsWith(record) : text !== record) return false;
      }
      first += batch.length;
      return first >= depth || undefined;
    };
    return { length: depth, test };
  }
}

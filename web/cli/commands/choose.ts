import { Option, type Command } from "commander";
import { catalogue, choose, parseBytes, parseCount, parseDuration, parseTimedPolicy, type Choice, type Demands } from "dripstone";
import { depthIn, gapsBack, roomIn, ticksIn } from "../../advice/budget.js";
import { depthToCompareAt } from "../../advice/comparison.js";
import { choiceTable, outsiderHint, whatWasTaken, type Question } from "../choice-table.js";
import { comparisonJson, comparisonTable, type Trial } from "../comparison-table.js";
import { flagFor } from "../flag.js";
import { messageOf, printLines, tell } from "../output.js";

type Amount = "maxSize" | "memory" | "valueSize" | "depth" | "every" | "for" | "maxGap" | "maxRelativeGap";

interface Flags extends Partial<Record<Amount, string>> {
  favor: Demands["favor"];
  all?: true;
  slots?: true;
  like?: string;
  json?: true;
}

const NOT_WITH_LIKE = ["maxSize", "memory", "valueSize", "favor", "maxGap", "maxRelativeGap", "all", "slots"];

export function addChoose(program: Command): void {
  program
    .command("choose")
    .description("rank the policies that fit a budget, best first")
    .addOption(new Option("--max-size <count>", "the most values there is room for").conflicts(["memory", "valueSize"]))
    .option("--memory <size>", "or the room in bytes, such as 4KiB")
    .option("--value-size <size>", "with --memory: the bytes that one value takes")
    .addOption(new Option("-d, --depth <count>", "the depth up to which the guarantees must hold").conflicts("for"))
    .option("--for <duration>", "or how long the stream lasts, such as 2y")
    .option("--every <duration>", "the time from one value to the next, such as 10s; gaps are then given in time")
    .addOption(
      new Option("--favor <what>", "detail for recent records, or even coverage").choices(["recent", "even"]).default("recent"),
    )
    .option("--max-gap <count>", "the widest tolerable gap; with --every, a duration will do")
    .option("--max-relative-gap <ratio>", "the greatest tolerable gap divided by its age")
    .option("--all", "rank every family, and not only the paper's six that hstrat has")
    .addOption(new Option("--slots", "rank only the slot policies, which need no allocator").conflicts("all"))
    .addOption(
      new Option(
        "--like <retention>",
        "instead, compare a retention or a policy with recent and crpr in the same room",
      ).conflicts(NOT_WITH_LIKE),
    )
    .option("--json", "print JSON, with null where there is no guarantee or limit")
    .addHelpText(
      "after",
      `
Examples:
  dripstone choose --max-size 100 --depth 1e9 --favor recent --all
  dripstone choose --memory 4KiB --value-size 4 --every 10s --for 2y --all
  dripstone choose --like 1s:10m,1m:2d,1h:1y --for 5y`,
    )
    .action((flags: Flags) => (flags.like === undefined ? rank(flags) : compare(flags.like, flags)));
}

async function rank(flags: Flags): Promise<void> {
  const question = questionOf(flags);
  const outsider = question.demands.families ? undefined : bestOutsider(question.demands);
  const choices = answer(question, flags, outsider);
  if (flags.memory ?? flags.for) tell(whatWasTaken(question));
  await printLines(flags.json ? [asJson(choices, question)] : choiceTable(choices, question, process.stdout.columns));
  const hint = outsider && outsiderHint(outsider, choices[0]!, question);
  if (hint) tell(hint);
}

async function compare(like: string, flags: Flags): Promise<void> {
  const { policy, every } = parseTimedPolicy(like, everyOf(flags));
  const usualDepth = (flags.depth ?? flags.for) === undefined ? depthToCompareAt(policy) : undefined;
  const trial: Trial = { policy, depth: usualDepth ?? depthOf(flags, every), every };
  if (trial.depth === 0) throw new Error("--depth must be at least 1, got 0");
  await printLines(flags.json ? [comparisonJson(trial)] : comparisonTable(trial));
  if (usualDepth) tell(`that stream is twice as long as the retention; ${every ? "--for" : "--depth"} sets another length`);
}

function questionOf(flags: Flags): Question {
  const { favor, maxGap, maxRelativeGap } = flags;
  if (maxRelativeGap !== undefined && !/^\d*\.?\d+(e-?\d+)?$/.test(maxRelativeGap)) {
    throw new Error(`--max-relative-gap must be a number such as 0.25, got ${JSON.stringify(maxRelativeGap)}`);
  }
  const every = everyOf(flags);
  const demands: Demands = {
    maxSize: roomOf(flags),
    depth: depthOf(flags, every),
    favor,
    maxGap: maxGap === undefined ? undefined : gapOf(maxGap, every),
    maxRelativeGap: maxRelativeGap === undefined ? undefined : Number(maxRelativeGap),
    families: familiesOf(flags),
  };
  return { demands, every };
}

function everyOf(flags: Flags): number | undefined {
  const every = flags.every === undefined ? undefined : parseDuration(flags.every, "--every");
  if (every === 0) throw new Error(`--every must be longer than 0 s, got ${JSON.stringify(flags.every)}`);
  return every;
}

function familiesOf({ all, slots }: Flags): Demands["families"] {
  return slots ? catalogue().flatMap(({ name, origin }) => (origin === "downstream" ? [name] : [])) : all && "all";
}

function roomOf({ maxSize, memory, valueSize }: Flags): number {
  if (maxSize !== undefined) return parseCount(maxSize, "--max-size");
  if (memory === undefined || valueSize === undefined) throw new Error("choose needs --max-size, or --memory and --value-size");
  return roomIn(parseBytes(memory, "--memory"), parseBytes(valueSize, "--value-size"));
}

function depthOf({ depth, for: duration }: Flags, every: number | undefined): number {
  if (depth !== undefined) return parseCount(depth, "--depth");
  if (duration === undefined || every === undefined) throw new Error("choose needs --depth, or --every and --for");
  return depthIn(parseDuration(duration, "--for"), every);
}

/** With an interval, `5m` is five minutes and not five million. */
function gapOf(typed: string, every: number | undefined): number {
  if (every === undefined || /\d\s*$/.test(typed)) return parseCount(typed, "--max-gap");
  return Math.min(Number.MAX_SAFE_INTEGER, Math.floor(ticksIn(parseDuration(typed, "--max-gap"), every)));
}

/** The best of all the families, if it is not one of the paper's. */
function bestOutsider(demands: Demands): Choice | undefined {
  try {
    const [best] = choose({ ...demands, families: "all" });
    return best!.policy.family.origin === "paper" ? undefined : best;
  } catch {
    // Then the paper's fail too, and their error is the one to show.
    return undefined;
  }
}

function answer({ demands }: Question, { memory, valueSize }: Flags, outsider: Choice | undefined): Choice[] {
  try {
    return choose(demands);
  } catch (cause) {
    const inBytes = (_: string, size: string): string => `--memory to ${Number(size) * parseBytes(valueSize!)}`;
    const reason = messageOf(cause).replace(/\bmax[A-Z]\w+/g, flagFor);
    const wayOut = outsider ? `; or add --all, since ${outsider.policy} would do` : "";
    throw new Error((memory === undefined ? reason : reason.replace(/--max-size to (\d+)/, inBytes)) + wayOut, { cause });
  }
}

function asJson(choices: Choice[], { demands, every }: Question): string {
  const timed = (choice: Choice): object => ({ ...choice, gapsBack: gapsBack(choice.policy, demands.depth, every!) });
  return JSON.stringify(every === undefined ? choices : choices.map(timed), null, 2);
}

import { Option, type Command } from "commander";
import { Curator, formatCount, parseCount, Policy } from "dripstone";
import { constants } from "node:os";
import { setFlagsFromString } from "node:v8";
import { curatedLines, pushBatch } from "../../records/curated.js";
import { InputError, type Note, type Setting } from "../../records/input-error.js";
import type { Settings } from "../../records/layout.js";
import { Reader } from "../../records/reader.js";
import { openInput } from "../input.js";
import { printLines, progress, tell } from "../output.js";
import { StateFile } from "../state-file.js";

interface Flags extends Omit<Settings, "skip"> {
  skip?: string;
  ranks?: true;
  json?: true;
  state?: string;
  saveEvery: string;
  quiet?: true;
}

const FLAGS: Record<Setting, string> = {
  format: "--format",
  delimiter: "--delimiter",
  header: "--header or --no-header",
  skip: "--skip",
  encoding: "--encoding",
  keepEmpty: "--keep-empty",
};

export function addCurate(program: Command): void {
  program
    .command("curate")
    .description("print the records of a log or table that a policy retains")
    .argument("<policy>", "such as crpr:64")
    .argument("[file]", "plain lines, JSON Lines, CSV or TSV; stdin by default")
    .option("--ranks", "put each record's rank in front of it")
    .option("--json", "print JSON: the policy, the depth, the header, and each rank and record")
    .option("--state <file>", "go on from this file, and save to it")
    .option("--save-every <seconds>", "how often to save the state while reading a pipe", "5")
    .addOption(new Option("--format <format>", "guessed by default").choices(["lines", "jsonl", "csv", "tsv"]))
    .option("--delimiter <character>", "what splits a table's cells; guessed by default")
    .option("--header", "the first row names the columns")
    .option("--no-header", "the first row is a record")
    .option("--skip <lines>", "pass over this many lines first, rather than look for a title")
    .option("--encoding <name>", "such as utf-8, utf-16le or windows-1252; guessed by default")
    .option("--keep-empty", "count empty rows as records")
    .option("-q, --quiet", "do not say what was assumed")
    .addHelpText(
      "after",
      `
Examples:
  dripstone curate crpr:64 sensor.csv > sample.csv
  seq 1000000 | dripstone curate rpr:2 --ranks
  tail -F app.log | dripstone curate crpr:1000 --state app.state`,
    )
    .action((policy: string, file: string | undefined, flags: Flags) =>
      curate(Policy.parse(policy), file === "-" ? undefined : file, flags),
    );
}

async function curate(policy: Policy, file: string | undefined, flags: Flags): Promise<void> {
  const [settings, interval] = [settingsOf(flags), intervalOf(flags)];
  // Left alone, V8 doubles its nursery as a run goes on, and memory would creep up with the input.
  setFlagsFromString("--semi-space-growth-factor=1");
  const say = flags.quiet ? (): void => {} : tell;
  const stop = new AbortController();
  const input = openInput(file, stop.signal);
  const stateFile = flags.state === undefined ? undefined : await StateFile.open(flags.state);
  const { curator, layout: earlier } = stateFile?.read(policy) ?? { curator: new Curator<string>(policy), layout: undefined };
  const reader = new Reader(
    { ...settings, name: file, earlier },
    (batch) => pushBatch(curator, batch),
    (note) => say(withFlags(note)),
  );

  const [startDepth, isPipe] = [curator.depth, input.size === undefined];
  let savedDepth = startDepth;
  const save = (): void => {
    stateFile?.write({ curator, layout: reader.layout ?? earlier });
    savedDepth = curator.depth;
  };
  const saveNews = (): void => {
    try {
      reader.settle();
      if (curator.depth > savedDepth) save();
    } catch (error) {
      stop.abort(error);
    }
  };
  // A file is all or nothing, since it can be read again.
  const timer = stateFile && isPipe ? setInterval(saveNews, interval) : undefined;
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const)
    process.once(signal, () => stop.abort(128 + constants.signals[signal]));

  try {
    const report = progress();
    let bytes = 0;
    for await (const piece of input.pieces) {
      reader.write(piece);
      bytes += piece.length;
      if (input.size && !flags.quiet)
        report(() => `${Math.floor((100 * bytes) / input.size!)}%, ${formatCount(curator.depth)} records`);
    }
    if (stop.signal.reason instanceof Error) throw stop.signal.reason;
    reader.end(stop.signal.aborted);
  } catch (cause) {
    if (!(cause instanceof InputError)) throw cause;
    const rescue = stateFile && isPipe && curator.depth > startDepth;
    if (rescue) save();
    throw new Error(
      `${file ?? "stdin"}: ${withFlags(cause)}${rescue ? `; the ${formatCount(curator.depth - startDepth)} records before it are saved` : ""}`,
      { cause },
    );
  } finally {
    clearInterval(timer);
  }

  save();
  say(
    `${stop.signal.aborted ? "stopped; " : ""}kept ${formatCount(curator.size)} of ${formatCount(curator.depth, { exact: true })} records`,
  );
  const layout = reader.layout ?? earlier;
  if (flags.json) {
    const records = Array.from(curator, ([rank, record]) => ({ rank, record }));
    await printLines([JSON.stringify({ policy, depth: curator.depth, header: layout?.header ?? null, records })]);
  } else if (layout) {
    await printLines(curatedLines(curator, layout, flags.ranks ?? false));
  }
  if (stop.signal.aborted) process.exitCode = stop.signal.reason as number;
}

function settingsOf({ format, delimiter: typed, header, skip, encoding, keepEmpty }: Flags): Settings {
  const delimiter = typed === "tab" || typed === "\\t" ? "\t" : typed;
  if (delimiter !== undefined && !/^[^"\r\n\ufeff]$/.test(delimiter))
    throw new Error(`--delimiter must be one character other than a quote, or "tab", got ${JSON.stringify(typed)}`);
  return { format, delimiter, header, skip: skip === undefined ? skip : parseCount(skip, "--skip"), encoding, keepEmpty };
}

function intervalOf({ saveEvery }: Flags): number {
  const seconds = Number(saveEvery);
  if (!(seconds >= 0.01 && seconds <= 86_400))
    throw new Error(`--save-every must be from 0.01 to 86400 seconds, got ${JSON.stringify(saveEvery)}`);
  return 1000 * seconds;
}

function withFlags({ text, settings }: Note): string {
  return settings.length > 0 ? `${text} (see ${settings.map((setting) => FLAGS[setting]).join(", ")})` : text;
}

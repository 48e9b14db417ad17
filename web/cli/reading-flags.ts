// The flags that every command that reads records has.
import { Option, type Command } from "commander";
import { parseCount } from "dripstone";
import type { Note, Setting } from "../reader/notes.js";
import type { Settings } from "../reader/layout.js";

export interface ReadingFlags extends Omit<Settings, "skip" | "name" | "earlier"> {
  skip?: string;
  state?: string;
  resume?: true;
  saveEvery: string;
  quiet?: true;
  verbose?: true;
}

const FLAGS: Record<Setting, string> = {
  format: "--format",
  delimiter: "--delimiter",
  header: "--header or --no-header",
  skip: "--skip",
  encoding: "--encoding",
  keepEmpty: "--keep-empty",
  quotes: "--quotes or --no-quotes",
  time: "--time",
  step: "--step",
  value: "--value",
  where: "--where",
  pool: "--pool",
  missing: "--missing",
  onlyNewer: "--only-newer",
  sum: "--sum",
  every: "--every",
  maxJump: "--max-jump",
  timeUnit: "--time-unit",
  dateOrder: "--day-first or --month-first",
  decimal: "--decimal point or --decimal comma",
};

const LONGEST_OFFER = 80;

export function addReadingFlags(command: Command, formats: string[]): Command {
  return command
    .option("--state <file>", "go on from this file, and save to it")
    .option("--resume", "with --state, read only what the file has gained since the last run")
    .option("--save-every <seconds>", "how often to save the state while reading a pipe", "5")
    .addOption(new Option("--format <format>", "guessed by default").choices(formats))
    .option("--delimiter <character>", "what splits a table's cells; guessed by default")
    .option("--header", "the first row names the columns")
    .option("--no-header", "the first row is a record")
    .option("--quotes", "a quote that begins a cell always encloses it, as in CSV")
    .option("--no-quotes", "quotes are only text")
    .option("--skip <lines>", "pass over this many lines first, rather than look for a title")
    .option("--encoding <name>", "such as utf-8, windows-1251 or shift_jis; guessed by default")
    .option("-q, --quiet", "print no line on the result, and only the warnings about a state")
    .addOption(new Option("-v, --verbose", "also say what was guessed").conflicts("quiet"));
}

export function settingsOf({
  format,
  delimiter: typed,
  header,
  skip,
  encoding,
  keepEmpty,
  quotes,
  columns,
}: ReadingFlags): Settings {
  const delimiter = typed === "tab" || typed === "\\t" ? "\t" : typed;
  if (delimiter !== undefined && !/^[^"\r\n\ufeff]$/.test(delimiter))
    throw new Error(`--delimiter must be one character other than a quote, or "tab", got ${JSON.stringify(typed)}`);
  return {
    format,
    delimiter,
    header,
    skip: skip === undefined ? skip : parseCount(skip, "--skip"),
    encoding,
    keepEmpty,
    quotes,
    columns,
  };
}

/** In milliseconds. */
export function saveIntervalOf({ saveEvery }: ReadingFlags): number {
  const seconds = Number(saveEvery);
  if (!(seconds >= 0.01 && seconds <= 86_400))
    throw new Error(`--save-every must be from 0.01 to 86400 seconds, got ${JSON.stringify(saveEvery)}`);
  return 1000 * seconds;
}

/** The first offer is shown after its flag, ready for a shell. */
export function withFlags({ text, settings, offers: [offer] = [] }: Note): string {
  const flags = settings.map((setting) => FLAGS[setting]);
  if (offer && offer.length <= LONGEST_OFFER)
    flags[0] += ` ${/^[\w.,=:/+-]+$/.test(offer) ? offer : `'${offer.replaceAll("'", "'\\''")}'`}`;
  return flags.length > 0 ? `${text} (see ${flags.join(", ")})` : text;
}

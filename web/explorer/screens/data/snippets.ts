// Commands and code that do to the user's file what the page does. Names come from the user, so all are quoted.
import { NAMED } from "../../../reader/guess/format.js";
import { MONTHS_IN, type Every } from "../../../reader/summary/every.js";
import { spelledDuration } from "../../text/amounts.js";
import { commandLine } from "../../text/shell.js";
import type { Outcome, Refusal, Sample, Summary } from "./outcome.js";
import type { Recording, Source } from "./worker/messages.js";
import type { PlainReading } from "./worker/plain-reading.js";

export interface Work {
  source: Source;
  recording: Recording;
  outcome: Outcome;
}

/** One of the two commands: its words for each file in turn, and a name for what it prints. */
interface Job {
  name: "sampled" | "summarised";
  ending: string;
  runs: string[][];
  /** The words of a command whose output it reads in place of files. */
  feed?: string[];
}

/** What settles a column: its name, or its number if another has the same or it could be taken for a list. */
export function calling(columns: string[], place: number): string {
  const name = columns[place]!;
  return columns.indexOf(name) === columns.lastIndexOf(name) && !name.includes(",") ? name : String(place + 1);
}

/** The flag once for each value. */
function flag(name: string, values: string | number | string[] | undefined): string[] {
  return [values ?? []].flat().flatMap((value) => [`--${name}`, String(value)]);
}

function toggle(name: string, value: boolean | undefined): string[] {
  return value === undefined ? [] : [value ? `--${name}` : `--no-${name}`];
}

/** A number of months that has no word can only have been guessed, and the command guesses it again. */
function spelledEvery(every: Every): string | undefined {
  if (typeof every === "number") return spelledDuration(every);
  return "steps" in every ? String(every.steps) : [...MONTHS_IN].find(([, months]) => months === every.months)?.[0];
}

function readingFlags({ settings }: Source): string[] {
  return [
    ...flag("format", settings.format),
    ...flag("delimiter", settings.delimiter === "\t" ? "tab" : settings.delimiter),
    ...toggle("header", settings.header),
    ...toggle("quotes", settings.quotes),
    ...flag("skip", settings.skip),
    ...flag("encoding", settings.encoding),
  ];
}

function curateFlags({ source: { files, settings }, recording }: Work): string[] {
  const { format, delimiter } = recording.layout;
  // Left to itself, `curate` may take a table with no telling name for plain lines.
  const mayMisread = format === "csv" && !settings.delimiter && (delimiter === " " || !NAMED.table.test(files[0]!.name));
  const told = mayMisread ? flag("delimiter", delimiter === "\t" ? "tab" : delimiter) : [];
  return [...told, ...toggle("keep-empty", settings.keepEmpty)];
}

function summarizeFlags({ source: { settings }, recording }: Work): string[] {
  const { columns, valueColumn, timeColumns, every } = recording;
  const { step, dateOrder, decimal, timeUnit, maxJump } = settings;
  const time = timeColumns.map((place) => calling(columns, place)).join();
  return [
    ...flag("value", calling(columns, valueColumn)),
    ...(time ? flag(step === undefined ? "time" : "step", time) : ["--no-time"]),
    ...flag("every", every && spelledEvery(every)),
    ...flag("where", settings.where),
    ...flag("missing", settings.missing),
    ...flag("max-jump", maxJump && step === undefined ? spelledDuration(maxJump) : maxJump),
    ...flag("time-unit", timeUnit),
    ...(dateOrder ? [`--${dateOrder}`] : []),
    ...flag("decimal", decimal && (decimal === "," ? "comma" : "point")),
    ...toggle("pool", settings.pool),
    ...toggle("only-newer", settings.onlyNewer),
    ...toggle("sum", settings.sum),
  ];
}

/** Whether its command would succeed. */
function isPossible(result: Sample | Summary | Refusal): boolean {
  return !("reason" in result) || Boolean(result.isPageLimit);
}

function jobsOf(work: Work): Job[] {
  const { source, recording, outcome } = work;
  const paths = source.files.map(({ name }) => name.replace(/^-/, "./-"));
  const job = (command: string, name: Job["name"], ending: string, flags: string[]): Job => {
    const state = source.files.length > 1 || flags.includes("--only-newer") ? ["--state", `${name}.state`, "--resume"] : [];
    const words = (file: string): string[] => [
      command,
      String(outcome.policy),
      file,
      ...readingFlags(source),
      ...flags,
      ...state,
    ];
    return { name, ending, runs: paths.map(words) };
  };
  const rowsEnding = recording.layout.format === "jsonl" ? "jsonl" : "csv";
  const sampling = job("curate", "sampled", rowsEnding, curateFlags(work));
  // `curate` keeps lines as they stand, so the items of an array must first be given one each.
  if (recording.notes.some(({ text }) => text.includes("read as one JSON array")))
    Object.assign(sampling, { feed: ["jq", "-c", ".[]", ...paths], runs: [["curate", String(outcome.policy)]] });
  return [
    ...(isPossible(outcome.sample) ? [sampling] : []),
    ...(isPossible(outcome.summary) ? [job("summarize", "summarised", "csv", summarizeFlags(work))] : []),
  ];
}

function commands(work: Work): string {
  const inputs = work.source.files.map(({ name }) => name.toLowerCase());
  const lines = jobsOf(work).flatMap(({ name, ending, runs, feed }) => {
    // A redirection onto the input would empty it.
    const output = `${inputs.includes(`${name}.${ending}`) ? "new-" : ""}${name}.${ending}`;
    return runs.map((words) => `${feed ? `${commandLine(feed)} | ` : ""}npx dripstone ${commandLine(words)} > ${output}\n`);
  });
  return lines.join("") || `# ${work.outcome.policy} cannot take this file.\n`;
}

function script(work: Work): string {
  const jobs = jobsOf(work);
  if (jobs.length === 0) return `// ${work.outcome.policy} cannot take this file.\n`;
  const { plainReading } = work.recording;
  return plainReading ? scriptOfLibrary(work, jobs, plainReading) : scriptOfCommands(jobs);
}

function scriptOfCommands(jobs: Job[]): string {
  const list = (words: string[]): string => `[${words.map((word) => JSON.stringify(word)).join(", ")}]`;
  const statements = jobs.flatMap(({ name, runs, feed }) => {
    const call = (words: string[]): string => `run(${list(["npx", "dripstone", ...words])}${feed ? `, run(${list(feed)})` : ""})`;
    const last = runs.at(-1)!;
    const result = name === "sampled" ? call(last) : `JSON.parse(${call([...last, "--json"])}).bins`;
    return [...runs.slice(0, -1).map((words) => `${call(words)};`), `const ${name} = ${result};`];
  });
  return `import { execFileSync } from "node:child_process";

// Splitting lines and cells is not enough here, so the command does the reading.
const run = ([program, ...words], input) => execFileSync(program, words, { input, encoding: "utf8", maxBuffer: 2 ** 30 });
${statements.join("\n")}
console.log(${jobs.map(({ name }) => name).join(", ")});
`;
}

function scriptOfLibrary({ source, recording, outcome: { policy } }: Work, jobs: Job[], { value, time }: PlainReading): string {
  const { layout, every } = recording;
  const { maxJump } = source.settings;
  const spelled = (length: number | object): string =>
    JSON.stringify(typeof length === "number" ? spelledDuration(length) : length);
  const jump = maxJump && `, maxJump: ${source.settings.step === undefined ? spelled(maxJump) : maxJump}`;
  const clock = every && `, { every: ${spelled(every)}${jump ?? ""} }`;
  const adding = time
    ? `const points = table.map((cells) => [${time}, ${value}]);
for (const [time, value] of points.sort(([a], [b]) => a - b)) series.add(value, time);`
    : `for (const cells of table) series.add(${value});`;
  const parts = {
    sampled: {
      imports: "Curator",
      result: "[...sample]",
      code: `const sample = new Curator("${policy}");\nsample.pushAll(rows);`,
    },
    summarised: {
      imports: "Series",
      result: "series.bins()",
      code: `const table = rows.map((row) => row.split(${JSON.stringify(layout.delimiter)}));
const series = new Series("${policy}"${clock ?? ""});
${adding}`,
    },
  };
  const used = jobs.map(({ name }) => parts[name]);
  return `import { readFileSync } from "node:fs";
import { ${used.map(({ imports }) => imports).join(", ")} } from "dripstone";

const rows = readFileSync(${JSON.stringify(source.files[0]!.name)}, "utf8").trim().split(/\\r?\\n/)${layout.header === null ? "" : ".slice(1)"};

${used.map(({ code }) => code).join("\n\n")}
console.log(${used.map(({ result }) => result).join(", ")});
`;
}

export const DATA_SNIPPETS = { "Command line": commands, JavaScript: script };

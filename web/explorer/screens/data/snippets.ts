// Commands and code that do to the user's file what the page does. Names come from the user, so all are quoted.
import type { Policy } from "dripstone";
import { NAMED } from "../../../reader/guess/format.js";
import { spelledDuration } from "../../text/amounts.js";
import type { Recording, Source } from "./worker/messages.js";

export interface Work {
  source: Source;
  recording: Recording;
  policy: Policy;
}

/** What settles a column: its name, or its number if another has the same. */
export function calling(columns: string[], place: number): string {
  const name = columns[place]!;
  return columns.indexOf(name) === columns.lastIndexOf(name) ? name : String(place + 1);
}

function flag(name: string, value: string | number | undefined): string[] {
  return value === undefined ? [] : [`--${name}`, String(value)];
}

function toggle(name: string, value: boolean | undefined): string[] {
  return value === undefined ? [] : [value ? `--${name}` : `--no-${name}`];
}

function readingWords({ source: { file, settings } }: Work): string[] {
  return [
    file.name.replace(/^-/, "./-"),
    ...flag("format", settings.format),
    ...flag("delimiter", settings.delimiter === "\t" ? "tab" : settings.delimiter),
    ...toggle("header", settings.header),
    ...toggle("quotes", settings.quotes),
    ...flag("skip", settings.skip),
    ...flag("encoding", settings.encoding),
  ];
}

function curateWords(work: Work): string[] {
  const { file, settings } = work.source;
  const { format, delimiter } = work.recording.layout;
  // Left to itself, `curate` may take a table with no telling name for plain lines.
  const mayMisread = format === "csv" && !settings.delimiter && (delimiter === " " || !NAMED.table.test(file.name));
  const told = mayMisread ? flag("delimiter", delimiter === "\t" ? "tab" : delimiter) : [];
  return ["curate", String(work.policy), ...readingWords(work), ...told, ...(settings.keepEmpty ? ["--keep-empty"] : [])];
}

function summarizeWords(work: Work): string[] {
  const { columns, valueColumn, timeColumn, every } = work.recording;
  const { dateOrder, decimal, timeUnit, maxJump } = work.source.settings;
  return [
    ...["summarize", String(work.policy), ...readingWords(work)],
    ...flag("value", calling(columns, valueColumn)),
    ...(timeColumn === undefined ? ["--no-time"] : flag("time", calling(columns, timeColumn))),
    ...flag("every", every && spelledDuration(every)),
    ...flag("max-jump", maxJump && spelledDuration(maxJump)),
    ...flag("time-unit", timeUnit),
    ...(dateOrder ? [`--${dateOrder}`] : []),
    ...flag("decimal", decimal && (decimal === "," ? "comma" : "point")),
  ];
}

function forShell(words: string[]): string {
  return words.map((word) => (/^[\w.,:/-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`)).join(" ");
}

function commands(work: Work): string {
  const ending = work.recording.layout.format === "jsonl" ? "jsonl" : "csv";
  // A redirection onto the input would empty it.
  const output = (name: string): string => (name === work.source.file.name.toLowerCase() ? `new-${name}` : name);
  return `npx dripstone ${forShell(curateWords(work))} > ${output(`sampled.${ending}`)}
npx dripstone ${forShell(summarizeWords(work))} > ${output("summarised.csv")}
`;
}

function script(work: Work): string {
  const { source, recording, policy } = work;
  const { plainReading, layout, every } = recording;
  const quoted = JSON.stringify;
  if (!plainReading) {
    const list = (words: string[]): string => words.map((word) => quoted(word)).join(", ");
    return `import { execFileSync } from "node:child_process";

// Splitting lines and cells is not enough for this file, so the command reads it.
const dripstone = (...words) => execFileSync("npx", ["dripstone", ...words], { encoding: "utf8", maxBuffer: 2 ** 30 });
const sampled = dripstone(${list(curateWords(work))});
const { bins } = JSON.parse(dripstone(${list([...summarizeWords(work), "--json"])}));
console.log(sampled, bins);
`;
  }
  const { value, time } = plainReading;
  const { maxJump } = source.settings;
  const clock = every && `, { every: "${spelledDuration(every)}"${maxJump ? `, maxJump: "${spelledDuration(maxJump)}"` : ""} }`;
  const adding = time
    ? `const points = table.map((cells) => [${time}, ${value}]);
for (const [time, value] of points.sort(([a], [b]) => a - b)) series.add(value, time);`
    : `for (const cells of table) series.add(${value});`;
  return `import { readFileSync } from "node:fs";
import { Curator, Series } from "dripstone";

const rows = readFileSync(${quoted(source.file.name)}, "utf8").trim().split(/\\r?\\n/)${layout.header === null ? "" : ".slice(1)"};
const table = rows.map((row) => row.split(${quoted(layout.delimiter)}));

const sample = new Curator("${policy}");
sample.pushAll(rows);

const series = new Series("${policy}"${clock ?? ""});
${adding}
console.log([...sample], series.bins());
`;
}

export const DATA_SNIPPETS = { "Command line": commands, JavaScript: script };

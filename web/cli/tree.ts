// `dripstone tree`: from a file of population records to a tree, as text or as a figure.
import { buildTree, Column, formatCount, Tree } from "dripstone";
import { constants } from "node:buffer";
import { extname } from "node:path";
import { Decoder } from "../reader/bytes/decoder.js";
import { counted } from "../reader/tally.js";
import type { ChartFlags } from "./chart-flags.js";
import { Input } from "./input.js";
import { messageOf, printLines, progress, tell, writeWhole } from "./output.js";

export interface TreeFlags extends ChartFlags {
  output?: string;
  format?: "newick" | "csv" | "json" | "svg";
  labels?: string;
  quiet?: true;
}

type Report = (message: () => string) => void;
type Writer = (tree: Tree) => Promise<string | Uint8Array> | string;

const FORMATS: Record<string, string> = {
  ".nwk": "newick",
  ".newick": "newick",
  ".tre": "newick",
  ".tree": "newick",
  ".csv": "csv",
  ".json": "json",
  ".svg": "svg",
  ".png": "png",
  ".pdf": "pdf",
};

/** Columns are read this many at a time, so that there is progress to report. */
const BATCH = 2000;

export async function tree(file: string | undefined, flags: TreeFlags): Promise<void> {
  const output = flags.output === "-" ? undefined : flags.output;
  const write = await writerFor(flags.format ?? formatOf(output), flags);
  const report: Report = flags.quiet ? () => {} : progress();
  const labels = flags.labels === undefined ? undefined : linesOf(await readWhole(flags.labels, report, (text) => text));
  const columns = await readWhole(file, report, (text) => columnsOf(text, report));

  const onProgress = (placed: number, total: number): void => report(() => `placed ${share(placed, total)}`);
  const built = buildTree(columns, { labels, onProgress });
  const contents = await write(built);
  if (output === undefined) await printLines([contents as string], "");
  else writeWhole(output, contents);
  if (!flags.quiet) tell(summaryOf(built, columns[0]!));
}

function formatOf(output: string | undefined): string {
  const format = output === undefined ? "newick" : FORMATS[extname(output).toLowerCase()];
  if (format) return format;
  throw new Error(`cannot tell a format from the name ${output}; end it in ${Object.keys(FORMATS).join(", ")}, or give --format`);
}

async function writerFor(format: string, flags: TreeFlags): Promise<Writer> {
  if (format === "newick") return (tree) => tree.toNewick();
  if (format === "csv") return (tree) => tree.toCsv();
  if (format === "json") return (tree) => `${JSON.stringify(tree)}\n`;

  const [{ parseFigure }, { render }] = await Promise.all([import("dripstone/plot"), import("./formats/render.js")]);
  const { axis, title, theme, width, height, scale, font } = flags;
  const settings = parseFigure({ output: `tree.${format}`, axis, title, theme, width, height, scale });
  const draw: Writer = (tree) => render({ ...settings, kind: "tree", tree }, font);
  // A trial, so that a mistake in these flags is not found only at the end of a long run.
  await draw(Tree.fromJSON({ parent: [-1], rank: [0] }));
  return draw;
}

/** What `parse` makes of all of a file's text. An error names the file. */
async function readWhole<T>(file: string | undefined, report: Report, parse: (text: string) => T): Promise<T> {
  const input = new Input(file === "-" ? undefined : file, new AbortController().signal);
  const decoder = new Decoder(() => {});
  try {
    let [text, bytes] = ["", 0];
    for await (const piece of input.pieces()) {
      bytes += piece.length;
      if (bytes > constants.MAX_STRING_LENGTH)
        throw new Error("it is over 512 MB, the most that can be read; leave stratum_deposition_ranks out of the records");
      text += decoder.decode(piece, "more");
      report(() => `read ${(bytes / 1e6).toFixed(1)} MB`);
    }
    return parse(text + decoder.decode(new Uint8Array(), "whole"));
  } catch (cause) {
    throw new Error(`${input.name}: ${cause instanceof SyntaxError ? "not JSON: " : ""}${messageOf(cause)}`, { cause });
  }
}

function linesOf(text: string): string[] {
  return text.replace(/[\r\n]+$/, "").split(/\r\n?|\n/);
}

function columnsOf(text: string, report: Report): Column[] {
  const records = JSON.parse(text) as { columns?: unknown } | null;
  const members = records?.columns;
  if (!Array.isArray(members)) throw new Error("it has no list of columns; write a population with hstrat's pop_to_records");
  if (members.length === 0) throw new Error("its list of columns is empty");
  const columns: Column[] = [];
  while (columns.length < members.length) {
    const batch = members.slice(columns.length, columns.length + BATCH);
    // The seed is for fingerprints yet to come, and there will be none.
    columns.push(...Column.populationFromRecords({ ...records, columns: batch }, { seed: 0 }));
    report(() => `checked ${share(columns.length, members.length)}`);
  }
  return columns;
}

function share(done: number, total: number): string {
  return `${formatCount(done, { exact: true })} of ${counted(total, "column")}`;
}

function summaryOf({ parent, rank, labels }: Tree, { policy, bits }: Column): string {
  const shared = rank[parent.indexOf(-1)]!;
  const ancestry = shared < 0 ? "not all have a common ancestor" : `they last share rank ${formatCount(shared, { exact: true })}`;
  return `placed ${counted(labels.length, "column")} of ${policy} at ${counted(bits, "bit")}; ${ancestry}`;
}

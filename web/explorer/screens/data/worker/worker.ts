// Reads the user's file off the main thread. Nothing is kept between requests, so each reads it again.
import { Curator, Policy } from "dripstone";
import Papa from "papaparse";
import { curatedLines, pushBatch } from "../../../../reader/curated.js";
import type { Layout } from "../../../../reader/layout.js";
import { InputError } from "../../../../reader/notes.js";
import { numberIn } from "../../../../reader/cells/numbers.js";
import { cellsOf } from "../../../../reader/rows/rows.js";
import { csvLines } from "../../../../reader/summary/bins.js";
import { messageOf } from "../../../page/dom.js";
import type { Request, Results, Source } from "./messages.js";
import { read, reply, summarize } from "./passes.js";
import { record } from "./recorder.js";

onmessage = async ({ data: request }: MessageEvent<Request>) => {
  try {
    reply({ result: await carryOut(request) });
  } catch (error) {
    const { settings, offers } = error instanceof InputError ? error : { settings: [], offers: [] };
    reply({ failure: { text: messageOf(error), settings, offers } });
  }
};

async function carryOut(request: Request): Promise<Results[keyof Results]> {
  if (request.task === "record") return record(request, request.retentionTick);
  if (request.task === "sample") return sample(request, request.policy, request.defuse);
  const { summary } = await summarize(request, Policy.parse(request.policy));
  return fileOf([...csvLines(summary.series, request.settings.sum)]);
}

async function sample({ files, settings }: Source, policy: string, defuse: boolean): Promise<Blob> {
  const curator = new Curator<string>(policy);
  let first: Layout | undefined;
  for (const file of files) {
    const pass = await read(file, settings, first, (batch) => pushBatch(curator, batch));
    first ??= pass.layout;
  }
  const layout = first!;
  const lines = [...curatedLines(curator, layout, false)];
  return fileOf(defuse && layout.format === "csv" ? lines.map((line) => defused(line, layout.delimiter)) : lines);
}

/** With an apostrophe before each cell that a spreadsheet would run. */
function defused(line: string, delimiter: string): string {
  const isFormula = (cell: string): boolean =>
    /^\s*[=+\-@]./s.test(cell) && Number.isNaN(numberIn(cell, ".")) && Number.isNaN(numberIn(cell, ","));
  const cells = cellsOf(line, delimiter);
  return cells.some(isFormula) ? Papa.unparse([cells.map((cell) => (isFormula(cell) ? `'${cell}` : cell))], { delimiter }) : line;
}

function fileOf(lines: string[]): Blob {
  return new Blob(
    lines.map((line) => `${line}\n`),
    { type: "text/csv" },
  );
}

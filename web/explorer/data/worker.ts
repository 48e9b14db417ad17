// Reads the user's file off the main thread. Nothing is kept between requests, so each reads it again.
import { Curator } from "dripstone";
import Papa from "papaparse";
import { readBlob } from "../../records/blob.js";
import { curatedLines, pushBatch } from "../../records/curated.js";
import { InputError, type Note } from "../../records/input-error.js";
import type { Layout } from "../../records/layout.js";
import { NumberColumn, numberIn } from "../../records/numbers.js";
import { Reader, type Batch } from "../../records/reader.js";
import { cellsOf } from "../../records/rows.js";
import { messageOf } from "../dom.js";
import type { Curated, Reply, Request, Series, Source } from "./messages.js";

const MOST_COLUMNS = 1000;

const reply = (message: Reply): void => postMessage(message);

onmessage = async ({ data: request }: MessageEvent<Request>) => {
  try {
    reply({ result: await (request.task === "series" ? readSeries(request) : curate(request)) });
  } catch (error) {
    reply({ failure: { text: messageOf(error), settings: error instanceof InputError ? error.settings : [] } });
  }
};

async function read(
  { file, settings }: Source,
  onBatch: (batch: Batch, layout: Layout) => void,
): Promise<{ layout: Layout; notes: Note[] }> {
  const notes: Note[] = [];
  const reader = new Reader(settings, onBatch, (note) => notes.push(note));
  await readBlob(file, reader, (progress) => reply({ progress }));
  if (!reader.layout) throw new InputError("there are no rows");
  return { layout: reader.layout, notes };
}

async function readSeries(request: Extract<Request, { task: "series" }>): Promise<Series> {
  const numbers = new NumberColumn();
  let [column, width] = [request.column, 0];
  const { layout, notes } = await read(request, (batch, layout) => {
    if (batch.length > 0) column ??= likeliestColumn(batch, namesIn(layout));
    for (let index = 0; index < batch.length; index++) {
      const cells = batch.cells(index);
      width = Math.max(width, cells.length);
      numbers.add(cells[column!]);
    }
  });
  if (column === undefined) throw new InputError("there are no rows under the header", "header");
  const names = namesIn(layout);
  const columns = Array.from(
    { length: Math.min(MOST_COLUMNS, Math.max(width, names.length)) },
    (_, index) => names[index]?.trim() || `Column ${index + 1}`,
  );
  const { values, notes: numberNotes } = numbers.finish(request.mark, layout.delimiter === ";" ? "," : ".");
  return { columns, column, values, notes: [...notes, ...numberNotes] };
}

function namesIn({ header, delimiter }: Layout): string[] {
  return cellsOf(header ?? "", delimiter);
}

/** The first column of numbers that does not just count upwards, as a time or an index does. */
function likeliestColumn(batch: Batch, names: string[]): number {
  const rows = Array.from({ length: Math.min(200, batch.length) }, (_, index) => batch.cells(index));
  const scores = Array.from({ length: Math.min(MOST_COLUMNS, Math.max(names.length, rows[0]!.length)) }, (_, column): number => {
    const values = rows
      .map((cells) => [numberIn(cells[column] ?? "", "."), numberIn(cells[column] ?? "", ",")].find(Number.isFinite))
      .filter((value) => value !== undefined);
    if (values.length < rows.length / 2) return 0;
    return values.some((value, index) => value < values[index - 1]!) ? 3 : column > 0 ? 2 : 1;
  });
  return scores.indexOf(Math.max(...scores));
}

async function curate(request: Extract<Request, { task: "curate" }>): Promise<Curated> {
  const curator = new Curator<string>(request.policy);
  const { layout } = await read(request, (batch) =>
    pushBatch(curator, { ...batch, length: Math.min(batch.length, request.depth - curator.depth) }),
  );
  const isFormula = (cell: string): boolean =>
    /^\s*[=+\-@]./s.test(cell) && Number.isNaN(numberIn(cell, ".")) && Number.isNaN(numberIn(cell, ","));
  let defused = 0;
  const lines = Array.from(curatedLines(curator, layout, false), (line) => {
    const cells = request.defuse ? cellsOf(line, layout.delimiter) : [];
    defused += cells.filter(isFormula).length;
    return `${cells.some(isFormula) ? Papa.unparse([cells.map((cell) => (isFormula(cell) ? `'${cell}` : cell))], { delimiter: layout.delimiter }) : line}\n`;
  });
  return { file: new Blob(lines, { type: "text/csv" }), defused };
}

// In the worker: every point that `summarize` would take from a file, so that the page can try any policy on them at once.
import { formatDuration, Policy } from "dripstone";
import { InputError } from "../../../../reader/notes.js";
import type { Batch } from "../../../../reader/reader.js";
import type { Column } from "../../../../reader/summary/fields.js";
import type { Points, Recording, Source } from "./messages.js";
import { outagesIn } from "./outages.js";
import { summarize, type Witness } from "./passes.js";
import { plainReadingOf } from "./plain-reading.js";

/** Only the series' clock is wanted, so any small policy with no depth limit will do. */
const ANY_POLICY = "dpr:1";

/** In UTF-8, with its line ending. */
function bytesOf(line: string): number {
  return 1 + (/^\p{ASCII}*$/u.test(line) ? line.length : new TextEncoder().encode(line).length);
}

/** Rows and points, in the order of the files. */
class Collector implements Witness {
  times: number[] = [];
  values: number[] = [];
  rows: number[] = [];
  rowBytes: number[] = [];
  /** For each file, how many rows and points came before it. */
  readonly #starts = [] as { row: number; point: number }[];

  onPass(file: number): void {
    const { row, point } = this.#starts[file] ?? { row: this.rowBytes.length, point: this.rows.length };
    this.#starts.splice(file, Infinity, { row, point });
    this.rowBytes.length = row;
    for (const list of [this.times, this.values, this.rows]) list.length = point;
  }

  onBatch(batch: Batch): void {
    for (let index = 0; index < batch.length; index++) this.rowBytes.push(bytesOf(batch.text(index)));
  }

  onValue = (time: number, value: number, _line: number, record: number): void => {
    this.times.push(Number.isNaN(time) ? this.rows.length : time);
    this.values.push(value);
    this.rows.push(this.#starts.at(-1)!.row + record);
  };

  /** Those from `start` up to `end`, in order of time. The series left the others out as wild. */
  sorted(start: number, end: number): Points {
    const { times, values, rows } = this;
    const order = times.map((_, index) => index).filter((index) => times[index]! >= start && times[index]! < end);
    order.sort((a, b) => times[a]! - times[b]!);
    return {
      times: new Float64Array(order.map((index) => times[index]!)),
      values: new Float64Array(order.map((index) => values[index]!)),
      rows: new Uint32Array(order.map((index) => rows[index]!)),
    };
  }
}

export async function record(source: Source, retentionTick: number | undefined): Promise<Recording> {
  const { files, settings: given } = source;
  const [policy, collector] = [Policy.parse(ANY_POLICY), new Collector()];
  const { summary, layout, notes, columns } = await summarize(source, policy, collector);
  const { recipe } = summary;
  if (retentionTick !== undefined && retentionTick !== summary.series.every) {
    if (given.every !== undefined)
      throw new InputError(`the retention's first step, ${formatDuration(retentionTick)}, is the tick; give no other`, "every");
    if (recipe.time && given.step === undefined)
      return record({ files, settings: { ...given, every: retentionTick } }, undefined);
    notes.push({ text: "there are no times, so the retention's steps count ticks", settings: ["time"] });
  }

  // Until a cell settled these, the collector was given day-first dates and decimal points.
  const settled = { dateOrder: recipe.dateOrder ?? undefined, decimal: recipe.decimal ?? undefined };
  if ((settled.dateOrder === "month-first" && !given.dateOrder) || (settled.decimal === "," && !given.decimal))
    await summarize({ files, settings: { ...given, ...settled } }, policy, collector);

  const { start: origin, end } = summary.series.summary();
  const points = collector.sorted(origin, end);
  const placeOf = ({ name, path }: Column): number => (layout.format === "jsonl" ? columns.indexOf(name) : (path[0] as number));
  const [valueColumn, timeColumns] = [placeOf(recipe.value), recipe.time?.columns.map(placeOf) ?? []];
  const isEveryRowTaken = files.length === 1 && points.rows.length === collector.rowBytes.length;
  const plainReading = isEveryRowTaken
    ? await plainReadingOf(files[0]!, layout, valueColumn, timeColumns[0], collector)
    : undefined;
  const headerBytes = layout.header === null ? 0 : bytesOf(layout.header);
  const bytes = collector.rowBytes.reduce((sum, length) => sum + length, headerBytes);
  const [every, rowBytes, outages] = [summary.series.every, Uint32Array.from(collector.rowBytes), outagesIn(points)];
  return {
    every,
    origin,
    end,
    points,
    outages,
    rowBytes,
    headerBytes,
    bytes,
    columns,
    valueColumn,
    timeColumns,
    layout,
    plainReading,
    notes,
  };
}

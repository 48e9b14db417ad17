// In the worker: every point that `summarize` would take from a file, so that the page can try any policy on them at once.
import { Policy } from "dripstone";
import type { Batch } from "../../../../reader/reader.js";
import type { Column } from "../../../../reader/summary/fields.js";
import type { Points, Recording, Source } from "./messages.js";
import { summarize, type Witness } from "./passes.js";
import { plainReadingOf } from "./plain-reading.js";

/** Only the series' clock is wanted, so any small policy with no depth limit will do. */
const ANY_POLICY = "dpr:1";

/** Points in the order of the file. */
class Collector implements Witness {
  times: number[] = [];
  values: number[] = [];
  rows: number[] = [];
  /** The line on which each row starts. */
  lines: number[] = [];

  onPass(): void {
    [this.times, this.values, this.rows, this.lines] = [[], [], [], []];
  }

  onBatch(batch: Batch): void {
    for (let index = 0; index < batch.length; index++) this.lines.push(batch.line(index));
  }

  onValue = (time: number, value: number, line: number): void => {
    let row = (this.rows.at(-1) ?? -1) + 1;
    while (this.lines[row]! < line) row++;
    this.times.push(Number.isNaN(time) ? this.rows.length : time);
    this.values.push(value);
    this.rows.push(row);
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

export async function record(source: Source): Promise<Recording> {
  const [policy, collector] = [Policy.parse(ANY_POLICY), new Collector()];
  const { recipe, series, layout, notes, columns } = await summarize(source, policy, collector);
  // Until a cell settled these, the collector was given day-first dates and decimal points.
  const settled = { dateOrder: recipe.dateOrder ?? undefined, decimal: recipe.decimal ?? undefined };
  const given = source.settings;
  if ((settled.dateOrder === "month-first" && !given.dateOrder) || (settled.decimal === "," && !given.decimal))
    await summarize({ ...source, settings: { ...given, ...settled } }, policy, collector);

  const { every, origin = 0, depth: ticks } = series;
  const points = collector.sorted(origin, origin + ticks * (every ?? 1));
  const placeOf = ({ name, path }: Column): number => (layout.format === "jsonl" ? columns.indexOf(name) : (path[0] as number));
  const [valueColumn, timeColumn] = [placeOf(recipe.value), recipe.time ? placeOf(recipe.time.columns[0]!) : undefined];
  const rowCount = collector.lines.length;
  const isEveryRowTaken = points.rows.length === rowCount;
  const plainReading = isEveryRowTaken
    ? await plainReadingOf(source.file, layout, valueColumn, timeColumn, collector)
    : undefined;
  return { points, rowCount, every, origin, ticks, columns, valueColumn, timeColumn, layout, plainReading, notes };
}

import type { Series } from "dripstone";
import { isoTime } from "../cells/times.js";

type Row = Record<"start" | "end", string | number> & Record<"count" | "min" | "mean" | "max", number>;

/** Each bin, with its times in ISO 8601. */
export function* rowsOf(series: Series): Generator<Row> {
  const { start, end, count, min, mean, max } = series.bins();
  const { every } = series;
  const place = (at: number): string | number => (every === undefined ? at : isoTime(at, every % 1000 !== 0));
  for (let bin = 0; bin < start.length; bin++)
    yield {
      start: place(start[bin]!),
      end: place(end[bin]!),
      count: count[bin]!,
      min: min[bin]!,
      mean: mean[bin]!,
      max: max[bin]!,
    };
}

/** An empty bin has a count of 0, and nothing after it. */
export function* csvLines(series: Series): Generator<string> {
  yield "start,end,count,min,mean,max";
  for (const row of rowsOf(series))
    yield Object.values(row)
      .map((cell) => (Number.isNaN(cell) ? "" : cell))
      .join(",");
}

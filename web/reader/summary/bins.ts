import type { Series, Tick } from "dripstone";
import { isoTime, SECOND } from "../cells/times.js";
import { countsSteps } from "./every.js";

type Row = Record<"start" | "end", string | number> & Record<"count" | "min" | "mean" | "max", number> & { sum?: number };

/** A bin's edge: a time in ISO 8601, or a step or a rank. */
export function edgeOf({ every }: Series<Tick>, at: number): string | number {
  return every === undefined || countsSteps(every) ? at : isoTime(at, typeof every === "number" && every % SECOND !== 0);
}

export function* rowsOf(series: Series<Tick>, withSum = false): Generator<Row> {
  const { start, end, count, min, mean, max, sum } = series.bins();
  for (let bin = 0; bin < start.length; bin++)
    yield {
      start: edgeOf(series, start[bin]!),
      end: edgeOf(series, end[bin]!),
      count: count[bin]!,
      min: min[bin]!,
      mean: mean[bin]!,
      max: max[bin]!,
      ...(withSum && { sum: sum[bin]! }),
    };
}

/** An empty bin has a count and a sum of 0, and no other figures. */
export function* csvLines(series: Series<Tick>, withSum = false): Generator<string> {
  yield `start,end,count,min,mean,max${withSum ? ",sum" : ""}`;
  for (const row of rowsOf(series, withSum))
    yield Object.values(row)
      .map((cell) => (Number.isNaN(cell) ? "" : cell))
      .join(",");
}

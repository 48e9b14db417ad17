// A recording under a policy: the rows that `curate` keeps, and the series that `summarize` makes.
import type { Bins, Policy, SavedSeries, Series, Tick } from "dripstone";
import { csvLines } from "../../../reader/summary/bins.js";
import { messageOf } from "../../page/dom.js";
import { exact } from "../../text/wording.js";
import { clockOf, emptySeries, type Clock } from "./clock.js";
import { countBefore } from "./points.js";
import type { Points, Recording } from "./worker/messages.js";

/**
 * No bin of this is wider than a 1,024th of its age. So in a series that ends where the view does, none is much wider
 * than a pixel, on either axis and at any zoom, and no extreme is lost to drawing.
 */
const FINER_THAN_PIXELS = "rpr:1024";
/** More would freeze the page. */
const MOST_BINS = 200_000;

/** `bytes` is the size of the file that the command writes. */
export interface Sample {
  points: Points;
  bytes: number;
}

export interface Summary {
  series: SavedSeries;
  bins: Bins;
  bytes: number;
}

/** Why there is no sample, or no summary. */
export interface Refusal {
  reason: string;
  /** Whether it is only too much for the page, so that the command would still make it. */
  isPageLimit?: boolean;
}

export interface Outcome {
  policy: Policy;
  /** The summary's, whose first tick may come before the recording's: tiers start on a round time. */
  clock: Clock;
  sample: Sample | Refusal;
  summary: Summary | Refusal;
}

export function outcomeOf(recording: Recording, policy: Policy, hasSum: boolean): Outcome {
  const sample = shortfall(policy, recording.rowBytes.length, "rows") ?? sampleOf(recording, policy);
  let series: Series<Tick>;
  try {
    series = emptySeries(policy, recording.every, recording.origin);
  } catch (error) {
    return { policy, clock: clockOf(recording), sample, summary: { reason: messageOf(error) } };
  }
  const clock = clockOf({ ...recording, origin: series.origin ?? 0 });
  const refusal = shortfall(policy, clock.ticks, clock.every === undefined ? "rows" : "ticks") ?? excess(policy, clock.ticks);
  return { policy, clock, sample, summary: refusal ?? summaryOf(filled(series, clock, recording.points, clock.ticks), hasSum) };
}

/** For drawing the points themselves, up to a tick. */
export function finely(clock: Clock, points: Points, ticks: number): SavedSeries {
  return filled(emptySeries(FINER_THAN_PIXELS, clock.every, { exactly: clock.origin }), clock, points, ticks).toJSON();
}

function shortfall(policy: Policy, depth: number, noun: string): Refusal | undefined {
  if (depth <= policy.maxDepth) return undefined;
  return {
    reason: `${policy} goes no further than ${exact(policy.maxDepth)} ${noun}, and this file has ${exact(depth)}. Give it more room`,
  };
}

function excess(policy: Policy, ticks: number): Refusal | undefined {
  const bins = policy.count(ticks);
  if (bins <= MOST_BINS) return undefined;
  return {
    reason: `${policy} makes ${exact(bins)} bins of this file, and the page draws at most ${exact(MOST_BINS)}. The command has no such limit`,
    isPageLimit: true,
  };
}

function sampleOf({ points, headerBytes, rowBytes }: Recording, policy: Policy): Sample {
  const isKept = new Uint8Array(rowBytes.length);
  let bytes = headerBytes;
  for (const row of policy.retained(rowBytes.length)) {
    isKept[row] = 1;
    bytes += rowBytes[row]!;
  }
  const { times, values, rows } = points;
  const places: number[] = [];
  for (let place = 0; place < rows.length; place++) if (isKept[rows[place]!] && !Number.isNaN(values[place])) places.push(place);
  const kept = {
    times: Float64Array.from(places, (place) => times[place]!),
    values: Float64Array.from(places, (place) => values[place]!),
    rows: Uint32Array.from(places, (place) => rows[place]!),
  };
  return { points: kept, bytes };
}

function summaryOf(series: Series<Tick>, hasSum: boolean): Summary {
  let bytes = 0;
  for (const line of csvLines(series, hasSum)) bytes += line.length + 1;
  return { series: series.toJSON(), bins: series.bins(), bytes };
}

/** Brings an empty series to exactly `ticks` ticks, with the points that lie in them. */
function filled(series: Series<Tick>, clock: Clock, { times, values }: Points, ticks: number): Series<Tick> {
  const count = countBefore(times, clock.timeOf(ticks));
  if (clock.every === undefined) {
    const byRank = new Float64Array(ticks).fill(NaN);
    for (let index = 0; index < count; index++) byRank[times[index]!] = values[index]!;
    series.addAll(byRank);
  } else {
    series.addAll(values.subarray(0, count), times.subarray(0, count));
    series.advance(clock.timeOf(ticks - 1));
  }
  return series;
}

// A recording under a policy: the rows that sampling keeps, and the series that summarising makes.
import { Series, type Policy } from "dripstone";
import type { ZoomRange } from "../../state/state.js";
import { exact } from "../../text/wording.js";
import type { Points, Recording } from "./worker/messages.js";

/**
 * No bin of this is wider than a 1,024th of its age. So in a series that ends where the view does, none is much wider
 * than a pixel, on either axis and at any zoom, and no extreme is lost to drawing.
 */
const FINER_THAN_PIXELS = "rpr:1024";
/** More would freeze the page. */
const MOST_BINS = 500_000;

export function timeOf({ origin, every = 1 }: Recording, tick: number): number {
  return origin + tick * every;
}

export function tickOf({ origin, every = 1 }: Recording, time: number): number {
  return Math.floor((time - origin) / every);
}

/** How many of the ascending `times` are less than `time`. */
export function countBefore(times: Float64Array, time: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle]! < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The places of the least and the greatest value from `start` up to `end`, and how many values there are. */
export function extremesOf(
  values: Float64Array,
  start = 0,
  end = values.length,
): { lowest: number; highest: number; count: number } {
  let [lowest, highest, count] = [start, start, 0];
  for (let index = start; index < end; index++) {
    const value = values[index]!;
    if (Number.isNaN(value)) continue;
    if (count++ === 0) lowest = highest = index;
    if (value < values[lowest]!) lowest = index;
    if (value > values[highest]!) highest = index;
  }
  return { lowest, highest, count };
}

/** The values in the rows that `curate` keeps. It throws the reason if the policy cannot take the file. */
export function sampled({ points, rowCount }: Recording, policy: Policy): Points {
  checkReach(policy, rowCount, "rows");
  const isKept = new Uint8Array(rowCount);
  for (const row of policy.retained(rowCount)) isKept[row] = 1;
  const { times, values, rows } = points;
  const places: number[] = [];
  for (let place = 0; place < rows.length; place++) if (isKept[rows[place]!] && !Number.isNaN(values[place])) places.push(place);
  return {
    times: Float64Array.from(places, (place) => times[place]!),
    values: Float64Array.from(places, (place) => values[place]!),
    rows: Uint32Array.from(places, (place) => rows[place]!),
  };
}

/** The series that `summarize` makes. It throws the reason if the policy cannot take the file. */
export function summarized(recording: Recording, policy: Policy): Series {
  if (policy.family.origin === "downstream")
    throw new RangeError(
      `Bins must reach from the first tick to the newest, and ${policy} may hold neither. Try recent or dpr-tapered.`,
    );
  checkReach(policy, recording.ticks, recording.every === undefined ? "rows" : "ticks");
  const bins = policy.count(recording.ticks);
  if (bins > MOST_BINS)
    throw new RangeError(
      `${policy} makes ${exact(bins)} bins of this file, and the page draws at most ${exact(MOST_BINS)}. The command has no such limit.`,
    );
  return seriesOf(recording, policy, recording.points, recording.ticks);
}

/** For drawing the points themselves. */
export function finely(recording: Recording, points: Points, [, end]: ZoomRange): Series {
  return seriesOf(recording, FINER_THAN_PIXELS, points, end);
}

function checkReach(policy: Policy, depth: number, noun: string): void {
  if (depth > policy.maxDepth)
    throw new RangeError(
      `${policy} goes no further than ${exact(policy.maxDepth)} ${noun}, and this file has ${exact(depth)}. Give it more room.`,
    );
}

/** A series of exactly `ticks` ticks, with the points that lie in them. */
function seriesOf(recording: Recording, policy: Policy | string, { times, values }: Points, ticks: number): Series {
  const { every, origin } = recording;
  const count = countBefore(times, timeOf(recording, ticks));
  if (every === undefined) {
    const byRank = new Float64Array(ticks).fill(NaN);
    for (let index = 0; index < count; index++) byRank[times[index]!] = values[index]!;
    const series = new Series(policy);
    series.addAll(byRank);
    return series;
  }
  const series = new Series(policy, { every, origin, maxJump: Infinity });
  series.addAll(values.subarray(0, count), times.subarray(0, count));
  series.add(NaN, timeOf(recording, ticks - 1));
  return series;
}

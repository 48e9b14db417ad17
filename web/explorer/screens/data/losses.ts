// What sampling and summarising each keep of a recording, and what each loses, in words.
import { formatDuration, type Bins, type Policy } from "dripstone";
import { counted, exact } from "../../text/wording.js";
import type { Points, Recording } from "./worker/messages.js";
import { countBefore, extremesOf } from "./points.js";

const SIX_FIGURES = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 6 });
/** Sizes beyond these would be mostly zeros. */
const [TINY, HUGE] = [1e-6, 1e15];

export interface Account {
  keeps: string;
  loses: string;
}

export function shownValue(value: number): string {
  const size = Math.abs(value);
  return size !== 0 && (size < TINY || size >= HUGE) ? value.toExponential(5) : SIX_FIGURES.format(value);
}

/** A time in UTC, less the zeros at its end, or a rank. */
export function shownTime({ every }: Recording, time: number): string {
  if (every === undefined) return `rank ${exact(time)}`;
  return new Date(time)
    .toISOString()
    .replace("T", " ")
    .replace(/(:00)?\.000Z$|Z$/, "");
}

export function shownLength({ every }: Recording, length: number): string {
  return every === undefined ? counted(length, "row") : formatDuration(length);
}

export function isNewestFirst({ points: { rows } }: Recording): boolean {
  return rows[0]! > rows.at(-1)!;
}

export function accountOfSampling(recording: Recording, policy: Policy, kept: Points): Account {
  const { rowCount, points } = recording;
  const size = policy.count(rowCount);
  if (size === rowCount) return { keeps: `all ${counted(rowCount, "row")}.`, loses: "nothing, and saves no room." };
  const keeps = `${exact(size)} of ${counted(rowCount, "row")}, each whole and exact, with all its columns.`;
  if (kept.values.length === 0) return { keeps, loses: "every value: no row that it keeps has a number in this column." };

  const [all, own] = [extremesOf(points.values), extremesOf(kept.values)];
  const fates = (["highest", "lowest"] as const).map((which) => {
    const [truth, seen] = [points.values[all[which]]!, kept.values[own[which]]!];
    return `${which} value, ${shownValue(truth)}, ${truth === seen ? "happens to be kept" : `is lost (it sees ${shownValue(seen)})`}`;
  });
  return { keeps, loses: `all that lies between them. The ${fates[0]}, and the ${fates[1]!.replace(" value", "")}.` };
}

export function accountOfSummarising(recording: Recording, { start, end, count }: Bins): Account {
  const { times, values } = recording.points;
  const all = extremesOf(values);
  const keeps = `the count, minimum, mean and maximum of all ${counted(all.count, "value")}, in ${counted(start.length, "bin")}.`;
  if (count.every((inBin) => inBin <= 1))
    return { keeps, loses: "only the other columns, since no bin has more than one value." };
  // The last bin that starts no later than the peak. Bins start on whole numbers.
  const bin = countBefore(start, Math.floor(times[all.highest]!) + 1) - 1;
  const peak = `The highest value, ${shownValue(values[all.highest]!)}, is kept, but placed only to within ${shownLength(recording, end[bin]! - start[bin]!)}.`;
  return { keeps, loses: `the order within each bin, and the other columns. ${peak}` };
}

// What a recording lacks, and what sampling and summarising each keep of it and lose, in words.
import type { Bins, Policy } from "dripstone";
import { counted, exact } from "../../text/wording.js";
import { shownLength, shownTime } from "./clock.js";
import { countBefore, extremesOf } from "./points.js";
import type { Outage, Points, Recording } from "./worker/messages.js";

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

export function isNewestFirst({ points: { rows } }: Recording): boolean {
  return rows[0]! > rows.at(-1)!;
}

/** Empty if there is none. */
export function accountOfOutages(recording: Recording): string {
  const [longest, ...others] = recording.outages;
  if (!longest) return "";
  const lack = `no values for ${shownLength(recording, longest.to - longest.from)} after ${shownTime(recording, longest.from)}`;
  return others.length === 0
    ? `It has an outage: ${lack}.`
    : `It has ${counted(others.length + 1, "outage")}. The longest has ${lack}.`;
}

export function accountOfSampling({ rowBytes, points }: Recording, policy: Policy, kept: Points): Account {
  const rowCount = rowBytes.length;
  const size = policy.count(rowCount);
  if (size === rowCount) return { keeps: `all ${counted(rowCount, "row")}.`, loses: "nothing, and saves no room." };
  const keeps = `${exact(size)} of ${counted(rowCount, "row")}, each whole and exact.`;
  if (kept.values.length === 0) return { keeps, loses: "every value: no row that it keeps has a number to draw." };

  const [all, own] = [extremesOf(points.values), extremesOf(kept.values)];
  const [highest, lowest] = (["highest", "lowest"] as const).map((which) => {
    const [truth, seen] = [points.values[all[which]]!, kept.values[own[which]]!];
    return `${shownValue(truth)}, ${truth === seen ? "happens to be kept" : `is lost (it sees ${shownValue(seen)})`}`;
  });
  return { keeps, loses: `all the others. The highest value, ${highest}, and the lowest, ${lowest}.` };
}

export function accountOfSummarising(recording: Recording, bins: Bins): Account {
  const { start, end, count } = bins;
  const { times, values } = recording.points;
  const [all, held] = [extremesOf(values), extremesOf(values, countBefore(times, start[0]!))];
  const expired = all.count - held.count;
  const share = expired > 0 ? `${exact(held.count)} of` : "all";
  const keeps = `the range and mean of ${share} ${counted(all.count, "value")}, in ${counted(start.length, "bin")}.`;

  const losses = expired > 0 ? [`all before ${shownTime(recording, start[0]!)}`] : [];
  if (count.every((inBin) => inBin <= 1))
    return { keeps, loses: `${losses[0] ? `${losses[0]}, and` : "only"} the other columns. No bin has more than one value.` };
  losses.push("the order within each bin");
  const [outage] = recording.outages;
  if (outage && isHidden(outage, bins)) losses.push("the outage, which no whole bin lies within");

  // The last bin that starts no later than the peak. Bins start on whole numbers.
  const bin = countBefore(start, Math.floor(times[all.highest]!) + 1) - 1;
  const fate = bin < 0 ? "has expired" : `is kept, but placed only to within ${shownLength(recording, end[bin]! - start[bin]!)}`;
  return { keeps, loses: `${losses.join(", and ")}. The highest value, ${shownValue(values[all.highest]!)}, ${fate}.` };
}

/** Whether the bins cover an outage with no empty one to show it. */
function isHidden({ from, to }: Outage, { start, count }: Bins): boolean {
  return from >= start[0]! && !count.subarray(countBefore(start, from), countBefore(start, to)).includes(0);
}

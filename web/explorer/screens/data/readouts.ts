// What the charts of a file say under a pointer.
import type { Bins } from "dripstone";
import { shownLength, shownTime } from "./clock.js";
import { shownValue } from "./losses.js";
import type { Points, Recording } from "./worker/messages.js";
import { countBefore, extremesOf } from "./points.js";
import type { Reading } from "../../charts/readout.js";
import { counted, exact } from "../../text/wording.js";

type Rows = Reading["rows"];

/** The file's values from one time up to another. */
export function readOriginal(recording: Recording, from: number, to: number): Reading {
  const rows = rowsWithin(recording, recording.points, from, to);
  return { heading: rows.length > 0 ? "In the file" : `No values near ${shownTime(recording, from)}`, rows };
}

/** The kept points from one time up to another, or else the nearest one. */
export function readSample(recording: Recording, kept: Points, from: number, to: number): Rows {
  const within = rowsWithin(recording, kept, from, to);
  if (within.length > 0) return within.map((row) => ({ ...row, name: `Kept: ${row.name.toLowerCase()}`, series: 0 }));
  const next = countBefore(kept.times, from);
  const distance = (place: number): number => Math.abs(kept.times[place]! - (from + to) / 2);
  const [nearest] = [next - 1, next].filter((place) => place in kept.times).sort((a, b) => distance(a) - distance(b));
  return nearest === undefined ? [] : [{ ...rowOf(recording, kept, nearest, "Nearest kept"), series: 0 }];
}

export function readBin(recording: Recording, { start, end, count, min, mean, max }: Bins, time: number): Rows {
  const bin = countBefore(start, time + 1) - 1;
  if (bin < 0) return [{ name: "No bin: this has expired", value: "", series: 0 }];
  const name = `Bin of ${shownLength(recording, end[bin]! - start[bin]!)} from ${shownTime(recording, start[bin]!)}`;
  const figures = Object.entries({ Maximum: max, Mean: mean, Minimum: min });
  return [
    { name, value: counted(count[bin]!, "value"), series: 0 },
    ...(count[bin] ? figures.map(([name, column]) => ({ name, value: shownValue(column[bin]!), series: 0 })) : []),
  ];
}

/** The one value from one time up to another, or the extremes of several. */
function rowsWithin(recording: Recording, points: Points, from: number, to: number): Rows {
  const { times, values, rows } = points;
  const { lowest, highest, count } = extremesOf(values, countBefore(times, from), countBefore(times, to));
  if (count === 0) return [];
  if (count === 1) return [rowOf(recording, points, highest, `Row ${exact(rows[highest]! + 1)}`)];
  return [rowOf(recording, points, highest, `Highest of ${exact(count)}`), rowOf(recording, points, lowest, "Lowest")];
}

function rowOf(recording: Recording, { times, values }: Points, place: number, name: string): Rows[number] {
  return { name: `${name}, at ${shownTime(recording, times[place]!)}`, value: shownValue(values[place]!) };
}

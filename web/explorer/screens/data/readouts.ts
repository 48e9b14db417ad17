// What the charts of a file say under a pointer.
import type { Bins } from "dripstone";
import { shownLength, shownTime, shownValue } from "./losses.js";
import type { Points, Recording } from "./worker/messages.js";
import { countBefore, extremesOf } from "./points.js";
import type { Reading } from "../../charts/readout.js";
import { exact } from "../../text/wording.js";

/** The file's values from one time up to another. */
export function readValues(recording: Recording, from: number, to: number): Reading {
  const { times, values } = recording.points;
  const { lowest, highest, count } = extremesOf(values, countBefore(times, from), countBefore(times, to));
  if (count === 0) return { heading: `No values near ${shownTime(recording, from)}`, rows: [] };
  if (count === 1) return readPoint(recording, recording.points, highest);
  const row = (name: string, place: number): Reading["rows"][number] => ({
    name: `${name}, at ${shownTime(recording, times[place]!)}`,
    value: shownValue(values[place]!),
  });
  return { heading: `${exact(count)} values here`, rows: [row("Highest", highest), row("Lowest", lowest)] };
}

/** The kept points from one time up to another, or else the nearest one. */
export function readSample(recording: Recording, kept: Points, from: number, to: number): Reading | undefined {
  const { times, values } = kept;
  const [start, end] = [countBefore(times, from), countBefore(times, to)];
  if (end - start > 1) return readValues({ ...recording, points: kept }, from, to);
  const distance = (place: number): number => Math.abs(times[place]! - (from + to) / 2);
  const [nearest] = [start - 1, start].filter((place) => place in values).sort((a, b) => distance(a) - distance(b));
  return nearest === undefined ? undefined : readPoint(recording, kept, nearest);
}

export function readBin(recording: Recording, { start, end, count, min, mean, max }: Bins, time: number): Reading {
  const bin = countBefore(start, time + 1) - 1;
  const figures = { Maximum: max, Mean: mean, Minimum: min };
  const rows = Object.entries(figures).map(([name, column]) => ({ name, value: shownValue(column[bin]!) }));
  return {
    heading: `${shownLength(recording, end[bin]! - start[bin]!)} from ${shownTime(recording, start[bin]!)}`,
    rows: [{ name: "Values", value: exact(count[bin]!) }, ...(count[bin] ? rows : [])],
  };
}

function readPoint(recording: Recording, { times, values, rows }: Points, place: number): Reading {
  return {
    heading: `At ${shownTime(recording, times[place]!)}`,
    rows: [
      { name: "Value", value: shownValue(values[place]!) },
      { name: "Row", value: exact(rows[place]! + 1) },
    ],
  };
}

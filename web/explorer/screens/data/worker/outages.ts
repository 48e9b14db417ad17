// In the worker: the stretches in which a file has no values.
import type { Outage, Points } from "./messages.js";

/** An outage is more than ten times as long as the wait that nine values in ten come within. Bursts and weekends are not. */
const [USUAL_SHARE, FACTOR] = [0.9, 10];

/** Longest first. */
export function outagesIn({ times, values }: Points): Outage[] {
  const seen = times.filter((_, place) => !Number.isNaN(values[place]));
  const waits = seen.subarray(1).map((time, place) => time - seen[place]!);
  const sorted = waits.filter((wait) => wait > 0).sort();
  const usual = sorted[Math.floor((sorted.length - 1) * USUAL_SHARE)] ?? Infinity;
  const outages: Outage[] = [];
  waits.forEach((wait, place) => {
    if (wait > FACTOR * usual) outages.push({ from: seen[place]!, to: seen[place + 1]! });
  });
  return outages.sort((a, b) => b.to - b.from - (a.to - a.from));
}

// Where a series or a timeline has its bins, worked out from a policy's ranks alone.
import { Policy } from "dripstone";

/** The start of each bin, and then the end of the last. `step` is the number of ticks that the origin is rounded to. */
export function edgesOf(spelling, times, every, first = times[0]) {
  const step = Number(/x(\d+)$/.exec(spelling)?.[1] ?? 1);
  const origin = Math.floor(first / (every * step)) * every * step;
  const depth = Math.floor((Math.max(...times) - origin) / every) + 1;
  return Float64Array.from([...Policy.parse(spelling).retained(depth), depth], (tick) => origin + tick * every);
}

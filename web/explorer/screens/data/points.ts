// Searches in a recording's points, which are in order of time.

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

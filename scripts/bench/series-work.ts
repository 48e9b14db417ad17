// What `series.ts` times. It loads a copy for each build, so that the engine optimises these loops for one class alone.
import type { Series } from "dripstone";
import { each } from "./table.js";

/** Nanoseconds for each value, with the work that a first reading catches up on. */
export function add(series: Series, values: Float64Array, times: Float64Array | undefined): number {
  return each(values.length, () => {
    for (let index = 0; index < values.length; index++) series.add(values[index]!, times?.[index]);
    series.bins();
  });
}

export function addAll(series: Series, values: Float64Array, times: Float64Array | undefined): number {
  return each(values.length, () => {
    series.addAll(values, times);
    series.bins();
  });
}

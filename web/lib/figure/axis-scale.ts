import type { AxisScale } from "./figure.js";

/** The number that lies this fraction of the way along a chart's axis, from its left or its bottom. */
export function valueAt({ from, to, log }: AxisScale, fraction: number): number {
  return log ? from * (to / from) ** fraction : from * (1 - fraction) + to * fraction;
}

/** How far along a chart's axis a number lies: 0 at its left or its bottom, and 1 at the other end. */
export function fractionOf({ from, to, log }: AxisScale, value: number): number {
  return log ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from);
}

// The arithmetic of a series' bins, as in the policy crate's `Summary`, whose saved layout this is too.
import { shown } from "./check.js";

const [COUNT, MIN, MAX, SUM, CARRY] = [0, 1, 2, 3, 4];
const FIELDS = 5;

/** Values beyond this size could overflow a sum, so the sums of a bin that holds one are kept shrunk. */
const HUGE = 1e290;
const SHRUNK = 2 ** -64;

const scaleOf = (min: number, max: number): number => (max > HUGE || min < -HUGE ? SHRUNK : 1);

/** What `sum`, which is `a + b` rounded, has lost: Knuth's two-sum. */
function lostIn(sum: number, a: number, b: number): number {
  const fromB = sum - a;
  return a - (sum - fromB) + (b - fromB);
}

export function checkValue(value: unknown): number {
  if (typeof value === "number" && Math.abs(value) !== Infinity) return value;
  const message = `series: a value must be a finite number, or NaN if it is missing, got ${shown(value)}`;
  throw new (typeof value === "number" ? RangeError : TypeError)(message);
}

/** The count, minimum, maximum and sum of each of a row of bins. */
export class Summaries {
  constructor(readonly fields: Float64Array) {}

  static empty(length: number): Summaries {
    const fields = new Float64Array(FIELDS * length);
    for (let at = 0; at < fields.length; at += FIELDS) {
      fields[at + MIN] = Infinity;
      fields[at + MAX] = -Infinity;
    }
    return new Summaries(fields);
  }

  /** Adds to a bin what a bin of another row holds. */
  addBin(bin: number, { fields: other }: Summaries, otherBin: number): void {
    const at = FIELDS * otherBin;
    this.add(bin, other[at + COUNT]!, other[at + MIN]!, other[at + MAX]!, other[at + SUM]!, other[at + CARRY]!);
  }

  /** Adds to a bin the values from index `start` up to `end`, checking each. */
  addValues(bin: number, values: ArrayLike<unknown>, start: number, end: number): void {
    let count = 0;
    let min = Infinity;
    let max = -Infinity;
    let sum = 0;
    let carry = 0;
    for (let index = start; index < end; index++) {
      const value = values[index];
      if (typeof value !== "number" || !(Math.abs(value) <= HUGE)) {
        this.addUnusual(bin, checkValue(value));
        continue;
      }
      count++;
      if (value < min) min = value;
      if (value > max) max = value;
      const next = sum + value;
      carry += lostIn(next, sum, value);
      sum = next;
    }
    this.add(bin, count, min, max, sum, carry);
  }

  /** Each figure of every bin, with NaN where a bin is empty. */
  columns(): Record<"count" | "min" | "mean" | "max", Float64Array> {
    const { fields } = this;
    const column = (): Float64Array => new Float64Array(fields.length / FIELDS).fill(NaN);
    const [count, min, mean, max] = [column(), column(), column(), column()];
    for (let bin = 0, at = 0; at < fields.length; bin++, at += FIELDS) {
      count[bin] = fields[at + COUNT]!;
      if (count[bin] === 0) continue;
      const [least, most] = [(min[bin] = fields[at + MIN]!), (max[bin] = fields[at + MAX]!)];
      const rounded = (fields[at + SUM]! + fields[at + CARRY]!) / count[bin]! / scaleOf(least, most);
      mean[bin] = Math.min(most, Math.max(least, rounded));
    }
    return { count, min, mean, max };
  }

  private addUnusual(bin: number, value: number): void {
    if (!Number.isNaN(value)) this.add(bin, 1, value, value, value * SHRUNK, 0);
  }

  private add(bin: number, count: number, min: number, max: number, sum: number, carry: number): void {
    const { fields } = this;
    const at = FIELDS * bin;
    const ownScale = scaleOf(fields[at + MIN]!, fields[at + MAX]!);
    const otherScale = scaleOf(min, max);
    // If only one of the two is shrunk, the other must follow it.
    const ownFactor = ownScale > otherScale ? SHRUNK : 1;
    const otherFactor = otherScale > ownScale ? SHRUNK : 1;
    const a = fields[at + SUM]! * ownFactor;
    const b = sum * otherFactor;
    fields[at + COUNT]! += count;
    if (min < fields[at + MIN]!) fields[at + MIN] = min;
    if (max > fields[at + MAX]!) fields[at + MAX] = max;
    fields[at + SUM] = a + b;
    fields[at + CARRY] = fields[at + CARRY]! * ownFactor + carry * otherFactor + lostIn(a + b, a, b);
  }
}

// The arithmetic of a series' bins, as in the policy crate's `Summary`, whose saved layout this is too.
import { shown } from "../check.js";

/** Where each figure stands within a bin, and how many there are. As an enum they stay constants in a bundle. */
const enum Field {
  Count,
  Min,
  Max,
  Sum,
  Carry,
  All,
}

/** Values beyond this size could overflow a sum, so the sums of a bin that holds one are kept shrunk. */
const HUGE = 1e290;
const SHRUNK = 2 ** -64;

function scaleOf(min: number, max: number): number {
  return max > HUGE || min < -HUGE ? SHRUNK : 1;
}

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

  /** The bins that start at `later`, given that these start at `ranks`. One that is gone joins the one before it. */
  regrouped(ranks: Float64Array, later: Float64Array): Summaries {
    const [old, fields] = [this.fields, new Float64Array(Field.All * later.length)];
    const regrouped = new Summaries(fields);
    let kept = 0;
    for (let bin = 0, at = 0; bin < ranks.length; bin++, at += Field.All) {
      if (kept < later.length && later[kept] === ranks[bin]) {
        for (let field = 0; field < Field.All; field++) fields[Field.All * kept + field] = old[at + field]!;
        kept++;
      } else {
        regrouped.add(
          kept - 1,
          old[at + Field.Count]!,
          old[at + Field.Min]!,
          old[at + Field.Max]!,
          old[at + Field.Sum]!,
          old[at + Field.Carry]!,
        );
      }
    }
    for (let at = Field.All * kept; at < fields.length; at += Field.All) {
      fields[at + Field.Min] = Infinity;
      fields[at + Field.Max] = -Infinity;
    }
    return regrouped;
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
    const column = (): Float64Array => new Float64Array(fields.length / Field.All).fill(NaN);
    const [count, min, mean, max] = [column(), column(), column(), column()];
    for (let bin = 0, at = 0; at < fields.length; bin++, at += Field.All) {
      count[bin] = fields[at + Field.Count]!;
      if (count[bin] === 0) continue;
      const [least, most] = [(min[bin] = fields[at + Field.Min]!), (max[bin] = fields[at + Field.Max]!)];
      const rounded = (fields[at + Field.Sum]! + fields[at + Field.Carry]!) / count[bin]! / scaleOf(least, most);
      mean[bin] = Math.min(most, Math.max(least, rounded));
    }
    return { count, min, mean, max };
  }

  private addUnusual(bin: number, value: number): void {
    if (!Number.isNaN(value)) this.add(bin, 1, value, value, value * SHRUNK, 0);
  }

  private add(bin: number, count: number, min: number, max: number, sum: number, carry: number): void {
    const { fields } = this;
    const at = Field.All * bin;
    const ownScale = scaleOf(fields[at + Field.Min]!, fields[at + Field.Max]!);
    const otherScale = scaleOf(min, max);
    // If only one of the two is shrunk, the other must follow it.
    const ownFactor = ownScale > otherScale ? SHRUNK : 1;
    const otherFactor = otherScale > ownScale ? SHRUNK : 1;
    const a = fields[at + Field.Sum]! * ownFactor;
    const b = sum * otherFactor;
    fields[at + Field.Count]! += count;
    if (min < fields[at + Field.Min]!) fields[at + Field.Min] = min;
    if (max > fields[at + Field.Max]!) fields[at + Field.Max] = max;
    fields[at + Field.Sum] = a + b;
    fields[at + Field.Carry] = fields[at + Field.Carry]! * ownFactor + carry * otherFactor + lostIn(a + b, a, b);
  }
}

import { shown } from "../check.js";
import { admit, allows, gridOf, type Grid, type Progress } from "../clock/grid.js";
import { wasm } from "../engine/policy.js";

const BIN_BYTES = 40;
/** A pass over the bins has a fixed cost, which is shared among at least this many values. */
const LEAST_BATCH = 256;
/** The most values of a long list that are converted to floats at once, unless a batch holds more. */
const LONGEST_PART = 2 ** 22;
const NO_NUMBERS: Float64Array = new Float64Array(0);

/** A series' bins, which only Rust reads. Neither member ever changes. */
export interface Binned {
  readonly grid: Grid;
  readonly bytes: Uint8Array;
}

/** Values and their times, or no times if each is the next tick. */
export interface Readings {
  values: Float64Array;
  times: Float64Array | undefined;
}

/** For some bins: what they become with the first so many values of their batch. It only spares repeated reads. */
const lastRead = new WeakMap<Binned, { waiting: number; binned: Binned }>();

/** A series' bins, and the values that wait to join them, so that adding one takes constant time on average. */
export class Batch {
  /** As of the last time that Rust was asked about. Allowed times have since moved it on, up to `latest`. */
  grid: Grid;
  private latest = -Infinity;
  /** The first `waiting` of these are not yet in the bins. */
  private values = NO_NUMBERS;
  private times = NO_NUMBERS;
  private waiting = 0;

  constructor(private binned: Binned) {
    this.grid = binned.grid;
  }

  get depth(): number {
    const { grid, latest } = this;
    return this.waiting === 0 ? grid.depth : Math.max(grid.depth, wasm.tick_at(grid, latest) + 1);
  }

  /** Adds a checked value, unless its time is refused. */
  add(value: number, time: number = this.binned.grid.depth + this.waiting): void {
    if (this.waiting === this.values.length) this.makeRoom();
    if (!allows(this.grid, time)) this.grid = admit(this.grid, this.depth, time);
    if (time > this.latest) this.latest = time;
    this.values[this.waiting] = value;
    this.times[this.waiting++] = time;
  }

  /** Adds `length` values, or none. `read` gives those from one index up to another. */
  addAll(length: number, read: (start: number, end: number) => Readings): void {
    if (this.waiting + length <= this.capacity) return this.addFew(read(0, length));
    const part = Math.max(LONGEST_PART, this.capacity);
    let binned = this.current();
    for (let start = 0; start < length; start += part) binned = added(binned, read(start, Math.min(start + part, length)));
    this.replace(binned);
  }

  /** The bins with the batch in them. This changes nothing, so reading has no effect on what is later saved. */
  current(): Binned {
    const { binned, waiting } = this;
    if (waiting === 0) return binned;
    if (lastRead.get(binned)?.waiting !== waiting) lastRead.set(binned, { waiting, binned: this.withBatch() });
    return lastRead.get(binned)!.binned;
  }

  /** With one and a half values for each bin, the bins, the batch and the last read take under 3 times the bins. */
  private get capacity(): number {
    return Math.max(LEAST_BATCH, Math.ceil((1.5 * this.binned.bytes.length) / BIN_BYTES));
  }

  private addFew({ values, times }: Readings): void {
    const { grid, latest, waiting } = this;
    try {
      values.forEach((value, index) => this.add(checkValue(value), times?.[index]));
    } catch (error) {
      this.grid = grid;
      this.latest = latest;
      this.waiting = waiting;
      throw error;
    }
  }

  private makeRoom(): void {
    if (this.waiting >= this.capacity) return this.replace(this.withBatch());
    // A short stream reserves little.
    const length = Math.min(this.capacity, Math.max(16, 2 * this.waiting));
    const [values, times] = [new Float64Array(length), new Float64Array(length)];
    values.set(this.values);
    times.set(this.times);
    this.values = values;
    this.times = times;
  }

  private withBatch(): Binned {
    const times = this.grid.unit && this.times.subarray(0, this.waiting);
    return added(this.binned, { values: this.values.subarray(0, this.waiting), times });
  }

  private replace(binned: Binned): void {
    this.binned = binned;
    this.grid = binned.grid;
    this.waiting = 0;
  }
}

function added({ grid, bytes }: Binned, { values, times }: Readings): Binned {
  const [progress, later] = wasm.add_to_bins(grid, bytes, values, times) as [Progress, Uint8Array];
  return { grid: gridOf(grid, progress), bytes: later };
}

export function checkValue(value: unknown): number {
  if (typeof value === "number" && Math.abs(value) !== Infinity) return value;
  const message = `series: a value must be a finite number, or NaN if it is missing, got ${shown(value)}`;
  throw new (typeof value === "number" ? RangeError : TypeError)(message);
}

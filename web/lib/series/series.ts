import * as check from "../check.js";
import { boundIn, gridOf, refuseTime, timeIn, type Progress, type Settings, type Time } from "../clock/grid.js";
import { CLOCK_OPTIONS, emptyGrid, everyOf, type ClockOptions, type Tick } from "../clock/options.js";
import { Container } from "../container.js";
import { wasm } from "../engine/policy.js";
import { Policy, type PolicyLike } from "../policy/policy.js";
import { Batch, checkValue } from "./batch.js";

const FORMAT = "dripstone-series";

export type SeriesOptions<Every extends Tick = never> = ClockOptions<Every>;

/** What is known of a stretch of history. With no values its count and sum are 0, and its other figures NaN. */
export interface Summary {
  /** In milliseconds since 1970, or a step or, without `every`, a rank. */
  start: number;
  /** The start of what follows. */
  end: number;
  count: number;
  sum: number;
  min: number;
  mean: number;
  max: number;
}

/** The summary of each bin, as parallel arrays, oldest first. */
export type Bins = Record<keyof Summary, Float64Array>;

/** Times, steps or ranks from `from` up to, but not including, `to`. An end that is left out is open. */
export interface TimeRange {
  from?: Time | undefined;
  to?: Time | undefined;
}

/** A series as JSON. */
export interface SavedSeries {
  format: typeof FORMAT;
  version: number;
  policy: string;
  depth: number;
  /** Its bytes, in base64. */
  data: string;
}

/**
 * The count, sum, minimum, mean and maximum of all history: a bin for each rank that the policy retains, up to the
 * next. `Series<Tick>` is the type of a series whose tick may also be months or steps.
 */
export class Series<Every extends Tick = never> extends Container<Batch> {
  /** @internal Consoles show it, and bundlers rename classes. */
  static override readonly name = "Series";

  /** In place of a policy it takes a retention such as `"1s:10m,1m:2d"`, which gives `every` too. */
  constructor(policy: PolicyLike, options?: SeriesOptions);
  /** With a tick of months or steps. As an overload, it leaves every other series with the plain type `Series`. */
  constructor(policy: PolicyLike, options: SeriesOptions<Every>);
  constructor(policy: PolicyLike, options: SeriesOptions<Tick> = {}) {
    const grid = emptyGrid(policy, check.options(options, "Series", [...CLOCK_OPTIONS]));
    super(Policy.parse(grid.policy), new Batch({ grid, bytes: new Uint8Array(0) }));
  }

  /** Restores what `JSON.stringify(series)` wrote, once parsed. */
  static fromJSON<Every extends Tick = never>(json: unknown): Series<Every> {
    const { format, version, policy, depth, data } = check.record(
      json,
      "a saved series (pass JSON text through JSON.parse first)",
    );
    if (format !== FORMAT) throw new TypeError(`not a saved series: its format is ${check.shown(format)}, not "${FORMAT}"`);
    wasm.check_series_version(check.whole(version, "saved series: version"));
    const [spelling, base64] = [check.text(policy, "saved series: policy"), check.text(data, "saved series: data")];
    return Series.fromBytes(wasm.series_from_json(spelling, check.whole(depth, "saved series: depth"), base64));
  }

  /** Restores what `toBytes`, or Rust's `to_bytes`, wrote. */
  static fromBytes<Every extends Tick = never>(saved: Uint8Array | ArrayBuffer): Series<Every> {
    const [settings, progress, bytes] = wasm.read_series(check.bytes(saved, "a saved series")) as [
      Settings,
      Progress,
      Uint8Array,
    ];
    const batch = new Batch({ grid: gridOf(settings, progress), bytes });
    return Container.around(Series.prototype as Series<Every>, Policy.parse(settings.policy), batch);
  }

  /** A new series, as if one had been given all their values. They must agree on the policy, the tick and the origin. */
  static combine<Every extends Tick = never>(parts: readonly Series<Every>[]): Series<Every> {
    const saved = Array.from(check.list(parts, "combine: the series"), (part) => {
      if (part instanceof Series) return part.toBytes();
      throw new TypeError(`combine takes an array of Series, got ${check.shown(part)} in it; restore a saved one first`);
    });
    return Series.fromBytes(wasm.combine_series(saved));
  }

  /** The length of a tick, if it keeps time: milliseconds, `{ months }` or `{ steps }`. */
  get every(): number | Every | undefined {
    return everyOf<Every>(this.state.grid);
  }

  /** How far after the latest tick a time may lie, in milliseconds or steps. */
  get maxJump(): number | undefined {
    return this.state.grid.maxJump;
  }

  /** When tick 0 starts, in milliseconds since 1970 or as a step, once that is known. */
  get origin(): number | undefined {
    return this.state.grid.origin;
  }

  /** How many ticks have begun. */
  get depth(): number {
    return this.state.depth;
  }

  /** How many bins there are. */
  get size(): number {
    return this.policy.count(this.depth);
  }

  /** Adds a value, or `NaN` for one that is missing. With `every` it takes a time. If it is refused, nothing changes. */
  add(value: number, time?: Time): void {
    const batch = this.beginChange();
    const { unit } = batch.grid;
    batch.add(checkValue(value), unit ? timeIn(unit, time) : refuseTime(time));
    this.finishChange();
  }

  /** Adds all of the values, each at its time, or none of them. */
  addAll(values: ArrayLike<number>, times?: ArrayLike<Time>): void {
    const batch = this.beginChange();
    const { unit } = batch.grid;
    const length = lengthOf(values, "values");
    if (!unit) refuseTime(times);
    else if (lengthOf(times, "times") !== length)
      throw new RangeError(`addAll: there must be a time for each of the ${length} values, got ${times!.length}`);
    // Rust checks any float as a value or a time, but would round a step down.
    const isReady = (list: unknown): list is Float64Array => list instanceof Float64Array && (list !== times || unit !== "steps");
    const part = (list: ArrayLike<unknown>, start: number, end: number, read: (item: unknown) => number): Float64Array =>
      isReady(list) ? list.subarray(start, end) : numbersIn(list, start, end, read);
    batch.addAll(length, (start, end) => ({
      values: part(values, start, end, checkValue),
      times: times && part(times, start, end, (time) => timeIn(unit, time)),
    }));
    this.finishChange();
  }

  /** Lets time pass with no value, so that the bins reach `time`. It refuses the times that `add` refuses. */
  advance(time: Time): void {
    this.add(NaN, timeIn(this.state.grid.unit, time));
  }

  /** A copy of the bins, which lie end to end: all of them, or those that overlap a range. */
  bins(range: TimeRange = {}): Bins {
    const { grid, bytes } = this.state.current();
    return wasm.read_bins(grid, bytes, ...this.boundsOf(range, "bins")) as Bins;
  }

  /**
   * The bins that overlap a range, as one. A bin cannot be split, so `start` and `end` say what it really covers.
   * They are NaN if no bin overlaps.
   */
  summary(range: TimeRange = {}): Summary {
    const { grid, bytes } = this.state.current();
    const summary = wasm.summarize_bins(grid, bytes, ...this.boundsOf(range, "summary")) as Summary | undefined;
    return summary ?? { start: NaN, end: NaN, count: 0, sum: 0, min: NaN, mean: NaN, max: NaN };
  }

  toJSON(): SavedSeries {
    const { grid, bytes } = this.state.current();
    return wasm.series_to_json(grid, bytes) as SavedSeries;
  }

  /** The series as compact bytes: 40 for each bin, and a header. */
  toBytes(): Uint8Array {
    const { grid, bytes } = this.state.current();
    return wasm.write_series(grid, bytes);
  }

  /** @internal */
  describe(): object {
    const { policy, every, maxJump, origin, depth } = this;
    return { policy, every, maxJump, origin, depth, ...this.bins() };
  }

  /** @internal */
  private boundsOf(range: TimeRange, caller: string): [from: number, to: number] {
    const { from = -Infinity, to = Infinity } = check.options(range, caller, ["from", "to"]);
    const { unit } = this.state.grid;
    return [boundIn(unit, from, `${caller}: from`), boundIn(unit, to, `${caller}: to`)];
  }
}

function lengthOf(list: unknown, name: string): number {
  if (typeof list === "object" && list && "length" in list) return check.whole(list.length, `addAll: the length of the ${name}`);
  throw new TypeError(`addAll: the ${name} must be an array or a typed array, got ${check.shown(list)}`);
}

function numbersIn(list: ArrayLike<unknown>, start: number, end: number, read: (item: unknown) => number): Float64Array {
  const numbers = new Float64Array(end - start);
  for (let index = start; index < end; index++) numbers[index - start] = read(list[index]);
  return numbers;
}

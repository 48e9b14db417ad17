import * as check from "../check.js";
import { Clock, millisecondsOf, type Time } from "./clock.js";
import { wasm } from "../engine/policy.js";
import { History } from "./history.js";
import { Container } from "../container.js";
import { Policy, type PolicyLike } from "../policy/policy.js";
import { checkValue, Summaries } from "./summaries.js";

const FORMAT = "dripstone-series";

export interface SeriesOptions {
  /** The length of a tick, such as `"10s"` or in milliseconds. Without it, each value is a tick and takes no time. */
  every?: string | number | undefined;
  /** How far after the latest tick a time may lie; 10 years unless given. */
  maxJump?: string | number | undefined;
  /** The earliest time to come, if that is not the first to be added. */
  origin?: Time | undefined;
}

/** Parallel arrays, oldest first. An empty bin has a count of 0, and NaN for its other figures. */
export interface Bins {
  /** In milliseconds since 1970 or, without `every`, a rank. */
  start: Float64Array;
  /** The start of the next bin. */
  end: Float64Array;
  count: Float64Array;
  min: Float64Array;
  mean: Float64Array;
  max: Float64Array;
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

/** The count, minimum, mean and maximum of all history: a bin for each rank that the policy retains, up to the next. */
export class Series extends Container<History> {
  /** @internal Consoles show it, and bundlers rename classes. */
  static override readonly name = "Series";

  constructor(policy: PolicyLike, options: SeriesOptions = {}) {
    const history = emptyHistory(Policy.parse(policy), options);
    super(history.policy, history);
  }

  /** Restores what `JSON.stringify(series)` wrote, once parsed. */
  static fromJSON(json: unknown): Series {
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
  static fromBytes(bytes: Uint8Array | ArrayBuffer): Series {
    const saved = wasm.read_series(check.bytes(bytes, "a saved series")) as Contents;
    const clock = Number.isNaN(saved.every) ? undefined : new Clock(saved.every, saved.maxJump, saved.origin);
    const summaries = new Summaries(new Float64Array(saved.bins.buffer));
    const policy = Policy.parse(saved.policy);
    return Container.around(Series.prototype, policy, new History(policy, clock, saved.depth, summaries));
  }

  /** The length of a tick in milliseconds, if it keeps time. */
  get every(): number | undefined {
    return this.state.clock?.every;
  }

  /** How far after the latest tick a time may lie, in milliseconds. */
  get maxJump(): number | undefined {
    return this.state.clock?.maxJump;
  }

  /** When tick 0 starts, in milliseconds since 1970, once that is known. */
  get origin(): number | undefined {
    const origin = this.state.clock?.origin;
    return Number.isNaN(origin) ? undefined : origin;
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
    const history = this.state;
    history.add(checkValue(value), history.clock ? millisecondsOf(time) : refuseTime(time));
    this.finishChange();
  }

  /** Adds all of the values, each at its time, or none of them. */
  addAll(values: ArrayLike<number>, times?: ArrayLike<Time>): void {
    const history = this.state;
    const length = lengthOf(values, "values");
    if (!history.clock) {
      refuseTime(times);
      return history.addAll({ values, times: undefined, length, ascending: true }, undefined, history.depth + length);
    }
    if (lengthOf(times, "times") !== length)
      throw new RangeError(`addAll: there must be a time for each of the ${length} values, got ${times!.length}`);
    if (length === 0) return;
    const clock = history.clock.startedBy(millisecondsOf(times![0]));
    const checked = clock.depthAfterAll(times!, history.depth);
    if (!checked) return this.addAll(values, Float64Array.from(times!, millisecondsOf));
    history.addAll({ values, times: times as ArrayLike<number>, length, ascending: checked.ascending }, clock, checked.depth);
  }

  /** A copy of the bins, which lie end to end. */
  bins(): Bins {
    const history = this.state;
    history.settle();
    const { ranks, clock, depth } = history;
    const place = (tick: number): number => (clock ? clock.startOf(tick) : tick);
    return {
      start: ranks.map(place),
      end: ranks.map((_, bin) => place(ranks[bin + 1] ?? depth)),
      ...history.summaries.columns(),
    };
  }

  toJSON(): SavedSeries {
    return wasm.series_to_json(this.toBytes()) as SavedSeries;
  }

  /** The series as compact bytes: 40 for each bin, and a header. */
  toBytes(): Uint8Array {
    this.state.settle();
    const { every = NaN, maxJump = NaN, origin = NaN } = this;
    return wasm.write_series(
      this.policy.spelling,
      this.depth,
      every,
      maxJump,
      origin,
      new Uint8Array(this.state.summaries.fields.buffer),
    );
  }

  /** @internal */
  describe(): object {
    return { policy: this.policy, every: this.every, depth: this.depth, ...this.bins() };
  }
}

/** What `crates/wasm/src/series.rs` reads from saved bytes. */
type Contents = Record<"depth" | "every" | "maxJump" | "origin", number> & { policy: string; bins: Uint8Array };

function emptyHistory(policy: Policy, options: SeriesOptions): History {
  wasm.check_ends(policy.spelling, "a series");
  const { every, maxJump, origin } = check.options(options, "Series", ["every", "maxJump", "origin"]);
  if (every === undefined) refuseTime(maxJump ?? origin);
  return new History(
    policy,
    every === undefined ? undefined : Clock.of(every, maxJump, origin),
    0,
    new Summaries(new Float64Array(0)),
  );
}

function refuseTime(time: unknown): 0 {
  if (time === undefined) return 0;
  throw new TypeError(
    `series: without every it keeps no time, got ${check.shown(time)}; make it with a tick, as in { every: "1s" }`,
  );
}

function lengthOf(list: unknown, name: string): number {
  if (typeof list === "object" && list && "length" in list) return check.whole(list.length, `addAll: the length of the ${name}`);
  throw new TypeError(`addAll: the ${name} must be an array or a typed array, got ${check.shown(list)}`);
}

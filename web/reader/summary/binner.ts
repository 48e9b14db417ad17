// Puts timed values into a series, having found its tick and its origin.
import { formatDuration, Series, type Policy } from "dripstone";
import { InputError, refusalAt, type Note } from "../notes.js";
import { share } from "../guess/sample.js";
import { Tally } from "../tally.js";
import { isoTime } from "../cells/times.js";
import { guessTick } from "../guess/tick.js";

/** The tick is guessed from this many of the oldest distinct times. Records wait until there are that many, or too many records. */
const TICK_TIMES = 500;
const MOST_HELD = 2 ** 17;
/** The share of steps that go back in an input that is newest first. */
const BACKWARDS = 0.75;

export interface TimelineOptions {
  policy: Policy;
  /** In milliseconds. */
  every?: number | undefined;
  maxJump?: number | undefined;
  /** Why the input cannot be newest first, if it cannot. */
  whyOldestFirst?: string | undefined;
  canReread: boolean;
  /** Whether the result will be carried on, so that a tick may not be made up. */
  isKept?: boolean | undefined;
}

/**
 * The origin must be known before the first value is added. It is taken from the first records, and if older ones
 * follow, as in a file that is newest first, this pass only finds the span of the times, and a second one adds them.
 */
export class Timeline {
  isNewestFirst = false;
  /** Kept rather than thrown, since this may be a draft that will be dropped. */
  #failure: InputError | undefined;
  #held: [time: number, value: number, line: number][] | undefined = [];
  /** The oldest distinct times. No later one than `#cutoff` can be among them. */
  #oldest = new Set<number>();
  #cutoff = Infinity;
  /** The span of the times that are within a jump of one another. */
  #earliest = NaN;
  #latest = NaN;
  #origin = NaN;
  /** The series is known to take any time up to this. */
  #safeUntil = -Infinity;
  /** Whether older times may yet move the origin, and whether some have. */
  #isTentative: boolean;
  #isOutdated = false;
  #added = 0;
  #early = new Tally();
  #wild = new Tally();
  readonly #maxJump: number;

  /** `series` is undefined until the tick is known, unless it is an earlier one that goes on. */
  constructor(
    private readonly options: TimelineOptions,
    public series?: Series,
  ) {
    this.#isTentative = options.canReread && !series;
    this.#maxJump = (series ?? new Series(options.policy, { every: 1, maxJump: options.maxJump })).maxJump!;
  }

  clone(): Timeline {
    const copy = new Timeline(this.options, this.series && Series.fromBytes(this.series.toBytes()));
    [copy.isNewestFirst, copy.#failure, copy.#held] = [this.isNewestFirst, this.#failure, this.#held?.slice()];
    [copy.#oldest, copy.#cutoff] = [new Set(this.#oldest), this.#cutoff];
    [copy.#earliest, copy.#latest, copy.#origin] = [this.#earliest, this.#latest, this.#origin];
    [copy.#isTentative, copy.#isOutdated, copy.#added] = [this.#isTentative, this.#isOutdated, this.#added];
    [copy.#early, copy.#wild] = [this.#early.clone(), this.#wild.clone()];
    return copy;
  }

  add(time: number, value: number, line: number): void {
    if (time < this.#cutoff) this.#noteOld(time);
    if (this.#held) {
      this.#held.push([time, value, line]);
      if (this.#oldest.size >= TICK_TIMES || this.#held.length >= MOST_HELD) this.#release();
      return;
    }
    if (this.#failure) return;
    if (time > this.#latest + this.#maxJump) return this.#wild.add(line, isoTime(time));
    if (time > this.#latest) this.#latest = time;
    if (time < this.#origin) {
      if (!this.#isTentative || time < this.#earliest - this.#maxJump) return this.#early.add(line, isoTime(time));
      this.#earliest = Math.min(this.#earliest, time);
      this.#isOutdated = true;
    }
    if (this.#isOutdated) return;
    try {
      if (time > this.#safeUntil) this.#reach(time);
      this.series!.add(value, time);
      this.#added++;
    } catch (error) {
      this.#failure = refusalAt(line, error, "every");
    }
  }

  /** After a series has refused a value, what it took before that is still a result. */
  throwFailure(): void {
    const failure = this.#failure;
    if (this.#added > 0) this.#failure = undefined;
    if (failure) throw failure;
  }

  /** Answers "again" if it must be given the same records once more. */
  finish(): "again" | void {
    if (this.#held?.length) this.#release();
    this.throwFailure();
    if (this.#isOutdated) {
      [this.#isTentative, this.#isOutdated, this.#added] = [false, false, 0];
      [this.#early, this.#wild, this.series] = [new Tally(), new Tally(), undefined];
      this.#start();
      return "again";
    }
    if (this.#early.count + this.#wild.count <= this.#added) return;
    const [reason] = this.#early.count > this.#wild.count ? this.notes() : this.notes().slice(-1);
    throw new InputError(`most of the times cannot be used: it would have ${reason!.text}`, ...reason!.settings);
  }

  notes(): Note[] {
    const start = (): string => isoTime(this.#origin);
    const jump = formatDuration(this.#maxJump);
    return [
      ...this.#early.notes(
        "record",
        (records) => `left out ${records} from before the series starts at ${start()}, such as ${this.#early.firstText}`,
      ),
      ...this.#wild.notes(
        "record",
        (records) => `left out ${records} more than ${jump} after the others, such as ${this.#wild.firstText}`,
        "maxJump",
      ),
    ];
  }

  #noteOld(time: number): void {
    this.#oldest.add(time);
    if (this.#oldest.size < 2 * TICK_TIMES) return;
    const kept = this.#oldestTimes();
    [this.#oldest, this.#cutoff] = [new Set(kept), kept.at(-1)!];
  }

  #oldestTimes(): number[] {
    return [...this.#oldest].sort((a, b) => a - b).slice(0, TICK_TIMES);
  }

  #release(): void {
    const held = this.#held!;
    this.#held = undefined;
    const steps = held.slice(1).map(([time], index) => time - held[index]![0]);
    this.isNewestFirst = share(steps.filter(Boolean), (step) => step < 0) >= BACKWARDS;
    if (this.isNewestFirst && this.options.whyOldestFirst)
      return void (this.#failure = new InputError(`the records are newest first, and ${this.options.whyOldestFirst}`));
    this.#findSpan(held.map(([time]) => time).sort((a, b) => a - b));
    this.#start();
    for (const [time, value, line] of held) this.add(time, value, line);
  }

  /** Outwards from the middle time, or from the end of an earlier series, so that a wild first time does no harm. */
  #findSpan(times: number[]): void {
    const { origin, every = 0, depth = 0 } = this.series ?? {};
    this.#earliest = this.#latest = origin === undefined ? times[Math.floor(times.length / 2)]! : origin + depth * every - 1;
    for (const time of times) if (time > this.#latest && time <= this.#latest + this.#maxJump) this.#latest = time;
    for (const time of times.toReversed())
      if (time < this.#earliest && time >= this.#earliest - this.#maxJump) this.#earliest = time;
  }

  #start(): void {
    const { policy, maxJump, isKept } = this.options;
    const times = this.#oldestTimes().filter((time) => time >= this.#earliest && time <= this.#latest);
    const every = this.series?.every ?? this.options.every ?? guessTick(times) ?? (isKept ? undefined : 1000);
    if (every === undefined) return void (this.#failure = new InputError("one time cannot show how long a tick is", "every"));
    this.series ??= new Series(policy, { every, maxJump, origin: this.#earliest });
    this.#safeUntil = -Infinity;
    this.#origin = this.series.origin ?? Math.floor(this.#earliest / every) * every;
  }

  /** The series measures a jump from its latest tick, and other records are known to lie between that and this time. */
  #reach(time: number): void {
    const series = this.series!;
    const latestTick = (): number => this.#origin + Math.max(0, series.depth - 1) * series.every!;
    const stride = Math.max(this.#maxJump, series.every!);
    while (time > latestTick() + stride) series.add(NaN, latestTick() + stride);
    this.#safeUntil = latestTick() + stride;
  }
}

/** The same for values that have no time, each of which is a tick. */
export class RankLine {
  readonly isNewestFirst = false;

  constructor(readonly series: Series) {}

  clone(): RankLine {
    return new RankLine(Series.fromBytes(this.series.toBytes()));
  }

  add(_time: number, value: number, line: number): void {
    try {
      this.series.add(value);
    } catch (error) {
      throw refusalAt(line, error);
    }
  }

  throwFailure(): void {}

  finish(): void {}

  notes(): Note[] {
    return [];
  }
}

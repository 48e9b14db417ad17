// Puts timed values into a series, having found its tick and its origin.
import { formatDuration, Series, type Tick } from "dripstone";
import { isoTime } from "../cells/times.js";
import { share, stepsIn } from "../guess/sample.js";
import { distanceFrom, extentOf, LONG_GAP_TICKS, MOST_STRAYS, reachOf, type Extent, type Limits } from "../guess/strays.js";
import { guessTick } from "../guess/tick.js";
import { InputError, refusalAt, type Note } from "../notes.js";
import { counted, Tally } from "../tally.js";
import { copyOf, type Binner, type Counts } from "./binner.js";
import { lengthOf, type Every } from "./every.js";
import type { Recipe, SummarySettings } from "./settings.js";

/** The tick is guessed from this many of the oldest distinct times. Records wait until there are that many, or too many records. */
const TICK_TIMES = 500;
const MOST_HELD = 2 ** 17;
/** The share of steps that go back in an input that is newest first. */
const BACKWARDS = 0.75;

type Point = [time: number, value: number, line: number];

/** What one pass has done with the records. */
function noOutcomes(): Record<"placed" | "numbers" | "repeated" | "early" | "wild" | "stray", Tally> {
  return {
    placed: new Tally(),
    numbers: new Tally(),
    repeated: new Tally(),
    early: new Tally(),
    wild: new Tally(),
    stray: new Tally(),
  };
}

/**
 * The origin must be known before the first value is added. It is taken from the first records, and if older ones
 * follow, as in a file that is newest first, this pass only finds the extent of the times, and a second one adds them.
 */
export class TimeBinner implements Binner {
  latest: number | null;
  #failure: InputError | undefined;
  /** Records wait here at first, and again after one whose time is far from the others, to be judged together. */
  #held: Point[] | undefined = [];
  /** The oldest distinct times. No later one than `#cutoff` can be among them. */
  #oldest = new Set<number>();
  #cutoff = Infinity;
  #extent: Extent | undefined;
  #limits: Limits | undefined;
  #origin = NaN;
  #isNewestFirst = false;
  /** Whether older times may yet move the origin, and whether some have. */
  #isTentative: boolean;
  #isOutdated = false;
  #outcomes = noOutcomes();
  #doubtful = new Tally();
  readonly #areSteps: boolean;

  constructor(
    private readonly recipe: Recipe,
    private readonly settings: SummarySettings,
    public series: Series<Tick> | undefined,
  ) {
    this.latest = settings.earlier?.latest ?? null;
    if (this.latest !== null) this.#extent = { earliest: settings.earlier!.series.origin!, latest: this.latest };
    this.#isTentative = settings.canReread && !series;
    this.#areSteps = recipe.time!.unit === "step";
  }

  get counts(): Counts {
    return { added: this.#outcomes.numbers.count, notNewer: this.recipe.onlyNewer ? this.#outcomes.repeated.count : 0 };
  }

  clone(): TimeBinner {
    const copy = new TimeBinner(this.recipe, this.settings, this.series && copyOf(this.series));
    [copy.latest, copy.#failure, copy.#held] = [this.latest, this.#failure, this.#held?.slice()];
    [copy.#oldest, copy.#cutoff] = [new Set(this.#oldest), this.#cutoff];
    [copy.#extent, copy.#limits, copy.#origin] = [this.#extent && { ...this.#extent }, this.#limits, this.#origin];
    [copy.#isNewestFirst, copy.#isTentative, copy.#isOutdated] = [this.#isNewestFirst, this.#isTentative, this.#isOutdated];
    copy.#doubtful = this.#doubtful.clone();
    for (const [key, tally] of Object.entries(this.#outcomes)) Object.assign(copy.#outcomes, { [key]: tally.clone() });
    return copy;
  }

  add(time: number, value: number, line: number): boolean {
    const { earlier, isRestOfFile } = this.settings;
    const known = earlier?.latest ?? -Infinity;
    if (time <= known && (this.recipe.onlyNewer || time < known || !isRestOfFile)) this.#outcomes.repeated.add(line);
    if (time <= known && this.recipe.onlyNewer) return false;
    if (time < this.#cutoff) this.#noteOld(time);
    this.#route(time, value, line);
    const waiting = this.#held?.length ?? 0;
    if ((waiting >= TICK_TIMES && this.#oldest.size >= TICK_TIMES) || waiting >= MOST_HELD) this.#release(false);
    return true;
  }

  /** After a series has refused a value, what it took before that is still a result. */
  throwFailure(): void {
    const failure = this.#failure;
    if (this.#outcomes.placed.count > 0) this.#failure = undefined;
    if (failure) throw failure;
  }

  finish(): "again" | void {
    if (this.#held?.length) this.#release(true);
    this.throwFailure();
    if (this.#isOutdated) {
      [this.#isTentative, this.#isOutdated, this.#outcomes, this.series] = [false, false, noOutcomes(), undefined];
      this.#startSeries(this.#tick()!);
      return "again";
    }
    const { early, wild, placed } = this.#outcomes;
    if (early.count + wild.count <= placed.count) return;
    const reason = this.#leftOutNotes().at(early.count > wild.count ? 0 : -1)!;
    throw new InputError(`most of the times cannot be used: it would have ${reason.text}`, ...reason.settings);
  }

  notes(): Note[] {
    const { repeated, stray } = this.#outcomes;
    const overlap = (records: string): string =>
      `this input overlaps the earlier one: ${records} no later than ${this.#spelt(this.settings.earlier!.latest!)} may now be counted twice`;
    const far = (tally: Tally, records: string): string => `${records} far from all the others, such as ${tally.firstText}`;
    return [
      ...(this.#isNewestFirst ? [{ text: "the records are newest first", settings: [], detail: true as const }] : []),
      ...(this.recipe.onlyNewer ? [] : repeated.notes("record", overlap, "onlyNewer")),
      ...stray.notes("record", (records) => `left out ${far(stray, records)}`, "maxJump"),
      ...this.#doubtful.notes("record", (records) => `stretched the series to hold ${far(this.#doubtful, records)}`, "maxJump"),
      ...this.#leftOutNotes(),
    ];
  }

  #leftOutNotes(): Note[] {
    const { early, wild } = this.#outcomes;
    const jump = (): string => (this.#areSteps ? counted(this.#limits!.maxJump, "step") : formatDuration(this.#limits!.maxJump));
    const start = (): string => this.#spelt(this.#origin);
    return [
      ...early.notes(
        "record",
        (records) => `left out ${records} from before the series starts at ${start()}, such as ${early.firstText}`,
      ),
      ...wild.notes(
        "record",
        (records) => `left out ${records} more than ${jump()} after the others, such as ${wild.firstText}`,
        "maxJump",
      ),
    ];
  }

  #spelt(time: number): string {
    return this.#areSteps ? `step ${time}` : isoTime(time);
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

  /** A time that is near the others widens their extent, and one that is in doubt waits. */
  #route(time: number, value: number, line: number): void {
    if (this.#failure) return;
    if (this.#held) return void this.#held.push([time, value, line]);
    const extent = this.#extent!;
    const distance = distanceFrom(extent, time);
    if (distance <= reachOf(extent, this.#limits!)) {
      extent.earliest = Math.min(extent.earliest, time);
      extent.latest = Math.max(extent.latest, time);
    } else if (distance <= this.#limits!.maxJump) {
      return void (this.#held = [[time, value, line]]);
    }
    this.#place(time, value, line);
  }

  #release(isLast: boolean): void {
    const held = this.#held!;
    this.#held = undefined;
    const times = held.map(([time]) => time);
    const ends = [...(this.#extent ? [] : [times[0]!]), ...(isLast ? [times.at(-1)!] : [])];
    const tick = this.#tick();
    if (!this.#limits) this.#isNewestFirst = share(stepsIn(times).filter(Boolean), (step) => step < 0) >= BACKWARDS;
    if (this.#isNewestFirst && this.settings.whyOldestFirst)
      return void (this.#failure = new InputError(`the records are newest first, and ${this.settings.whyOldestFirst}`));
    if (tick === undefined) return void (this.#failure = new InputError("one time cannot show how long a tick is", "every"));

    this.#limits ??= this.#limitsFor(tick);
    const { doubtful, ...extent } = extentOf(times, this.#extent, ends, this.#limits);
    this.#extent = extent;
    for (const time of doubtful) this.#doubtful.add(held[times.indexOf(time)]![2], this.#spelt(time));
    this.#startSeries(tick);
    // The last few cannot be judged until it is seen what follows them.
    const judged = isLast ? held.length : held.length - MOST_STRAYS;
    held.forEach((point, index) => (index < judged ? this.#place(...point) : this.#route(...point)));
  }

  #tick(): Every | undefined {
    const anyTick = this.#areSteps ? { steps: 1 } : 1000;
    const { every, isKept } = this.settings;
    return this.series?.every ?? every ?? guessTick(this.#oldestTimes(), this.#areSteps) ?? (isKept ? undefined : anyTick);
  }

  #limitsFor(every: Every): Limits {
    // A census comes only once in a series' default jump.
    const longGap = Math.min(LONG_GAP_TICKS * lengthOf(every), Number.MAX_SAFE_INTEGER);
    const usual = Math.max(new Series(this.settings.policy, { every }).maxJump!, longGap);
    const given = this.settings.maxJump ?? (this.series?.maxJump === usual ? undefined : this.series?.maxJump);
    return { maxJump: given ?? usual, tick: given === undefined ? lengthOf(every) : Infinity };
  }

  #startSeries(every: Every): void {
    const [{ policy }, { maxJump }] = [this.settings, this.#limits!];
    if (!this.series) this.latest = this.#extent!.earliest;
    this.series ??= new Series(policy, { every, maxJump, origin: this.#extent!.earliest });
    this.#origin = this.series.origin!;
  }

  #place(time: number, value: number, line: number): void {
    if (this.#failure) return;
    const { placed, numbers, early, wild, stray } = this.#outcomes;
    const { maxJump } = this.#limits!;
    const distance = distanceFrom(this.#extent!, time);
    if (distance > 0) return (distance <= maxJump ? stray : time < this.#origin ? early : wild).add(line, this.#spelt(time));
    if (time < this.#origin && !this.#isTentative) return early.add(line, this.#spelt(time));
    this.#isOutdated ||= time < this.#origin;
    if (this.#isOutdated) return;
    try {
      // Other records lie between. The series counts a jump in whole ticks, so a stride of all `maxJump` may be too long.
      const stride = Math.ceil(maxJump / 2);
      for (let reached = this.latest! + stride; reached < time; reached += stride) this.series!.advance(reached);
      this.series!.add(value, time);
    } catch (error) {
      return void (this.#failure = refusalAt(line, error, "every"));
    }
    this.latest = Math.max(this.latest!, time);
    placed.add(line);
    if (!Number.isNaN(value)) numbers.add(line);
  }
}

import { formatCount, parseCount, parseDuration, parseTimedPolicy, Series, type Policy, type Tick } from "dripstone";
import type { Figure } from "dripstone/plot";
import type { TimeUnit } from "../reader/cells/times.js";
import { csvLines, edgeOf, rowsOf } from "../reader/summary/bins.js";
import { countsSteps, formatEvery, parseEvery, type Every } from "../reader/summary/every.js";
import { NO_OPTIONS } from "../reader/summary/recipe.js";
import type { Recipe, Summary, SummarySettings } from "../reader/summary/settings.js";
import { sourceOf, Summarizer } from "../reader/summary/summarizer.js";
import { counted } from "../reader/tally.js";
import type { ChartFlags } from "./chart-flags.js";
import { Intake, type Collector, type Surroundings } from "./intake.js";
import { jsonPieces } from "./long-json.js";
import { printLines, writeWhole } from "./output.js";
import type { ReadingFlags } from "./reading-flags.js";
import { checkPolicy, type State } from "./state-file.js";

const STATE = { command: "summarize", version: 2 };

export interface SummarizeFlags
  extends
    ReadingFlags,
    ChartFlags,
    Pick<SummarySettings, "value" | "time" | "step" | "where" | "pool" | "missing" | "onlyNewer" | "sum"> {
  every?: string;
  maxJump?: string;
  timeUnit?: TimeUnit;
  dayFirst?: true;
  monthFirst?: true;
  decimal?: string;
  json?: true;
  output?: string;
}

export async function summarize(spelling: string, file: string | undefined, flags: SummarizeFlags): Promise<void> {
  const { policy } = parseTimedPolicy(spelling);
  if (flags.onlyNewer && flags.state === undefined)
    throw new Error("--only-newer needs --state, which is where the latest time is kept");
  const draw = flags.output === undefined ? undefined : await chartMaker(flags, policy);
  const intake = new Intake<Summation>(file, { ...flags, columns: true });
  const { summarizer, settings } = await intake.run(
    STATE,
    (surroundings) => new Summation(settingsOf(spelling, flags, surroundings)),
  );

  const { messages } = intake;
  messages.result(`${intake.stopped ? "stopped; " : ""}${resultOf(summarizer, settings.earlier)}`);
  for (const note of summarizer.notes()) {
    if (note.settings.includes("onlyNewer")) messages.insist(note);
    else messages.note(note);
  }
  const { series = new Series(policy), recipe } = summarizer.summary ?? {};
  const withSum = recipe?.sum ?? flags.sum;
  await draw?.(series, recipe?.value.name);
  if (flags.json) await printJson(series, recipe, withSum);
  else if (!draw) await printLines(csvLines(series, withSum));
}

/** What was read and made, on one line. */
function resultOf({ summary, counts: { added, notNewer } }: Summarizer, earlier: Summary | undefined): string {
  if (!summary) return "read no records";
  const { series, recipe } = summary;
  const { start, end, count } = series.summary();
  const expired = (earlier?.series.summary().count ?? 0) + added - count;
  const tick =
    series.every === undefined
      ? ""
      : `, from ${edgeOf(series, start)} to ${edgeOf(series, end)} in ticks of ${formatEvery(series.every)}`;
  const clauses = [
    `put ${counted(added, "value")} of ${sourceOf(recipe)} in ${counted(series.size, "bin")}${tick}`,
    notNewer > 0 && `passed over ${counted(notNewer, "record")} as no newer`,
    expired > 0 && `the oldest ${counted(expired, "value")} expired`,
    earlier && `the series holds ${formatCount(count, { exact: true })}`,
  ];
  return clauses.filter(Boolean).join("; ");
}

/** Draws a trial at once, so that a mistake in the chart's flags is not found after a state has been saved. */
async function chartMaker(
  flags: SummarizeFlags,
  policy: Policy,
): Promise<(series: Series<Tick>, name: string | undefined) => Promise<void>> {
  const [{ parseFigure, toSvg }, { render }] = await Promise.all([import("dripstone/plot"), import("./formats/render.js")]);
  const { output, font, axis, title, theme, width, height, scale } = flags;
  const figureOf = (series: Series<Tick>, yLabel?: string): Figure =>
    parseFigure({ kind: "series", series: JSON.stringify(series), output, axis, title, theme, width, height, scale, yLabel });
  const trial = new Series(policy);
  trial.add(0);
  const figure = figureOf(trial);
  if (output !== "-") await render(figure, font);
  return async (series, name) => {
    const figure = figureOf(series, name);
    if (output === "-") await printLines([toSvg(figure)], "");
    else writeWhole(output!, await render(figure, font));
  };
}

/** What the flags, the state and the kind of input say. */
function settingsOf(spelling: string, flags: SummarizeFlags, { state, isPipe, isRestOfFile }: Surroundings): SummarySettings {
  const { time, step, value, where, pool, missing, onlyNewer, sum, timeUnit, dayFirst, monthFirst, decimal } = flags;
  const earlier = state && summaryIn(state);
  const areSteps = step !== undefined || countsSteps(earlier?.series.every);
  const { policy, every } = timedPolicy(spelling, flags.every, areSteps);
  const maxJump = flags.maxJump === undefined ? undefined : (areSteps ? parseCount : parseDuration)(flags.maxJump, "--max-jump");
  if (earlier) {
    const { series } = earlier;
    checkPolicy(flags.state, series.policy, policy);
    const check = (flag: string, given: Every | undefined, saved: Every | undefined): void => {
      if (given === undefined || JSON.stringify(given) === JSON.stringify(saved)) return;
      const made = saved
        ? `${flag} ${formatEvery(areSteps && typeof saved === "number" ? { steps: saved } : saved)}`
        : "no times";
      throw new Error(`${flags.state} was made with ${made}; use that, or another --state file`);
    };
    check("--every", every, series.every);
    check("--max-jump", maxJump, series.maxJump);
  }
  return {
    ...{ policy, time, step, value, where, pool, missing, onlyNewer, sum, every, maxJump, timeUnit },
    ...{ earlier, isKept: flags.state !== undefined, canReread: !isPipe, isRestOfFile },
    dateOrder: dayFirst ? "day-first" : monthFirst && "month-first",
    decimal: decimal === undefined ? undefined : decimal === "comma" || decimal === "," ? "," : ".",
    whyOldestFirst: isPipe
      ? "a pipe cannot be read again once the oldest is found; name the file, or sort it"
      : flags.resume && "--resume follows only a file that grows at its end",
  };
}

/** A retention gives its own tick, with which `--every` must agree. */
function timedPolicy(
  spelling: string,
  typed: string | undefined,
  areSteps: boolean,
): { policy: Policy; every: Every | undefined } {
  const given = typed === undefined ? undefined : parseEvery(typed, areSteps, "--every");
  const { policy, every } = parseTimedPolicy(spelling, typeof given === "number" ? given : undefined);
  if (every !== undefined && (areSteps || typeof given === "object"))
    throw new Error(
      `a retention's tick is a duration, so it cannot go with ${areSteps ? "--step" : `--every ${typed}`}; write it as ${policy}`,
    );
  return { policy, every: every ?? given };
}

/** Version 1 pooled whatever it read, and kept no latest time, for which the end of its last tick stands in. */
function summaryIn(state: State): Summary | undefined {
  if (!state["series"]) return undefined;
  const [series, recipe] = [Series.fromJSON<Tick>(state["series"]), state["recipe"] as Recipe];
  if ("latest" in state) return { series, recipe, latest: state["latest"] as number | null };
  const { time, value, dateOrder, decimal } = recipe;
  const migrated = { ...NO_OPTIONS, time, value, unit: null, dateOrder, decimal, pool: true };
  return { series, recipe: migrated, latest: time && series.summary().end - 1 };
}

class Summation implements Collector {
  constructor(
    readonly settings: SummarySettings,
    readonly summarizer = new Summarizer(settings),
  ) {}

  get ignoresRepeats(): boolean {
    return this.settings.onlyNewer ?? this.settings.earlier?.recipe.onlyNewer ?? false;
  }

  depth(): [Policy, number, number | undefined] {
    const { depth = 0, every } = this.summarizer.summary?.series ?? {};
    return [this.settings.policy, depth, typeof every === "number" ? every : undefined];
  }

  take: Collector["take"] = (batch, layout) => this.summarizer.take(batch, layout);

  finish(): "again" | void {
    return this.summarizer.finish();
  }

  fork(): Summation {
    return new Summation(this.settings, this.summarizer.fork());
  }

  saved(): object {
    const { recipe = null, latest = null, series } = this.summarizer.summary ?? {};
    return { recipe, latest, series: series?.toJSON() ?? null };
  }
}

async function printJson(series: Series<Tick>, recipe: Recipe | undefined, withSum?: boolean): Promise<void> {
  const { policy, depth, every = null } = series;
  const time = recipe?.time?.columns.map(({ name }) => name).join(" ") ?? null;
  await printLines(
    jsonPieces({ policy, depth, every, time, value: recipe?.value.name ?? null, bins: [] }, rowsOf(series, withSum)),
    "",
  );
  await printLines([""]);
}

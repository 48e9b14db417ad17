import { formatDuration, parseDuration, Policy, Series } from "dripstone";
import type { Figure } from "dripstone/plot";
import { csvLines, rowsOf } from "../reader/summary/bins.js";
import { Summarizer, type Recipe, type Summary, type SummarySettings } from "../reader/summary/summarizer.js";
import { counted } from "../reader/tally.js";
import { isoTime, type TimeUnit } from "../reader/cells/times.js";
import { Intake, type Collector, type Surroundings } from "./intake.js";
import { jsonPieces } from "./long-json.js";
import { printLines, writeWhole } from "./output.js";
import type { ReadingFlags } from "./reading-flags.js";
import { checkPolicy } from "./state-file.js";

const STATE = { command: "summarize", version: 1 };

export interface SummarizeFlags
  extends ReadingFlags, Partial<Record<"axis" | "title" | "theme" | "width" | "height" | "scale", string>> {
  value?: string;
  time?: string | false;
  every?: string;
  maxJump?: string;
  timeUnit?: TimeUnit;
  dayFirst?: true;
  monthFirst?: true;
  decimal?: string;
  json?: true;
  output?: string;
  font?: string;
}

export async function summarize(spelling: string, file: string | undefined, flags: SummarizeFlags): Promise<void> {
  const settings = settingsOf(Policy.parse(spelling), flags);
  const draw = flags.output === undefined ? undefined : await chartMaker(flags, settings.policy);
  const intake = new Intake<Summation>(file, { ...flags, columns: true });
  intake.sayLimit(settings.policy, settings.every);
  const { summarizer } = await intake.run(
    STATE,
    (surroundings) => new Summation(new Summarizer(within(surroundings, settings, flags))),
  );

  summarizer.notes().forEach(intake.note);
  const { series = new Series(settings.policy), recipe } = summarizer.summary ?? {};
  const values = series.bins().count.reduce((sum, count) => sum + count, 0);
  const span =
    series.origin === undefined ? "" : `, from ${isoTime(series.origin)} over ${formatDuration(series.depth * series.every!)}`;
  intake.say(`${intake.stopped ? "stopped; " : ""}put ${counted(values, "value")} in ${counted(series.size, "bin")}${span}`);
  await draw?.(series, recipe?.value.name);
  if (flags.json) await printJson(series, recipe);
  else if (!draw) await printLines(csvLines(series));
}

/** Draws a trial at once, so that a mistake in the chart's flags is not found after a state has been saved. */
async function chartMaker(
  flags: SummarizeFlags,
  policy: Policy,
): Promise<(series: Series, name: string | undefined) => Promise<void>> {
  const [{ parseFigure, toSvg }, { render }] = await Promise.all([import("dripstone/plot"), import("./formats/render.js")]);
  const { output, font, axis, title, theme, width, height, scale } = flags;
  const figureOf = (series: Series, yLabel?: string): Figure =>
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

type Given = Omit<SummarySettings, "canReread">;

function settingsOf(policy: Policy, flags: SummarizeFlags): Given {
  const { time, value, timeUnit, dayFirst, monthFirst, decimal, state } = flags;
  const every = flags.every === undefined ? undefined : parseDuration(flags.every, "--every");
  const maxJump = flags.maxJump === undefined ? undefined : parseDuration(flags.maxJump, "--max-jump");
  if (every !== undefined && !(Number.isInteger(every) && every > 0))
    throw new Error(`--every must be a whole number of milliseconds, at least 1, got ${JSON.stringify(flags.every)}`);
  return {
    ...{ policy, time, value, every, maxJump, timeUnit, isKept: state !== undefined },
    dateOrder: dayFirst ? "day-first" : monthFirst && "month-first",
    decimal: decimal === undefined ? undefined : decimal === "comma" || decimal === "," ? "," : ".",
  };
}

/** The settings, with what the state and the kind of input add. */
function within({ state, isPipe }: Surroundings, given: Given, flags: SummarizeFlags): SummarySettings {
  const earlier: Summary | undefined = state?.["series"]
    ? { recipe: state["recipe"] as Recipe, series: Series.fromJSON(state["series"]) }
    : undefined;
  if (earlier) checkPolicy(flags.state, earlier.series.policy, given.policy);
  for (const [key, flag] of [
    ["every", "--every"],
    ["maxJump", "--max-jump"],
  ] as const) {
    const saved = earlier?.series[key];
    if (earlier && given[key] !== undefined && given[key] !== saved)
      throw new Error(
        `${flags.state} was made with ${saved ? `${flag} ${formatDuration(saved)}` : "no times"}; use that, or another --state file`,
      );
  }
  const whyOldestFirst = isPipe
    ? "a pipe cannot be read again once the oldest is found; name the file, or sort it"
    : flags.resume && "--resume follows only a file that grows at its end";
  return { ...given, earlier, canReread: !isPipe, whyOldestFirst };
}

class Summation implements Collector {
  constructor(readonly summarizer: Summarizer) {}

  take: Collector["take"] = (batch, layout) => this.summarizer.take(batch, layout);

  finish(): "again" | void {
    return this.summarizer.finish();
  }

  fork(): Summation {
    return new Summation(this.summarizer.fork());
  }

  saved(): object {
    const { recipe = null, series } = this.summarizer.summary ?? {};
    return { recipe, series: series?.toJSON() ?? null };
  }
}

async function printJson(series: Series, recipe: Recipe | undefined): Promise<void> {
  const { policy, depth, every = null } = series;
  const time = recipe?.time?.columns.map(({ name }) => name).join(" ") ?? null;
  await printLines(jsonPieces({ policy, depth, every, time, value: recipe?.value.name ?? null, bins: [] }, rowsOf(series)), "");
  await printLines([""]);
}

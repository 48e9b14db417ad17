// Settles how records become values: by the settings, by the earlier input, and otherwise by a guess.
import { withUnit } from "../cells/numbers.js";
import { columnCalled, findColumn, guessTime, guessValue, splitTimeIn, timeIn, type Sampled } from "../guess/columns.js";
import { most } from "../guess/sample.js";
import { excerpt, excerpts, InputError } from "../notes.js";
import { FOR_MESSAGES } from "../recipes.js";
import type { Column } from "./fields.js";
import type { Condition, Recipe, SummarySettings, TimeSource } from "./settings.js";

type Columns = Pick<Recipe, "time" | "value" | "unit">;

export function recipeFor(all: Sampled[], where: Condition[], settings: SummarySettings): Recipe {
  const earlier = settings.earlier?.recipe;
  const columns = earlier ? continued(earlier, all, settings) : guessed(all, settings);
  const recipe = withOptions({ ...NO_OPTIONS, ...earlier, ...columns, where }, settings);
  if (recipe.onlyNewer && !recipe.time)
    throw new InputError("with no times, no record is newer than another", "onlyNewer", "time");
  return recipe;
}

export const NO_OPTIONS = { dateOrder: null, decimal: null, where: [], pool: false, missing: [], onlyNewer: false, sum: false };

/** With what the settings add to it, or turn on or off. */
export function withOptions(recipe: Recipe, settings: SummarySettings): Recipe {
  const { dateOrder = recipe.dateOrder, decimal = recipe.decimal, pool = recipe.pool } = settings;
  const { onlyNewer = recipe.onlyNewer, sum = recipe.sum } = settings;
  const missing = [...new Set([...recipe.missing, ...(settings.missing ?? []).map((text) => text.trim())])];
  return { ...recipe, dateOrder, decimal, pool, missing, onlyNewer, sum };
}

/** The names in a list of time columns. A comma may be part of one name. */
function timeNames(time: string, columns: Column[]): string[] {
  return findColumn(time, columns) ? [time] : time.split(",");
}

function guessed(all: Sampled[], settings: SummarySettings): Columns {
  const given = settings.value === undefined ? undefined : sampledCalled(settings.value, all, "value");
  const time = settings.time === false ? undefined : timeSource(all, given, settings);
  const value = given ?? guessValue(all.filter(({ column }) => !time?.columns.includes(column)));
  if (!value) throw noNumbers(all, time);
  if (!time && settings.every !== undefined) {
    const reason = settings.time === false ? "wanted" : "found";
    throw new InputError(`a tick needs a column of times, and none was ${reason}`, "time", "step", "every");
  }
  const units = value.cells.flatMap((cell) => withUnit(cell)?.unit ?? []);
  return { time: time ?? null, value: value.column, unit: units.length > value.cells.length / 2 ? units[0]! : null };
}

function timeSource(
  all: Sampled[],
  value: Sampled | undefined,
  { time, step, timeUnit }: SummarySettings,
): TimeSource | undefined {
  if (step !== undefined) return { columns: [sampledCalled(step, all, "step").column], unit: "step" };
  if (!time)
    return guessTime(
      all.filter((sampled) => sampled !== value),
      timeUnit,
    );
  const named = timeNames(
    time,
    all.map(({ column }) => column),
  ).map((name) => sampledCalled(name, all, "time"));
  return named.length > 1 ? splitTimeIn(named) : timeIn(named[0]!, all, timeUnit);
}

function noNumbers(all: Sampled[], time: TimeSource | undefined): InputError {
  const names = excerpts(all.map(({ column }) => column.name));
  const recipe = all.some(({ cells }) => most(cells, (cell) => /\p{L}{2}[ =:]+\d/u.test(cell))) ? FOR_MESSAGES : "";
  return new InputError(
    `no column ${time ? "but the time " : ""}holds numbers; there are ${names}${recipe}`,
    "value",
    "delimiter",
  );
}

/** One series holds one column, on one clock. */
function continued(recipe: Recipe, all: Sampled[], { time, step, value, timeUnit }: SummarySettings): Columns {
  const clock = recipe.time?.columns ?? [];
  const isKept = (called: string, kept: Column[], setting: "time" | "step" | "value"): boolean =>
    kept.some(({ name }) => name === called) || kept.some(({ name }) => name === sampledCalled(called, all, setting).column.name);
  if (value !== undefined && !isKept(value, [recipe.value], "value"))
    throw new InputError(`the earlier values were from ${excerpt(recipe.value.name)}, and one series holds one column`, "value");

  const wereSteps = recipe.time?.unit === "step";
  const isSameClock =
    step !== undefined
      ? wereSteps && isKept(step, clock, "step")
      : time === false
        ? !recipe.time
        : time === undefined || (!wereSteps && timeNames(time, clock).every((name) => isKept(name, clock, "time")));
  if (!isSameClock) {
    const earlier = recipe.time ? excerpts(clock.map(({ name }) => name)) : "rank";
    throw new InputError(`the earlier records went by ${earlier}, and one series has one clock`, wereSteps ? "step" : "time");
  }
  return timeUnit && recipe.time && !wereSteps ? { ...recipe, time: { ...recipe.time, unit: timeUnit } } : recipe;
}

function sampledCalled(called: string, all: Sampled[], setting: "time" | "step" | "value"): Sampled {
  const columns = all.map(({ column }) => column);
  return all[columns.indexOf(columnCalled(called, columns, setting))]!;
}

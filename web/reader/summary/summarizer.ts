// Makes a series of the records of a table or of JSON Lines, for the command and the explorer.
import { formatDuration } from "dripstone";
import { excerpt, InputError, type Note } from "../notes.js";
import { kindOf } from "../guess/kinds.js";
import type { Layout } from "../layout.js";
import type { Batch } from "../reader.js";
import { TIME_UNITS } from "../cells/times.js";
import {
  columnCalled,
  findColumn,
  guessTime,
  guessValue,
  holdsNumbers,
  namesOf,
  timeIn,
  unreadableTime,
  type Sampled,
  type TimeSource,
} from "../guess/columns.js";
import { columnsOf, fieldsOf, textAt, type Column, type Fields } from "./fields.js";
import type { Recipe, Summary, SummarySettings } from "./settings.js";
import { Tabulator } from "./tabulator.js";

/** The columns are guessed from this many records. */
const SAMPLE_RECORDS = 500;

export type { Recipe, Summary, SummarySettings };

/** Give it a reader's batches, and then call `finish`, and if that says so give them again. The reader needs `columns`. */
export class Summarizer {
  /** All the input's columns, once they are known. */
  columns: Column[] = [];
  #layout: Layout | undefined;
  #sample: { fields: Fields; line: number }[] = [];
  #tabulator: Tabulator | undefined;
  #doubts: Note[] = [];

  constructor(private readonly settings: SummarySettings) {}

  /** After `finish`. Undefined if there has never been a record. */
  get summary(): Summary | undefined {
    return this.#tabulator?.summary ?? this.settings.earlier;
  }

  take(batch: Batch, layout: Layout): void {
    this.#layout = layout;
    for (let index = 0; index < batch.length; index++) {
      const [fields, line] = [fieldsOf(batch, index, layout), batch.line(index)];
      if (fields === null) continue;
      if (this.#tabulator) this.#addFields(fields, line);
      else if (this.#sample.push({ fields, line }) === SAMPLE_RECORDS) this.#begin();
    }
  }

  /** Answers "again" if it must be given the same records once more, as it must those of a file that is newest first. */
  finish(): "again" | void {
    if (!this.#tabulator && this.#sample.length > 0) this.#begin();
    return this.#tabulator?.finish();
  }

  /** A copy that goes on by itself. */
  fork(): Summarizer {
    const copy = new Summarizer(this.settings);
    [copy.#layout, copy.#sample, copy.#tabulator] = [this.#layout, [...this.#sample], this.#tabulator?.clone()];
    return copy;
  }

  /** After `finish`: what was taken, assumed and left out. */
  notes(): Note[] {
    if (!this.#tabulator?.summary) return [];
    const { recipe, series } = this.#tabulator.summary;
    const value = `took the values from ${excerpt(recipe.value.name)}`;
    if (!recipe.time)
      return [{ text: `${value}, by rank`, settings: ["value", "time"] }, ...this.#doubts, ...this.#tabulator.notes()];
    const { columns, unit } = recipe.time;
    const times = `${columns.map(({ name }) => excerpt(name)).join(" with ")}${unit ? `, as ${TIME_UNITS[unit].name}` : ""}`;
    const text = `${value} and the times from ${times}, with a tick of ${formatDuration(series.every!)}`;
    return [{ text, settings: ["value", "time", ...(unit ? (["timeUnit"] as const) : []), "every"] }, ...this.#tabulator.notes()];
  }

  #addFields(fields: Fields, line: number): void {
    const [value, ...place] = this.#tabulator!.columns.map((column) => textAt(fields, column));
    this.#tabulator!.add(place.join(" "), value!, line);
  }

  #begin(): void {
    const { earlier, value, dateOrder, decimal } = this.settings;
    const [layout, records] = [this.#layout!, this.#sample.map(({ fields }) => fields)];
    this.columns = columnsOf(records, layout, earlier !== undefined || /^\d+$/.test(value ?? ""));
    // A key that few lines have, such as a loss on test data, may not be in the sample.
    const isUnseenKey = layout.format === "jsonl" && value && !findColumn(value, this.columns);
    if (isUnseenKey) this.columns.push({ name: value, path: value.split(".") });
    const sampled = (column: Column): Sampled => ({
      column,
      cells: records.map((fields) => textAt(fields, column)).filter((cell) => kindOf(cell) !== "blank"),
    });
    const all = this.columns.map(sampled);
    const recipe = earlier ? this.#checked(earlier.recipe, all) : this.#guessed(all);
    const isJson = layout.format === "jsonl";
    const tabulator = new Tabulator(
      { ...recipe, dateOrder: dateOrder ?? recipe.dateOrder, decimal: decimal ?? recipe.decimal ?? (isJson ? "." : null) },
      this.settings,
      this.columns[0] ?? recipe.value,
      layout.delimiter,
    );
    const isTime = ({ column }: Sampled): boolean => recipe.time?.columns.some(({ name }) => name === column.name) ?? false;
    const otherNumbers = all.filter((column) => !isTime(column) && holdsNumbers(column)).flatMap(({ cells }) => cells);
    tabulator.learn(recipe.time ? sampled(recipe.time.columns[0]!).cells : [], sampled(recipe.value).cells, otherNumbers);
    this.#tabulator = tabulator;
    for (const { fields, line } of this.#sample.splice(0)) this.#addFields(fields, line);
  }

  #guessed(all: Sampled[]): Recipe {
    const { time: timeName, value: valueName, timeUnit, every } = this.settings;
    const given = valueName === undefined ? undefined : columnCalled(valueName, all, "value");
    const others = all.filter((sampled) => sampled !== given);
    const named = timeName ? timeIn(columnCalled(timeName, all, "time"), all, timeUnit) : undefined;
    const time = timeName === undefined ? guessTime(others, timeUnit) : named;
    const value = given ?? guessValue(all.filter(({ column }) => !time?.columns.includes(column)));
    if (!value)
      throw new InputError(
        `no column ${time ? "but the time " : ""}holds numbers; there are ${namesOf(all)}`,
        "value",
        "delimiter",
      );
    if (!time && every !== undefined)
      throw new InputError(
        `a tick needs a column of times, and none was ${timeName === false ? "wanted" : "found"}`,
        "time",
        "every",
      );
    const unread = !time && timeName === undefined && unreadableTime(others.filter((sampled) => sampled !== value));
    if (unread)
      this.#doubts.push({
        text: `${excerpt(unread.column.name)} is not taken as the time, since ${excerpt(unread.cells.at(-1)!)} gives no date`,
        settings: [holdsNumbers(unread) ? "timeUnit" : "time"],
      });
    return { time: time ?? null, value: value.column, dateOrder: null, decimal: null };
  }

  /** One series holds one column, on one clock. */
  #checked(recipe: Recipe, all: Sampled[]): Recipe {
    const { time, value } = this.settings;
    const nameOf = (called: string, kept: Column[], setting: "time" | "value"): string =>
      kept.some(({ name }) => name === called) ? called : columnCalled(called, all, setting).column.name;
    const times = recipe.time?.columns ?? [];
    if (value !== undefined && nameOf(value, [recipe.value], "value") !== recipe.value.name)
      throw new InputError(
        `the earlier values were from ${excerpt(recipe.value.name)}, and one series holds one column`,
        "value",
      );
    if (time === false ? recipe.time : time !== undefined && !times.some(({ name }) => name === nameOf(time, times, "time")))
      throw new InputError(
        `the earlier records went by ${times[0] ? excerpt(times[0].name) : "rank"}, and one series has one clock`,
        "time",
      );
    const unit = this.settings.timeUnit;
    return unit && recipe.time ? { ...recipe, time: { ...recipe.time, unit } } : recipe;
  }
}

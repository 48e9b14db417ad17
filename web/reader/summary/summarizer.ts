// Makes a series of the records of a table or of JSON Lines, for the command and the explorer.
import { TIME_UNITS } from "../cells/times.js";
import { doubtsOnTime, findColumn, type Sampled } from "../guess/columns.js";
import { kindOf } from "../guess/kinds.js";
import type { Layout } from "../layout.js";
import { excerpt, type Note } from "../notes.js";
import type { Batch } from "../reader.js";
import type { Counts } from "./binner.js";
import { formatEvery } from "./every.js";
import { columnsOf, fieldsOf, textAt, type Column, type Entry } from "./fields.js";
import { recipeFor, withOptions } from "./recipe.js";
import { parseCondition, Selection } from "./selection.js";
import type { Recipe, Summary, SummarySettings } from "./settings.js";
import { Tabulator } from "./tabulator.js";

/** The columns are guessed from this many records. */
const SAMPLE_RECORDS = 500;

/** Give it a reader's batches, and then call `finish`, and if that says so give them again. The reader needs `columns`. */
export class Summarizer {
  /** All the input's columns, once they are known. */
  columns: Column[] = [];
  #layout: Layout | undefined;
  #records = 0;
  #sample: Entry[] = [];
  #selection: Selection | undefined;
  #tabulator: Tabulator | undefined;
  #doubts: Note[] = [];

  constructor(private readonly settings: SummarySettings) {}

  /** After `finish`. Undefined if there has never been a record. */
  get summary(): Summary | undefined {
    const { earlier } = this.settings;
    return this.#tabulator?.summary ?? (earlier && { ...earlier, recipe: withOptions(earlier.recipe, this.settings) });
  }

  /** After `finish`: what became of this input's values. */
  get counts(): Counts {
    return this.#tabulator?.counts ?? { added: 0, notNewer: 0 };
  }

  take(batch: Batch, layout: Layout): void {
    this.#layout = layout;
    for (let at = 0; at < batch.length; at++) {
      const entry = { fields: fieldsOf(batch, at, layout), line: batch.line(at), index: this.#records++ };
      if (entry.fields === null || this.#selection?.takes(entry.fields) === false) continue;
      if (this.#tabulator) this.#tabulator.add(entry);
      else if (this.#sample.push(entry) === SAMPLE_RECORDS) this.#useSample(SAMPLE_RECORDS);
    }
  }

  /** Answers "again" if it must be given the same records once more, as it must those of a file that is newest first. */
  finish(): "again" | void {
    if (this.#sample.length > 0) this.#useSample(1);
    if (this.#selection && !this.#tabulator && !this.settings.earlier) throw this.#selection.refusal();
    this.#records = 0;
    return this.#tabulator?.finish();
  }

  /** A copy that goes on by itself. */
  fork(): Summarizer {
    const copy = new Summarizer(this.settings);
    [copy.columns, copy.#layout, copy.#selection] = [this.columns, this.#layout, this.#selection];
    [copy.#records, copy.#sample, copy.#tabulator] = [this.#records, [...this.#sample], this.#tabulator?.clone()];
    return copy;
  }

  /** After `finish`: what was taken, assumed and left out. */
  notes(): Note[] {
    if (!this.#tabulator?.summary) return [];
    const { recipe, series } = this.#tabulator.summary;
    const tick = series.every === undefined ? "" : `, with a tick of ${formatEvery(series.every)}`;
    const text = `took the values of ${sourceOf(recipe)}${tick}`;
    return [{ text, settings: ["value", "time", "every"], detail: true }, ...this.#doubts, ...this.#tabulator.notes()];
  }

  /** Conditions name columns, so the first records give the columns. The guesses then wait for `enough` that meet them. */
  #useSample(enough: number): void {
    const { where = [], earlier } = this.settings;
    if (!this.#selection || this.#layout!.format === "jsonl") this.#findColumns();
    const selection = (this.#selection ??= new Selection(where, this.columns, earlier?.recipe.where ?? []));
    this.#sample = this.#sample.filter(({ fields }) => selection.takes(fields));
    if (this.#sample.length < enough) return;

    const missing = new Set([...(earlier?.recipe.missing ?? []), ...(this.settings.missing ?? [])]);
    const all = this.columns.map((column): Sampled => {
      const cells = this.#sample.map(({ fields }) => textAt(fields, column));
      return { column, cells: cells.filter((cell) => kindOf(cell) !== "blank" && !missing.has(cell.trim())) };
    });
    const recipe = recipeFor(all, selection.conditions, this.settings);
    if (!earlier) this.#doubts = doubtsOnTime(recipe, all, this.settings);
    this.#tabulator = new Tabulator(recipe, this.settings, this.#layout!, all);
    for (const entry of this.#sample.splice(0)) this.#tabulator.add(entry);
  }

  #findColumns(): void {
    const { earlier, value, where = [] } = this.settings;
    const records = this.#sample.map(({ fields }) => fields);
    this.columns = columnsOf(records, this.#layout!, earlier !== undefined || /^\d+$/.test(value ?? ""));
    if (this.#layout!.format !== "jsonl") return;
    // A key that few lines have, such as a loss on test data, may not be in the sample.
    for (const name of [value, ...where.map((typed) => parseCondition(typed)[0])])
      if (name && !findColumn(name, this.columns)) this.columns.push({ name, path: name.split(".") });
  }
}

/** Such as `"level" by "time"`. */
export function sourceOf({ value, unit, time }: Recipe): string {
  const clock = time?.columns.map(({ name }) => excerpt(name)).join(" with ") ?? "rank";
  const reading = time?.parts?.join(", ") ?? (time?.unit && time.unit !== "step" && TIME_UNITS[time.unit].name);
  return `${excerpt(value.name)}${unit ? ` in ${unit}` : ""} by ${clock}${reading ? ` (as ${reading})` : ""}`;
}

// Reads the time and the value of each record, and passes them on to be put in bins.
import { Series } from "dripstone";
import { isNumber, numberIn, stepIn, withUnit, type DecimalMark } from "../cells/numbers.js";
import { joinedTime } from "../cells/split-date.js";
import { countedTimeIn, hasZoneName, isoTime, timesIn, type DateOrder } from "../cells/times.js";
import { holdsNumbers, type Sampled } from "../guess/columns.js";
import { kindOf } from "../guess/kinds.js";
import { Sentinels } from "../guess/sentinels.js";
import { refuseSeveralSeries, suspectsAmong, watch, type Suspect } from "../guess/sources.js";
import type { Layout } from "../layout.js";
import { excerpt, InputError, type Note } from "../notes.js";
import { FOR_LOCAL_TIME } from "../recipes.js";
import { Tally } from "../tally.js";
import { Ambiguity, type Readings } from "./ambiguity.js";
import { copyOf, RankBinner, type Binner, type Counts } from "./binner.js";
import { TimeBinner } from "./time-binner.js";
import { textAt, type Column, type Entry, type Fields } from "./fields.js";
import { Restarts } from "./restarts.js";
import type { Recipe, Summary, SummarySettings } from "./settings.js";

const TOTAL = /^\s*(grand )?(totals?|sum|summe|gesamt|итого|合計|合计)\s*:?\s*$/i;

/** The series as it would be under one answer to each ambiguity, by the answers' indices. */
interface Draft {
  order: number;
  mark: number;
  binner: Binner;
}

/** What one pass over the records has met. */
class Findings {
  numbers = 0;
  readonly timeless = new Tally();
  readonly notNumbers = new Tally();
  readonly missing = new Tally();
  readonly totals = new Tally();
  readonly sentinels = new Sentinels();
  readonly restarts = new Restarts();
}

/**
 * A file may show only in its last row whether the day comes first, and a pipe cannot be read again. So from the first
 * cell that could mean two things, there is a draft of the series for each, until a later cell rules one out.
 */
export class Tabulator {
  readonly #order: Ambiguity<DateOrder>;
  readonly #mark: Ambiguity<DecimalMark>;
  readonly #missingNumbers: Set<number>;
  /** With no times, it may mark a row of totals. */
  readonly #firstColumn: Column;
  #drafts: Draft[];
  #suspects: Suspect[];
  #found = new Findings();

  /** The `sample` settles what it can by its majority, so that one odd cell does not. */
  constructor(
    private readonly recipe: Recipe,
    private readonly settings: SummarySettings,
    private readonly layout: Layout,
    private readonly sample: Sampled[],
  ) {
    const { time, value, dateOrder, decimal, missing, where, pool } = recipe;
    this.#order = new Ambiguity(["day-first", "month-first"], (cell) => this.#timesIn(cell), dateOrder);
    this.#mark = new Ambiguity([".", ","], (cell) => this.#numbersIn(cell), decimal ?? (layout.format === "jsonl" ? "." : null));
    this.#missingNumbers = new Set(missing.map((text) => numberIn(text, text.includes(".") ? "." : ",")).filter(Number.isFinite));
    this.#firstColumn = sample[0]?.column ?? value;
    const series = settings.earlier && copyOf(settings.earlier.series);
    const binner = time ? new TimeBinner(recipe, settings, series) : new RankBinner(series ?? new Series(settings.policy));
    this.#drafts = [{ order: 0, mark: 0, binner }];

    const among = (columns: Column[]): Sampled[] =>
      sample.filter(({ column }) => columns.some(({ name }) => name === column.name));
    const cellsOf = (columns: Sampled[]): string[] => columns.flatMap(({ cells }) => cells);
    const [times, values] = [among(time?.columns ?? []), among([value])];
    const others = sample.filter((sampled) => !times.includes(sampled) && !values.includes(sampled));
    const numbers = cellsOf(values).map((cell) => withUnit(cell)?.number ?? cell);
    this.#order.learn(cellsOf(times));
    this.#mark.learn(numbers);
    if (numbers.some((cell) => /[.,]/.test(cell))) this.#mark.learn(cellsOf(others.filter(holdsNumbers)));
    const chosen = among(where.map(({ column }) => column));
    this.#suspects = pool ? [] : suspectsAmong(others.filter((sampled) => !chosen.includes(sampled)));
  }

  /** After `finish`. */
  get summary(): Summary | undefined {
    const { series, latest } = this.#binner;
    return series && { recipe: this.#recipeSoFar, series, latest };
  }

  get counts(): Counts {
    return this.#binner.counts;
  }

  clone(): Tabulator {
    const copy = new Tabulator(this.#recipeSoFar, this.settings, this.layout, this.sample);
    [copy.#order.example, copy.#mark.example] = [this.#order.example, this.#mark.example];
    copy.#drafts = this.#drafts.map((draft) => ({ ...draft, binner: draft.binner.clone() }));
    copy.#suspects = structuredClone(this.#suspects);
    copy.#found.numbers = this.#found.numbers;
    return copy;
  }

  add({ fields, line, index }: Entry): void {
    const found = this.#found;
    const times = this.#order.readings;
    const values = this.#mark.readings;
    if (this.recipe.time) {
      const text = this.#timeText(fields);
      if (this.#order.read(text, line)) this.#redraft("order", this.#order);
      if (Number.isNaN(times[0])) return found.timeless.add(line, text);
    } else if (TOTAL.test(textAt(fields, this.#firstColumn))) {
      return found.totals.add(line);
    }

    const cell = textAt(fields, this.recipe.value);
    if (!this.#readValue(cell, line)) {
      found.missing.add(line);
    } else if (Number.isNaN(values[0])) {
      found.notNumbers.add(line, cell);
      const isRowOfUnits = !this.recipe.time && found.numbers === 0 && kindOf(cell) === "word";
      if (isRowOfUnits) return;
    } else {
      found.numbers++;
      found.sentinels.add(values[0]!, line);
      if (this.recipe.time?.unit === "step" && !this.recipe.pool) found.restarts.add(times[0]!, line);
      for (const suspect of this.#suspects) watch(suspect, fields, this.recipe.time ? times[0]! : index);
    }

    for (const { binner, order, mark } of this.#drafts) {
      const isTaken = binner.add(times[order]!, values[mark]!, line);
      if (isTaken && binner === this.#binner)
        this.settings.onValue?.(this.recipe.time ? times[0]! : NaN, values[0]!, line, index);
    }
    if (this.#drafts.length === 1) this.#binner.throwFailure();
  }

  finish(): "again" | void {
    refuseSeveralSeries(this.#suspects);
    const [date, number, found] = [this.#order.example, this.#mark.example, this.#found];
    if (date) {
      const [dayFirst, monthFirst] = date.readings.map((time) => isoTime(time).slice(0, "yyyy-mm-dd".length));
      const doubt = `${excerpt(date.cell)} could be ${dayFirst} or ${monthFirst}, and no date shows which`;
      throw new InputError(`line ${date.line}: ${doubt}`, "dateOrder");
    }
    if (number) {
      const doubt = `${excerpt(number.cell)} could be ${number.readings.join(" or ")}, and no number shows which`;
      throw new InputError(`line ${number.line}: ${doubt}`, "decimal");
    }
    const [unread] = this.#unreadNotes();
    if (found.numbers === 0 && !this.settings.earlier && unread)
      throw new InputError(
        `there is no value in ${excerpt(this.recipe.value.name)} to summarize: it ${unread.text}`,
        ...unread.settings,
      );
    if (this.#binner.finish() !== "again") return;
    [this.#found, this.#suspects] = [new Findings(), []];
    return "again";
  }

  notes(): Note[] {
    const { dateOrder, decimal } = this.#recipeSoFar;
    const guesses: Note[] = [];
    if (dateOrder && !this.settings.dateOrder)
      guesses.push({ text: `read dates with the ${dateOrder.replace("-", " ")}`, settings: ["dateOrder"], detail: true });
    if (decimal === "," && !this.settings.decimal)
      guesses.push({ text: "read numbers with a decimal comma", settings: ["decimal"], detail: true });
    return [
      ...guesses,
      ...this.#binner.notes(),
      ...this.#monthNotes(),
      ...this.#found.sentinels.notes(),
      ...this.#found.restarts.notes(),
      ...this.#found.missing.details("cell", (cells) => `took ${cells} as missing`, "missing"),
      ...this.#found.totals.notes("row", (rows) => `left out ${rows} of totals`),
      ...this.#unreadNotes(),
    ];
  }

  /** Midnight on the first, east of Greenwich, is in the month before by UTC. */
  #monthNotes(): Note[] {
    const every = this.#binner.series?.every;
    if (typeof every !== "object" || !("months" in every)) return [];
    const { cells = [] } = this.sample.find(({ column }) => column.name === this.recipe.time!.columns[0]!.name) ?? {};
    const moved = cells.filter((cell) => {
      const [time] = timesIn(cell);
      return /^\d{4}-\d\d/.test(cell) && !Number.isNaN(time) && !cell.startsWith(isoTime(time).slice(0, "yyyy-mm".length));
    });
    if (moved.length <= cells.length / 3) return [];
    const text = `months are in UTC, so ${excerpt(moved[0]!)} is not in the month that it names; take the offsets off`;
    return [{ text, settings: ["every"] }];
  }

  #unreadNotes(): Note[] {
    const { notNumbers, timeless } = this.#found;
    const example = ({ firstText }: Tally): string => (firstText.trim() ? excerpt(firstText) : "an empty one");
    const clock = this.recipe.time?.unit === "step" ? "step" : "time";
    const advice = hasZoneName(timeless.firstText) ? FOR_LOCAL_TIME : "";
    return [
      ...notNumbers.notes(
        "cell",
        (cells) => `found no number in ${cells}, such as ${example(notNumbers)}`,
        "value",
        "decimal",
        "missing",
      ),
      ...timeless
        .notes("record", (records) => `left out ${records} with no ${clock}, such as ${example(timeless)}`, clock)
        .map((note) => ({ ...note, text: note.text + advice })),
    ];
  }

  get #binner(): Binner {
    return this.#drafts[0]!.binner;
  }

  get #recipeSoFar(): Recipe {
    return { ...this.recipe, dateOrder: this.#order.answer ?? null, decimal: this.#mark.answer ?? null };
  }

  #timeText(fields: Fields): string {
    const { columns, parts } = this.recipe.time!;
    if (columns.length === 1) return textAt(fields, columns[0]!);
    const cells = columns.map((column) => textAt(fields, column));
    return parts ? joinedTime(parts, cells) : cells.join(" ");
  }

  #timesIn(cell: string): Readings {
    const unit = this.recipe.time?.unit;
    if (!unit) return timesIn(cell);
    const time = unit === "step" ? stepIn(cell, this.#mark.answer) : countedTimeIn(cell, unit);
    return [time, time];
  }

  /** Leaves the value in the mark's readings. Returns false if the user has said that it stands for no value. */
  #readValue(cell: string, line: number): boolean {
    const { missing, unit } = this.recipe;
    const { readings } = this.#mark;
    const isNamedMissing = missing.length > 0 && missing.includes(cell.trim());
    if (!isNamedMissing && this.#mark.read(unit ? withoutUnit(cell, unit, line) : cell, line)) this.#redraft("mark", this.#mark);
    if (missing.length === 0) return true;
    const isMissing = isNamedMissing || this.#missingNumbers.has(readings[0]!) || this.#missingNumbers.has(readings[1]!);
    if (isMissing) readings.fill(NaN);
    return !isMissing;
  }

  /** Between commas, 1.234 has a decimal point, unless other cells or the user say otherwise. */
  #numbersIn(cell: string): Readings {
    const { answer } = this.#mark;
    const first = numberIn(cell, answer ?? ".");
    if (answer || !/[.,]/.test(cell)) return [first, first];
    const isPresumedPoint = this.layout.delimiter === "," && /^[^.,]*\.[^.,]*$/.test(cell);
    return [first, isPresumedPoint ? NaN : numberIn(cell, ",")];
  }

  #redraft<Answer>(key: "order" | "mark", { answer, answers }: Ambiguity<Answer>): void {
    if (answer === undefined)
      this.#drafts.push(...this.#drafts.map((draft) => ({ ...draft, [key]: 1, binner: draft.binner.clone() })));
    else if (this.#drafts.some((draft) => draft[key] === 1))
      this.#drafts = this.#drafts.filter((draft) => answers[draft[key]] === answer);
  }
}

/** Zero is the same in any unit, and is often written with none. */
function withoutUnit(cell: string, unit: string, line: number): string {
  const parts = withUnit(cell);
  if (parts?.unit === unit) return parts.number;
  if (!parts && (!isNumber(cell) || !/[1-9]/.test(cell))) return cell;
  throw new InputError(
    `line ${line}: ${excerpt(cell)} is not in ${unit}, as the values before it are; put the column in one unit`,
  );
}

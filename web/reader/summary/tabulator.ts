// Turns the cells of the chosen columns into a series.
import { Series } from "dripstone";
import { excerpt, InputError, type Note } from "../notes.js";
import { kindOf } from "../guess/kinds.js";
import { numberIn, type DecimalMark } from "../cells/numbers.js";
import { Tally } from "../tally.js";
import { countedTimeIn, isoTime, timesIn, type DateOrder } from "../cells/times.js";
import type { Column } from "./fields.js";
import { Question } from "./ambiguity.js";
import type { Recipe, Summary, SummarySettings } from "./settings.js";
import { RankLine, Timeline } from "./binner.js";

const TOTAL = /^\s*(grand )?(totals?|sum|summe|gesamt|итого|合計|合计)\s*:?\s*$/i;

/** The series as it would be under one answer to each question, by the answers' indices. */
interface Draft {
  order: number;
  mark: number;
  line: Timeline | RankLine;
}

/**
 * A file may show only in its last row whether the day comes first, and a pipe cannot be read again. So from the first
 * cell that could mean two things, there is a draft of the series for each, until a later cell rules one out.
 */
export class Tabulator {
  /** The value's column, and then those that place a record: its time, or else the first, which may mark a total. */
  readonly columns: Column[];
  readonly #order: Question<DateOrder>;
  readonly #mark: Question<DecimalMark>;
  #drafts: Draft[];
  #timeless = new Tally();
  #notNumbers = new Tally();
  #totals = new Tally();
  #numbers = 0;

  constructor(
    private readonly recipe: Recipe,
    private readonly settings: SummarySettings,
    firstColumn: Column,
    private readonly delimiter: string,
  ) {
    const { time, value, dateOrder, decimal } = recipe;
    this.columns = [value, ...(time?.columns ?? [firstColumn])];
    const timeIn = (cell: string, order: DateOrder): number =>
      time?.unit ? countedTimeIn(cell, time.unit) : timesIn(cell)[order === "day-first" ? 0 : 1];
    this.#order = new Question(["day-first", "month-first"], timeIn, dateOrder);
    this.#mark = new Question([".", ","], (cell, mark) => this.#numberIn(cell, mark), decimal);
    const earlier = settings.earlier && Series.fromBytes(settings.earlier.series.toBytes());
    const line = time ? new Timeline(settings, earlier) : new RankLine(earlier ?? new Series(settings.policy));
    this.#drafts = [{ order: 0, mark: 0, line }];
  }

  /** After `finish`. */
  get summary(): Summary | undefined {
    const { series } = this.#drafts[0]!.line;
    return series && { recipe: this.#recipeSoFar, series };
  }

  /** Settles what the first records can by their majority, so that one odd cell does not. */
  learn(times: string[], values: string[], otherNumbers: string[]): void {
    this.#order.settle(this.#order.likelier(times));
    this.#mark.settle(this.#mark.likelier(values));
    if (values.some((cell) => /[.,]/.test(cell))) this.#mark.settle(this.#mark.likelier(otherNumbers));
  }

  clone(): Tabulator {
    const copy = new Tabulator(this.#recipeSoFar, { ...this.settings, earlier: undefined }, this.columns[1]!, this.delimiter);
    [copy.#order.twoFaced, copy.#mark.twoFaced] = [this.#order.twoFaced, this.#mark.twoFaced];
    copy.#drafts = this.#drafts.map((draft) => ({ ...draft, line: draft.line.clone() }));
    copy.#numbers = this.#numbers;
    return copy;
  }

  add(place: string, value: string, line: number): void {
    const times = this.#order.readings;
    const values = this.#mark.readings;
    if (this.recipe.time) {
      if (this.#order.read(place, line)) this.#redraft("order", this.#order as Question<unknown>);
      if (Number.isNaN(times[0])) return this.#timeless.add(line, place);
    } else if (TOTAL.test(place)) {
      return this.#totals.add(line);
    }
    if (this.#mark.read(value, line)) this.#redraft("mark", this.#mark as Question<unknown>);
    if (!Number.isNaN(values[0])) {
      this.#numbers++;
    } else {
      this.#notNumbers.add(line, value);
      const isUnit = !this.recipe.time && this.#numbers === 0 && kindOf(value) === "word";
      if (isUnit) return;
    }
    this.settings.onValue?.(this.recipe.time ? times[0]! : NaN, values[0]!, line);
    for (const draft of this.#drafts) draft.line.add(times[draft.order]!, values[draft.mark]!, line);
    if (this.#drafts.length === 1) this.#drafts[0]!.line.throwFailure();
  }

  finish(): "again" | void {
    const [date, number] = [this.#order.twoFaced, this.#mark.twoFaced];
    if (date) {
      const [dayFirst, monthFirst] = date.readings.map((time) => isoTime(time).slice(0, "yyyy-mm-dd".length));
      const doubt = `${excerpt(date.cell)} could be ${dayFirst} or ${monthFirst}, and no date shows which`;
      throw new InputError(`line ${date.line}: ${doubt}`, "dateOrder");
    }
    if (number) {
      const doubt = `${excerpt(number.cell)} could be ${number.readings.join(" or ")}, and no number shows which`;
      throw new InputError(`line ${number.line}: ${doubt}`, "decimal");
    }
    if (this.#numbers === 0 && !this.settings.earlier && this.#notNumbers.count + this.#timeless.count > 0) {
      const [{ text, settings }] = this.notes().slice(-1) as [Note];
      throw new InputError(`there is no value in ${excerpt(this.recipe.value.name)} to summarize: it ${text}`, ...settings);
    }
    if (this.#drafts[0]!.line.finish() !== "again") return;
    [this.#timeless, this.#notNumbers, this.#numbers] = [new Tally(), new Tally(), 0];
    return "again";
  }

  notes(): Note[] {
    const { line } = this.#drafts[0]!;
    const { dateOrder, decimal } = this.#recipeSoFar;
    const example = ({ firstText }: Tally): string => (firstText.trim() ? excerpt(firstText) : "an empty one");
    const guesses: (Note | false)[] = [
      line.isNewestFirst && { text: "the records are newest first", settings: [] },
      dateOrder !== null &&
        !this.settings.dateOrder && { text: `read dates with the ${dateOrder.replace("-", " ")}`, settings: ["dateOrder"] },
      decimal === "," && !this.settings.decimal && { text: "read numbers with a decimal comma", settings: ["decimal"] },
    ];
    return [
      ...guesses.filter((note) => note !== false),
      ...line.notes(),
      ...this.#totals.notes("row", (rows) => `left out ${rows} of totals`),
      ...this.#timeless.notes(
        "record",
        (records) => `left out ${records} with no time, such as ${example(this.#timeless)}`,
        "time",
      ),
      ...this.#notNumbers.notes(
        "cell",
        (cells) => `found no number in ${cells}, such as ${example(this.#notNumbers)}`,
        "value",
        "decimal",
      ),
    ];
  }

  get #recipeSoFar(): Recipe {
    return { ...this.recipe, dateOrder: this.#order.answer ?? null, decimal: this.#mark.answer ?? null };
  }

  /** Between commas, 1.234 has a decimal point, unless other cells or the user say otherwise. */
  #numberIn(cell: string, mark: DecimalMark): number {
    const isPresumedPoint = mark === "," && this.delimiter === "," && !this.#mark.answer && /^[^.,]*\.[^.,]*$/.test(cell);
    return isPresumedPoint ? NaN : numberIn(cell, mark);
  }

  #redraft(key: "order" | "mark", { answer, answers }: Question<unknown>): void {
    if (answer === undefined)
      this.#drafts.push(...this.#drafts.map((draft) => ({ ...draft, [key]: 1, line: draft.line.clone() })));
    else if (this.#drafts.some((draft) => draft[key] === 1))
      this.#drafts = this.#drafts.filter((draft) => answers[draft[key]] === answer);
  }
}

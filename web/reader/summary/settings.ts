import type { Policy, Series, Tick } from "dripstone";
import type { DecimalMark } from "../cells/numbers.js";
import type { DatePart } from "../cells/split-date.js";
import type { DateOrder, TimeUnit } from "../cells/times.js";
import type { Every } from "./every.js";
import type { Column } from "./fields.js";

/** What the user has settled. The rest is guessed. A column is given by its name, or by its number from 1. */
export interface SummarySettings {
  policy: Policy;
  /** A column, or several with commas between them. With false, records go by rank. */
  time?: string | false | undefined;
  /** A column of steps, in place of a time. */
  step?: string | undefined;
  value?: string | undefined;
  /** Each is `COLUMN=TEXT`. A record must have one of the texts that are given for each column. */
  where?: string[] | undefined;
  /** Whether several interleaved series may go into one. */
  pool?: boolean | undefined;
  /** Values that stand for no value. */
  missing?: string[] | undefined;
  /** Whether to pass over the records that are no later than `earlier.latest`. */
  onlyNewer?: boolean | undefined;
  /** Whether the bins are listed with their sums. */
  sum?: boolean | undefined;
  every?: Every | undefined;
  /** In milliseconds or steps. */
  maxJump?: number | undefined;
  timeUnit?: TimeUnit | undefined;
  dateOrder?: DateOrder | undefined;
  decimal?: DecimalMark | undefined;
  /** Whether the input can be read twice, as a file can. */
  canReread: boolean;
  /** Why the input may not be newest first, if it may not. */
  whyOldestFirst?: string | undefined;
  /** Whether later input will continue the result. */
  isKept?: boolean | undefined;
  /** The result of earlier input that this input continues. */
  earlier?: Summary | undefined;
  /** Whether the input is the rest of a file that was read before, so that a time in both is no repeat. */
  isRestOfFile?: boolean | undefined;
  /**
   * Told each value, with NaN for its time if records go by rank, and its record's line and index among all records.
   * Where a cell is ambiguous, it is day first and with a point.
   */
  onValue?: ((time: number, value: number, line: number, index: number) => void) | undefined;
}

export interface TimeSource {
  /** One column, or those that a time is split over. */
  columns: Column[];
  /** Null unless times are numbers. */
  unit: TimeUnit | "step" | null;
  /** What each column holds, unless they are a date and a time of day. */
  parts?: DatePart[];
}

/** A record is taken if its cell in this column is one of these texts. */
export interface Condition {
  column: Column;
  texts: string[];
}

/** How records become values. A state keeps it, and docs/state-files.md describes it. */
export interface Recipe {
  /** Null if records go by rank. */
  time: TimeSource | null;
  value: Column;
  /** What follows each number, such as `W`. */
  unit: string | null;
  /** Null for as long as no cell has shown it. */
  dateOrder: DateOrder | null;
  decimal: DecimalMark | null;
  where: Condition[];
  pool: boolean;
  missing: string[];
  onlyNewer: boolean;
  sum: boolean;
}

export interface Summary {
  recipe: Recipe;
  series: Series<Tick>;
  /** The latest time or step in the series, or null if records go by rank. */
  latest: number | null;
}

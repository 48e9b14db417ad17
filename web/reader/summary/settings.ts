import type { Policy, Series } from "dripstone";
import type { DecimalMark } from "../cells/numbers.js";
import type { DateOrder, TimeUnit } from "../cells/times.js";
import type { TimeSource } from "../guess/columns.js";
import type { Column } from "./fields.js";

/** What the user has settled. The rest is guessed. */
export interface SummarySettings {
  policy: Policy;
  /** A column's name, or its number from 1. With a `time` of false, records go by rank. */
  time?: string | false | undefined;
  value?: string | undefined;
  /** In milliseconds. */
  every?: number | undefined;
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
  /** Told each value, with NaN for its time if records go by rank. Where a cell is open, it is day first and with a point. */
  onValue?: ((time: number, value: number, line: number) => void) | undefined;
}

/** How records become values. A null is a question that no cell has raised. */
export interface Recipe {
  /** Null if records go by rank. */
  time: TimeSource | null;
  value: Column;
  dateOrder: DateOrder | null;
  decimal: DecimalMark | null;
}

export interface Summary {
  recipe: Recipe;
  series: Series;
}

// What the page and its worker say to each other.
import type { Note } from "../../records/input-error.js";
import type { Settings } from "../../records/layout.js";
import type { DecimalMark } from "../../records/numbers.js";

export type { DecimalMark };

export interface Source {
  file: Blob;
  settings: Settings;
}

export type Request =
  /** Without a column or a mark, the worker picks one. */
  | ({ task: "series"; column: number | undefined; mark: DecimalMark | undefined } & Source)
  | ({ task: "curate"; policy: string; depth: number; defuse: boolean } & Source);

export interface Series {
  columns: string[];
  column: number;
  /** One for each record; NaN where its cell is not a number. */
  values: Float64Array;
  notes: Note[];
}

export interface Curated {
  file: Blob;
  /** How many cells were given an apostrophe. */
  defused: number;
}

export type Reply = { progress: number } | { failure: Note } | { result: Series | Curated };

// What the page and its worker say to each other.
import type { Note } from "../../../../reader/notes.js";
import type { Layout, Settings } from "../../../../reader/layout.js";
import type { SummarySettings } from "../../../../reader/summary/summarizer.js";
import type { PlainReading } from "./plain-reading.js";

/** A file, and what the user has settled about it. The rest is guessed. */
export interface Source {
  file: File;
  settings: Omit<Settings, "earlier"> &
    Pick<SummarySettings, "time" | "value" | "every" | "maxJump" | "timeUnit" | "dateOrder" | "decimal">;
}

/** Parallel arrays, in order of time. */
export interface Points {
  /** In milliseconds since 1970 or, if the file has no times, a rank. */
  times: Float64Array;
  /** NaN where a cell is not a number. */
  values: Float64Array;
  /** Each point's row of the file, from 0. */
  rows: Uint32Array;
}

/** One column of a file, whole. */
export interface Recording {
  points: Points;
  rowCount: number;
  /** The clock of the series that `summarize` makes of it. Without times, `every` is unset and the origin is 0. */
  every: number | undefined;
  origin: number;
  ticks: number;
  /** The names of all the columns, and the places among them of those that were taken. */
  columns: string[];
  valueColumn: number;
  timeColumn: number | undefined;
  layout: Layout;
  plainReading: PlainReading | undefined;
  notes: Note[];
}

export type Request = Source &
  ({ task: "record" } | { task: "sample"; policy: string; defuse: boolean } | { task: "summarize"; policy: string });

export interface Results {
  record: Recording;
  sample: Blob;
  summarize: Blob;
}

/** `columns` comes even if reading then fails, so that the user can pick others. */
export type Reply = { progress: number } | { columns: string[] } | { failure: Note } | { result: Results[keyof Results] };

// What the page and its worker say to each other.
import type { Layout, Settings } from "../../../../reader/layout.js";
import type { Note, Setting } from "../../../../reader/notes.js";
import type { SummarySettings } from "../../../../reader/summary/settings.js";
import type { Span } from "../clock.js";
import type { PlainReading } from "./plain-reading.js";

/** A file and any that continue it, and what the user has settled about them. The rest is guessed. */
export interface Source {
  files: File[];
  settings: Omit<Settings, "earlier"> & Pick<SummarySettings, Setting & keyof SummarySettings>;
}

/** Parallel arrays, in order of time. */
export interface Points {
  /** In milliseconds since 1970, or a step or, if the file has neither, a rank. */
  times: Float64Array;
  /** NaN where a cell is not a number. */
  values: Float64Array;
  /** Each point's row of the file, from 0. */
  rows: Uint32Array;
}

/** The times of the values on its two sides. */
export interface Outage {
  from: number;
  to: number;
}

/** One column of a file, whole, on the clock of the series that `summarize` makes of it. */
export interface Recording extends Span {
  points: Points;
  /** Longest first. */
  outages: Outage[];
  /** As `curate` writes them, in UTF-8 with a line ending: each row, the header, and all together. */
  rowBytes: Uint32Array;
  headerBytes: number;
  bytes: number;
  /** The names of all the columns, and the places among them of those that were taken. */
  columns: string[];
  valueColumn: number;
  timeColumns: number[];
  layout: Layout;
  plainReading: PlainReading | undefined;
  notes: Note[];
}

export type Request = Source &
  (
    | {
        task: "record";
        /** The tick that a retention gives. It applies if the file has times. */ retentionTick: number | undefined;
      }
    | { task: "sample"; policy: string; defuse: boolean }
    | { task: "summarize"; policy: string }
  );

export interface Results {
  record: Recording;
  sample: Blob;
  summarize: Blob;
}

/** `columns` comes even if reading then fails, so that the user can pick others. */
export type Reply = { progress: number } | { columns: string[] } | { failure: Note } | { result: Results[keyof Results] };

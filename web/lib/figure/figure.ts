import type { Tick } from "../clock/options.js";
import type { PolicyLike } from "../policy/policy.js";
import type { SavedSeries, Series } from "../series/series.js";
import type { SavedTree, Tree } from "../tree/tree.js";

export type Kind =
  "drip" | "size" | "gaps" | "relative-gaps" | "record" | "panel" | "overview" | "frontier" | "series" | "slots" | "tree";

/** A `Series`, or what its `toJSON` gives. */
export type SeriesLike = Series | Series<Tick> | SavedSeries;

/** Everything that a figure may say. See {@link Figure} for what it must. */
export interface FigureOptions {
  /** A retention such as `"1s:10m,1m:2d"` gives both a policy and `every`. */
  policy?: PolicyLike | readonly PolicyLike[] | undefined;
  /** How many observations have been deposited. */
  depth?: number | undefined;
  /** For a series figure, in place of a policy and a depth. */
  series?: SeriesLike | readonly SeriesLike[] | undefined;
  /** For a series: a finer one of the same values, drawn behind it in grey. */
  original?: SeriesLike | undefined;
  /** For a series: the scale of the vertical axis. The caption counts the values that `"log"` cannot show. */
  valueAxis?: "linear" | "log" | undefined;
  /** For a tree figure, in place of a policy and a depth. */
  tree?: Tree | SavedTree | undefined;
  /** The true tree of the same leaves. It is drawn alongside, and lost and invented branchings are marked. */
  trueTree?: Tree | SavedTree | undefined;
  /** For a tree: trace these two leaves, numbered from 0, back to their common ancestor. */
  pair?: readonly [number, number] | undefined;
  /** `"drip"` by default. */
  kind?: Kind | undefined;
  /** The time from one observation to the next: `"10s"`, or milliseconds. Ranks, depths, ages and gaps are then shown as time. */
  every?: string | number | undefined;
  /** For a frontier: compare gaps relative to their age, the default, or the widest gap anywhere. */
  favor?: "recent" | "even" | undefined;
  width?: number | undefined;
  /** By default, what suits the kind and the width. */
  height?: number | undefined;
  /** `"light"` by default. `"auto"` follows the reader's colour scheme. */
  theme?: "light" | "dark" | "print" | "auto" | undefined;
  title?: string | undefined;
  /** Text for screen readers, in place of the generated one. */
  description?: string | undefined;
  /** A name for each policy or series, in place of its spelling. */
  labels?: string | readonly string[] | undefined;
  xLabel?: string | undefined;
  yLabel?: string | undefined;
  /** Show only the ranks from the first up to, but not including, the second. */
  ranks?: readonly [number, number] | undefined;
  /** Show only the depths from the first to the second. */
  depths?: readonly [number, number] | undefined;
  /** For a series: fix the vertical axis, from the first value to the second. */
  values?: readonly [number, number] | undefined;
  /** Mark this depth, and show what is retained there. */
  cursor?: number | undefined;
  /** Place strata by rank, or by age on a logarithmic axis. */
  axis?: "rank" | "age" | undefined;
  /** Drips in colour, or in the paper's plain black. */
  style?: "color" | "paper" | undefined;
  /** Show the drips of dropped strata; on by default. */
  dropped?: boolean | undefined;
  /** Show the retained strata beneath the drips. */
  strip?: boolean | undefined;
  /** Mark the depths at which the policy in force changes. */
  switches?: boolean | undefined;
  /** Use logarithmic axes for size, and a logarithmic vertical axis for gaps. */
  log?: boolean | undefined;
  /** Show size as a fraction of the depth. */
  fraction?: boolean | undefined;
  /** Show the guarantees on size and gaps; on by default. */
  bounds?: boolean | undefined;
  /** Draw a chart's lines along the tops of their saw teeth, which makes several easier to compare. */
  envelope?: boolean | undefined;
  /** Bring one of a chart's lines forward, by its place in the list of policies, counted from 0. */
  highlight?: number | undefined;
  /** Draw a series as dots joined by a line, as suits one that holds only samples. */
  points?: boolean | undefined;
  /** Show the name and the counts above each plot; on by default. */
  captions?: boolean | undefined;
  /** Magnify a part of a crowded drip plot in its empty corner; on by default. */
  detail?: boolean | undefined;
  /** Name each of a chart's lines beside it; on by default. */
  lineLabels?: boolean | undefined;
  /** Show the legend; on by default. */
  legend?: boolean | undefined;
  /** Show axes and captions; on by default. */
  axes?: boolean | undefined;
  /** For the command: the file to write. */
  output?: string | undefined;
  /** For the command's PNG and GIF: image pixels for each pixel of the figure. */
  scale?: number | undefined;
  /** For the command's GIF: how many frames. */
  frames?: number | undefined;
  version?: 1 | undefined;
}

/** A description of a picture, as plain JSON. Most kinds need a policy and a depth. */
export type Figure = FigureOptions &
  (
    | { policy: PolicyLike | readonly PolicyLike[]; depth: number }
    | { kind: "overview" }
    | { kind: "frontier"; depth: number }
    | { kind: "series"; series: SeriesLike | readonly SeriesLike[] }
    | { kind: "tree"; tree: Tree | SavedTree }
  );

/** Where one policy's drips lie. The figure's windows of ranks and depths fill this exactly. */
export interface DripArea {
  /** The policy's place in the figure's list. */
  policy: number;
  left: number;
  top: number;
  width: number;
  height: number;
}

/**
 * The numbers at the two edges of a chart. They are never in units of time: multiply by `every` for that.
 * A whole number is a cell from itself up to the next, so `Math.floor(valueAt(…))` is the one under a pointer.
 */
export interface AxisScale {
  measure: "rank" | "age" | "depth" | "room" | "slot" | "row" | "size" | "fraction" | "gap" | "relative-gap" | "value";
  /** At the left or the bottom. */
  from: number;
  /** At the right or the top. */
  to: number;
  /** Whether equal distances are equal ratios. */
  log: boolean;
}

/** Where a chart's plot lies, and what its axes mean. */
export interface ChartArea {
  /** The kind of figure that it is, or would be by itself. */
  kind: Kind;
  left: number;
  top: number;
  width: number;
  height: number;
  x: AxisScale;
  y: AxisScale;
}

/** Where one policy's line runs in a chart of size or gaps. */
export interface ChartLine {
  /** The chart's place in the layout's list. */
  chart: number;
  /** The policy's place in the figure's list. */
  policy: number;
  /** Its distance from the top of the figure in each column of pixels, from the chart's `left`. NaN where it is out of view. */
  rows: Float32Array;
}

/** How a figure was laid out, in its own pixels. */
export interface Layout {
  width: number;
  height: number;
  title: string;
  /** What it shows, for those who cannot see it. */
  description: string;
  drips: DripArea[];
  /** The magnified details that lie over some of the drip plots. */
  details: DripArea[];
  charts: ChartArea[];
  lines: ChartLine[];
}

/** The JSON Schema of one key of a figure. */
export interface KeySchema {
  /** A name for its control. */
  title: string;
  description: string;
  /** Absent if it takes several types, which `anyOf` then lists. */
  type?: "integer" | "number" | "boolean" | "string" | "array" | "object";
  anyOf?: { type: string }[];
  items?: { type: "integer" | "number" };
  enum?: string[];
  minimum?: number;
  maximum?: number;
  /** Absent if there is none, or if it follows from the other keys. */
  default?: unknown;
}

/** What the schema says of one kind of figure. */
export interface KindSchema {
  if: { properties: { kind: { const: Kind } } };
  then: {
    title: string;
    required: string[];
    /** The keys that the kind reads, with any defaults of its own. */
    properties: Record<string, { default?: unknown }>;
  };
}

export interface FigureSchema {
  /** The most used come first. */
  properties: Record<keyof FigureOptions, KeySchema>;
  allOf: KindSchema[];
}

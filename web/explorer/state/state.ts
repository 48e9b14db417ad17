import { Policy } from "dripstone";
import type { Figure } from "dripstone/plot";
import { depthIn, roomIn } from "../../advice/budget.js";
import { checkInterval, spelledDuration } from "../text/amounts.js";
import { withTime } from "../text/wording.js";

export const MOST_POLICIES = 6;
export const MOST_GENOMES = 128;

/** The screens, each named by its anchor. All but the last three are the job of understanding. */
export const SCREENS = [
  "understand",
  "slots",
  "gallery",
  "compare",
  "retention",
  "lineages",
  "take-away",
  "choose",
  "data",
  "figure",
] as const;
export type Screen = (typeof SCREENS)[number];

export type ZoomRange = readonly [from: number, to: number];

/** A figure's keys, each as text. */
export type Fields = Readonly<Record<string, string>>;

/** The whole view. The address holds it, and every part of the page is drawn from it. */
export interface State {
  screen: Screen;
  policies: readonly Policy[];
  /** Which of the policies the controls edit. */
  selected: number;
  depth: number;
  /** Unset, it rests at the depth. */
  cursor: number | undefined;
  /** The zoom, as in a figure. Unset, all is shown. */
  ranks: ZoomRange | undefined;
  depths: ZoomRange | undefined;
  axis: "rank" | "age";
  gapAxis: "rank" | "age";
  /** The milliseconds from one observation to the next. Set, the page speaks in time. */
  every: number | undefined;
  /** The step of the guided tour, from 1, while it is under way. */
  tour: number | undefined;
  speed: "steps" | "slow" | "normal" | "fast";
  theme: "auto" | "light" | "dark";
  /** The size of one observation. */
  bytes: number;
  /** The budget in bytes and in milliseconds. While one is set, `room` or `horizon` follows from it. */
  memory: number | undefined;
  for: number | undefined;
  /** The demands of `choose`. */
  room: number;
  horizon: number;
  favor: "recent" | "even";
  /** `slots` keeps to the policies that need no allocator. */
  families: "all" | "paper" | "slots";
  maxGap: number | undefined;
  maxRelativeGap: number | undefined;
  /** How far back Choose looks: in milliseconds if there is an interval, and otherwise as an age. Unset, it picks for itself. */
  back: number | undefined;
  age: number | undefined;
  /** The size of the population, and the two of it whose columns are shown. */
  genomes: number;
  pair: readonly [number, number] | undefined;
  /** Set, the columns shown are instead those of two lineages that part at this depth. */
  split: number | undefined;
  bits: number;
  seed: number;
  /** What the Figure screen shows, less the user's data. Unset, it shows the drip plot. */
  figure: Fields | undefined;
}

export type Change = Partial<State>;

export const INITIAL: State = {
  screen: "understand",
  policies: [Policy.parse("rpr:4")],
  selected: 0,
  depth: 400,
  cursor: undefined,
  ranks: undefined,
  depths: undefined,
  axis: "rank",
  gapAxis: "age",
  every: undefined,
  tour: undefined,
  speed: "normal",
  theme: "auto",
  bytes: 8,
  memory: undefined,
  for: undefined,
  room: 100,
  horizon: 1e9,
  favor: "recent",
  families: "all",
  maxGap: undefined,
  maxRelativeGap: undefined,
  back: undefined,
  age: undefined,
  genomes: 32,
  pair: undefined,
  split: undefined,
  bits: 8,
  seed: 1,
  figure: undefined,
};

/** The state after a change. It throws the reason if the change is not allowed. */
export function changed(state: State, change: Change): State {
  const next = { ...state, ...change };
  if (next.screen !== "figure") next.figure = undefined;
  // The data screen shows no depth, so there it blocks no policy, and it gives way when the user leaves.
  if (state.screen === "data" && next.screen !== "data" && !("depth" in change))
    next.depth = Math.min(next.depth, ...next.policies.map(({ maxDepth }) => maxDepth));
  checkPolicies(next);
  next.selected = Math.min(next.selected, next.policies.length - 1);
  confineToDepth(next, change);
  settleBudget(next, change);
  if (next.screen !== "understand") next.tour = undefined;
  settlePopulation(next, change);
  return next;
}

function checkPolicies({ screen, policies, depth, every }: State): void {
  if (policies.length > MOST_POLICIES)
    throw new RangeError(`at most ${MOST_POLICIES} policies can be compared, got ${policies.length}`);
  const short = policies.find((policy) => depth > policy.maxDepth);
  if (short && screen !== "data")
    throw new RangeError(`${short} reaches a depth of at most ${withTime(short.maxDepth, every)}, got ${withTime(depth, every)}`);
}

function confineToDepth(next: State, change: Change): void {
  const { cursor, split, ranks, depths, depth } = next;
  if (ranks && ranks[0] >= ranks[1]) throw new RangeError("the first rank must be less than the second");
  if (depths && depths[0] > depths[1]) throw new RangeError("the first depth must be no more than the second");
  if (split === 0 || depths?.[1] === 0)
    throw new RangeError(`${split === 0 ? "the split" : "the last depth"} must be at least 1`);
  const ends = { cursor, split, ranks: ranks?.[1], depths: depths?.[1] };
  for (const key of ["cursor", "split", "ranks", "depths"] as const) {
    if ((ends[key] ?? 0) <= depth) continue;
    if (key in change)
      throw new RangeError(
        `${key} must lie within the depth, ${withTime(depth, next.every)}, got ${withTime(ends[key]!, next.every)}`,
      );
    // The depth has shrunk past it.
    next[key] = undefined;
  }
  if (next.cursor === depth) next.cursor = undefined;
}

function settleBudget(next: State, change: Change): void {
  if (next.every !== undefined) checkInterval(next.every);
  else if (change.for !== undefined) throw new RangeError("a duration needs an interval, such as every=10s");
  if (next.bytes < 1) throw new RangeError("an observation takes at least 1 byte, got 0");
  if (next.room < 1) throw new RangeError("there must be room for at least 1 observation, got 0");
  if (next.back === 0 || next.age === 0) throw new RangeError("how far back to look must be more than 0");
  if (next.horizon < 1) throw new RangeError("the stream must have at least 1 observation, got 0");

  if ("room" in change) next.memory = undefined;
  if ("horizon" in change || next.every === undefined) next.for = undefined;
  if (next.memory !== undefined) next.room = roomIn(next.memory, next.bytes);
  if (next.for !== undefined) next.horizon = depthIn(next.for, next.every!);
}

function settlePopulation(next: State, change: Change): void {
  const { bits, genomes, pair } = next;
  if (bits < 1 || bits > 64) throw new RangeError(`a fingerprint has from 1 to 64 bits, got ${bits}`);
  if (genomes < 2 || genomes > MOST_GENOMES)
    throw new RangeError(`the population has from 2 to ${MOST_GENOMES} genomes, got ${genomes}`);
  if (!pair || Math.max(...pair) < genomes) return;
  if ("pair" in change) throw new RangeError(`the genomes are numbered from 0 to ${genomes - 1}, got ${Math.max(...pair)}`);
  // The population has shrunk past it.
  next.pair = undefined;
}

/** The depth at the cursor. */
export function cursorDepth({ cursor, depth }: State): number {
  return cursor ?? depth;
}

/** The change that shows all of a stream of this depth, with no cursor and no zoom. */
export function wholeStream(depth: number): Change {
  return { depth, cursor: undefined, ranks: undefined, depths: undefined };
}

export function selectedPolicy({ policies, selected }: State): Policy {
  return policies[selected]!;
}

/** The main plot, less its size and colours. */
export function figureOf({ policies, depth, cursor, ranks, depths, axis, every }: State): Figure {
  return {
    policy: policies.length > 1 ? policies : policies[0]!,
    depth,
    every: every === undefined ? undefined : spelledDuration(every),
    // A window of depths would otherwise show what is retained at its own end.
    cursor: cursor ?? (depths && depth),
    ranks,
    depths,
    axis: axis === "age" ? axis : undefined,
    strip: true,
    switches: policies.some((policy) => policy.inForce(depth).spelling !== policy.spelling) || undefined,
  };
}

// The state as an address: ?policy=rpr:4&policy=crpr:64&depth=1024&…#compare
import { parseBytes, parseCount, parseDuration, parseTimedPolicy } from "dripstone";
import { figureSchema, parseFigure } from "dripstone/plot";
import { depthToCompareAt } from "../../advice/comparison.js";
import { parseRatio, spelledDuration } from "../text/amounts.js";
import { messageOf } from "../page/dom.js";
import { parseStep, viewOfStep } from "../screens/drip-plot/tour/steps.js";
import { changed, INITIAL, SCREENS, type Change, type Screen, type State, type ZoomRange } from "./state.js";

const VERSION = "1";
const LONGEST_QUOTE = 40;
/** Comes before each key of the Figure screen's figure. */
const FIGURE = "figure.";

type Key = Exclude<keyof State, "policies" | "screen" | "figure">;

function oneOf<const Word extends string>(...words: Word[]): (typed: string, key: string) => Word {
  return (typed, key) => {
    if (words.includes(typed as Word)) return typed as Word;
    throw new RangeError(`${key} must be one of ${words.join(", ")}, got ${JSON.stringify(typed.slice(0, LONGEST_QUOTE))}`);
  };
}

function parseZoomRange(typed: string, key: string): ZoomRange {
  return parseFigure({ [key]: typed })[key as "ranks" | "depths"]!;
}

/** In the order of reading: each comes before those that depend on it. */
const PARSERS: { [K in Key]: (typed: string, key: string) => State[K] } = {
  depth: parseCount,
  selected: parseCount,
  cursor: parseCount,
  ranks: parseZoomRange,
  depths: parseZoomRange,
  axis: oneOf("rank", "age"),
  gapAxis: oneOf("rank", "age"),
  every: parseDuration,
  tour: parseStep,
  speed: oneOf("steps", "slow", "normal", "fast"),
  theme: oneOf("auto", "light", "dark"),
  bytes: parseCount,
  room: parseCount,
  horizon: parseCount,
  memory: parseBytes,
  for: parseDuration,
  favor: oneOf("recent", "even"),
  families: oneOf("all", "paper", "slots"),
  maxGap: parseCount,
  maxRelativeGap: parseRatio,
  back: parseDuration,
  age: parseCount,
  genomes: parseCount,
  pair: (typed) => parseFigure({ pair: typed }).pair,
  split: parseCount,
  bits: parseCount,
  seed: parseCount,
};
const KEYS = Object.keys(PARSERS) as Key[];

function spelled(state: State, key: Key): string {
  if (key === "every" || key === "for" || key === "back") return spelledDuration(state[key]!);
  return [state[key]].flat().join("..").replace("+", "");
}

/** A figure's keys hold free text. Colons and commas need no escape, and policies read better without. */
function figurePairs({ figure = {} }: State): string[] {
  const pairs = Object.entries(figure).map(([key, text]) => String(new URLSearchParams({ [FIGURE + key]: text })));
  return pairs.map((pair) => pair.replace(/%3A|%2C/g, decodeURIComponent));
}

function withFigureKey({ figure }: State, key: string, typed: string): Change {
  if (!Object.hasOwn(figureSchema().properties, key)) throw new RangeError("a figure has no such key");
  return { figure: { ...figure, [key]: typed } };
}

export function toAddress(state: State): string {
  const follows = (key: Key): boolean =>
    (key === "room" && state.memory !== undefined) || (key === "horizon" && state.for !== undefined);
  const keys = KEYS.filter((key) => key === "depth" || (state[key] !== INITIAL[key] && !follows(key)));
  const pairs = [...state.policies.map((policy) => `policy=${policy}`), ...keys.map((key) => `${key}=${spelled(state, key)}`)];
  return `?${[...pairs, ...figurePairs(state)].join("&")}${state.screen === INITIAL.screen ? "" : `#${state.screen}`}`;
}

export function screenOf(hash: string): Screen {
  return SCREENS.find((screen) => hash === `#${screen}`) ?? INITIAL.screen;
}

/** Takes every good value, so that one bad one costs only itself. An address with no `v` is version 1. */
export function fromAddress({ search, hash }: Location): { state: State; problems: string[] } {
  const parameters = new URLSearchParams(search);
  const problems: string[] = [];
  let state: State = { ...INITIAL, screen: screenOf(hash) };
  const attempt = (key: string, typed: string, change: () => Change): void => {
    try {
      state = changed(state, change());
    } catch (error) {
      problems.push(`Left out ${key}=${typed.slice(0, LONGEST_QUOTE)} from the address: ${messageOf(error)}.`);
    }
  };
  const read = (key: Key): void => {
    const typed = parameters.get(key);
    if (typed !== null) attempt(key, typed, () => ({ [key]: PARSERS[key](typed, key) }));
  };
  // The policies are read at depth 0, since one may end before the depth that the page has by default.
  state.depth = 0;
  // A retention, such as 1s:10m,1m:2d, gives the interval too, and must agree with one that is stated.
  read("every");
  for (const typed of parameters.getAll("policy")) {
    const earlier = state.policies === INITIAL.policies ? [] : state.policies;
    attempt("policy", typed, () => {
      const { policy, every } = parseTimedPolicy(typed, state.every);
      return { policies: [...earlier, policy], every };
    });
  }
  const usualDepth = depthToCompareAt(state.policies[0]!) ?? INITIAL.depth;
  state.depth = Math.min(usualDepth, ...state.policies.map(({ maxDepth }) => maxDepth));
  for (const key of KEYS) if (key !== "every") read(key);
  // A bare link to a step of the tour opens that step's own view.
  if (state.tour && !parameters.has("policy")) state = changed(state, viewOfStep(state.tour));
  for (const [name, typed] of parameters)
    if (name.startsWith(FIGURE)) attempt(name, typed, () => withFigureKey(state, name.slice(FIGURE.length), typed));
  if ((parameters.get("v") ?? VERSION) !== VERSION)
    problems.push("This link is from a newer explorer, so some of it may be missing.");
  return { state, problems };
}

// The state as a query string: ?policy=rpr:4&policy=crpr:64&depth=1024&…
import { parseCount, Policy } from "dripstone";
import { parseFigure } from "dripstone/plot";
import { messageOf } from "./dom.js";
import { changed, INITIAL, type State, type Window } from "./state.js";

const VERSION = "1";

/** A value in the address that could not be used. */
export interface Problem {
  typed: string;
  reason: string;
}
export type Problems = Partial<Record<keyof State, Problem>>;

type Key = Exclude<keyof State, "policies">;

function oneOf<const Word extends string>(...words: Word[]): (typed: string, key: string) => Word {
  return (typed, key) => {
    if (words.includes(typed as Word)) return typed as Word;
    throw new RangeError(`${key} must be one of ${words.join(", ")}, got ${JSON.stringify(typed.slice(0, 40))}`);
  };
}

function parseWindow(typed: string, key: string): Window {
  return parseFigure({ [key]: typed })[key as "ranks" | "depths"]!;
}

/** A number such as `0.25` or `25%`. */
export function parseRatio(typed: string): number {
  const [, digits, percent] = /^\s*(\d*\.?\d+(?:e[+-]?\d{1,2})?)\s*(%?)\s*$/i.exec(typed) ?? [];
  if (!digits || !Number.isFinite(Number(digits)))
    throw new RangeError(`this must be a number such as 0.25 or 25%, got ${JSON.stringify(typed.slice(0, 40))}`);
  return Number(digits) / (percent ? 100 : 1);
}

/** In the order of reading: the depth comes before all that must lie within it. */
const PARSERS: { [K in Key]: (typed: string, key: string) => State[K] } = {
  depth: parseCount,
  selected: parseCount,
  cursor: parseCount,
  ranks: parseWindow,
  depths: parseWindow,
  axis: oneOf("rank", "age"),
  speed: oneOf("steps", "slow", "normal", "fast"),
  theme: oneOf("auto", "light", "dark"),
  bytes: parseCount,
  room: parseCount,
  horizon: parseCount,
  favor: oneOf("recent", "even"),
  maxGap: parseCount,
  maxRelativeGap: parseRatio,
  split: parseCount,
  bits: parseCount,
  seed: parseCount,
};
const KEYS = Object.keys(PARSERS) as Key[];

export function toQuery(state: State): string {
  const rest = KEYS.filter((key) => key === "depth" || state[key] !== INITIAL[key]);
  const pairs = [
    ...state.policies.map((policy) => `policy=${policy}`),
    ...rest.map((key) => `${key}=${[state[key]].flat().join("..").replace("+", "")}`),
  ];
  return `?${pairs.join("&")}`;
}

/** Takes every good value, so that one bad one costs only itself. An address with no `v` is version 1. */
export function fromQuery(query: string): { state: State; problems: Problems } {
  const parameters = new URLSearchParams(query);
  const problems: Problems = {};
  let state = INITIAL;
  const attempt = (key: keyof State, typed: string, change: () => Partial<State>): void => {
    try {
      state = changed(state, change());
    } catch (error) {
      problems[key] ??= { typed, reason: messageOf(error) };
    }
  };
  for (const typed of parameters.getAll("policy")) {
    attempt("policies", typed, () => ({ policies: [...(state === INITIAL ? [] : state.policies), Policy.parse(typed)] }));
  }
  for (const key of KEYS) {
    const typed = parameters.get(key);
    if (typed !== null) attempt(key, typed, () => ({ [key]: PARSERS[key](typed, key) }));
  }
  const version = parameters.get("v") ?? VERSION;
  if (version !== VERSION)
    problems.policies = { typed: version, reason: "this link is from a newer explorer, so some of it may be missing" };
  return { state, problems };
}

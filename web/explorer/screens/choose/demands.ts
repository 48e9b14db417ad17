// The state's question for `choose`, and what is asked of each answer.
import { catalogue, choose, formatDuration, type Choice, type Demands, type NothingFits, type Policy } from "dripstone";
import { gapAtAge, gapsBack } from "../../../advice/budget.js";
import { wholeStream, type Change, type State } from "../../state/state.js";
import { exactBriefly, gapCell } from "../../text/wording.js";

/** Where there is no interval, or the stream is over within an hour, gaps are given at these ages. */
const AGES = [1e2, 1e4, 1e6, 1e8];

export interface Answers {
  /** Best first. */
  choices: Choice[];
  /** If there are none, what would give some. */
  relax?: NothingFits["relax"];
}

export function demandsOf({ room, horizon, favor, maxGap, maxRelativeGap, families }: State): Demands {
  const slotFamilies = catalogue().flatMap(({ name, origin }) => (origin === "downstream" ? [name] : []));
  const among = { all: "all" as const, paper: undefined, slots: slotFamilies }[families];
  return { maxSize: room, depth: horizon, favor, maxGap, maxRelativeGap, families: among };
}

/** Whether there is room for the whole stream, so that no policy is needed. */
export function everythingFits({ room, horizon }: State): boolean {
  return horizon <= room;
}

export function bestChoice(state: State): Choice | undefined {
  return everythingFits(state) ? undefined : answersTo(demandsOf(state)).choices[0];
}

/** The change that has the other screens show these policies over the whole stream that was asked about. */
export function showing(policies: Policy[], { horizon }: State): Change {
  return { policies, selected: 0, ...wholeStream(horizon) };
}

/** What the other screens get. A view that has the answer in it already keeps its other policies and its zoom. */
export function carriedAnswer(state: State): Change {
  const best = bestChoice(state)?.policy;
  if (!best) return {};
  const selected = state.policies.findIndex(({ spelling }) => spelling === best.spelling);
  return selected >= 0 && state.depth === state.horizon ? { selected } : showing([best], state);
}

let latest: { question: string; answers: Answers } | undefined;

/** Several views ask the same in each frame, so the latest answers are remembered. */
export function answersTo(demands: Demands): Answers {
  const question = JSON.stringify(demands);
  if (latest?.question !== question) latest = { question, answers: ask(demands) };
  return latest.answers;
}

function ask(demands: Demands): Answers {
  try {
    return { choices: choose(demands) };
  } catch (error) {
    return { choices: [], relax: (error as NothingFits).relax ?? {} };
  }
}

/** The widest that the gap can be at a few ages, in words. */
export function lookbacksOf(policy: Policy, depth: number, every: number | undefined): { age: string; gap: string }[] {
  const timed = Object.entries(every === undefined ? {} : gapsBack(policy, depth, every));
  if (timed.length > 0)
    return timed.map(([unit, time]) => ({ age: `${unit === "hour" ? "an" : "a"} ${unit}`, gap: gapCell(time, 1) }));
  return AGES.filter((age) => age <= depth).map((age) => ({
    age: every === undefined ? exactBriefly(age) : formatDuration(age * every),
    gap: gapCell(gapAtAge(policy, age, depth), every),
  }));
}

// The state's question for `choose`, and what is asked of each answer.
import { choose, formatDuration, type Choice, type Demands, type NothingFits, type Policy } from "dripstone";
import { gapsBack } from "../../../advice/budget.js";
import type { State } from "../../state/state.js";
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
  return { maxSize: room, depth: horizon, favor, maxGap, maxRelativeGap, families: families === "all" ? "all" : undefined };
}

export function answersTo(demands: Demands): Answers {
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
  return AGES.filter((age) => age <= depth).map((age) => {
    const gap = policy.gapBound(depth - age, depth);
    return {
      age: every === undefined ? exactBriefly(age) : formatDuration(age * every),
      gap: gapCell(gap < depth ? gap : Infinity, every),
    };
  });
}

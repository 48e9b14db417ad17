// What the page needs in order to explain a family, and the little arithmetic that explanations quote.
import type { Policy } from "dripstone";
import { exact } from "../text/wording.js";

/** A policy at one depth. */
export interface Moment {
  policy: Policy;
  depth: number;
  /** The milliseconds between observations, if that is known. */
  every: number | undefined;
  /** Words a spacing or an age, with its time if there is an interval. */
  say(count: number): string;
  /** Words another depth: "at depth 512", or with an interval "in 2 min". */
  when(depth: number): string;
}

/** Whether the rule holds a rank at some depth, and why. */
export interface Reason {
  held: boolean;
  text: string;
}

export interface Explanation {
  /** What each parameter does. */
  parameters: string[];
  /** The rule in a sentence or two, with the moment's numbers in it. */
  rule(moment: Moment): string;
  /** For a rank that is held at the moment, or was until then. */
  reason(moment: Moment, rank: number): Reason;
  /** For a setting of which the family's own sentence is not true. */
  tradeOff?(policy: Policy): string | undefined;
}

export const ROUNDNESS = "the largest power of two that divides";

/** The largest power of two up to `value`, or 1. */
export function floor2(value: number): number {
  let power = 1;
  while (2 * power <= value) power *= 2;
  return power;
}

/** The largest power of two that divides `count`, which is at least 1. */
export function roundnessOf(count: number): number {
  let power = 1;
  while (count % (2 * power) === 0) power *= 2;
  return power;
}

/** How many numbers after `count`, up to `last`, are just as round. */
export function peersAfter(count: number, last: number): number {
  return Math.floor((last - count) / (2 * roundnessOf(count)));
}

/** Whether the policy is defined no further than the moment. */
export function isAtLimit({ policy, depth }: Moment): boolean {
  return depth === policy.maxDepth;
}

/** The reason under a rule that keeps the multiples of `spacing`. `which` says what that spacing is. */
export function byMultiple(rank: number, spacing: number, which: string): Reason {
  const held = rank % spacing === 0;
  return { held, text: `it ${held ? "is a" : "is no"} multiple of ${exact(spacing)}, ${which}.` };
}

// What `dripstone choose --like` prints.
import { formatCount, type Policy } from "dripstone";
import { lengthOf, rivalsOf, whoWins } from "../advice/comparison.js";
import type { Band } from "../advice/finest.js";
import { aligned } from "./choice-table.js";

/** A policy, and the stream on which it is set beside its rivals. */
export interface Trial {
  policy: Policy;
  depth: number;
  /** The milliseconds from one value to the next, if they are known. */
  every: number | undefined;
}

const exact = (count: number): string => formatCount(count, { exact: true });

export function comparisonTable(trial: Trial): string[] {
  const { policy, depth, every } = trial;
  const policies = withRivals(trial);
  const { headline, bands, details } = whoWins(policies, depth, every);
  const spacing = (gap: number): string => (gap === Infinity ? "forgotten" : lengthOf(gap + 1, every));
  const row = ({ from, to, gaps, winners }: Band): string[] => [
    `${lengthOf(from, every)} to ${lengthOf(to, every)}`,
    ...gaps.map(spacing),
    winners.length === policies.length ? "all alike" : winners.map(({ family }) => family.name).join(", "),
  ];
  const stream = `${exact(depth)} values${every === undefined ? "" : ` (${lengthOf(depth, every)})`}`;
  return [
    `${policy} beside other policies in the same room, after ${stream}.`,
    "Each cell is the longest step from one value kept to the next.",
    "",
    ...aligned([
      ["age", ...policies.map((each) => (each === policy ? policy.family.name : String(each))), "finest"],
      ...bands.map(row),
      ["values held", ...policies.map((each) => exact(each.count(depth)))],
    ]),
    "",
    headline,
    ...details,
  ];
}

export function comparisonJson(trial: Trial): string {
  const { depth, every } = trial;
  const policies = withRivals(trial);
  return JSON.stringify({ policies, depth, every, ...whoWins(policies, depth, every) }, null, 2);
}

function withRivals({ policy, depth }: Trial): Policy[] {
  const rivals = rivalsOf(policy, depth);
  if (rivals.length === 0)
    throw new Error(`${policy} holds at most ${policy.sizeBound(depth)} values, which is too little room for recent or crpr`);
  return [policy, ...rivals];
}

// What is said of one observation. `now` is the depth at the cursor, from which times are told.
import type { Policy } from "dripstone";
import { capitalized, span, when, withTime } from "../text/wording.js";
import { reasonFor } from "./index.js";

/** What has become of it by now, and why. */
export function fateOf(policy: Policy, rank: number, now: number, every: number | undefined): string {
  const end = policy.droppedAt(rank);
  const because = (depth: number): string => {
    const reason = reasonFor(policy, rank, depth, every);
    return reason ? `, because ${reason}` : ".";
  };
  if (end === rank + 1) return `Never stored${because(end)}`;
  if (end <= now) return `Dropped ${when(end, now, every)}${because(end)}`;
  const opening = rank < now ? `Kept${because(now)}` : "Yet to arrive.";
  if (end === Infinity) return `${opening} ${survival(policy, every)}`;

  const drop = `It will be dropped ${when(end, now, every)}`;
  if (rank >= now) return `${opening} ${drop}${because(end)}`;
  const successor = policy.inForce(end);
  const isRuleSame = successor.spelling === policy.inForce(now).spelling;
  return `${opening} ${drop}${isRuleSame ? "" : `, after a switch to ${successor}`}.`;
}

function survival({ maxDepth }: Policy, every: number | undefined): string {
  if (maxDepth === Number.MAX_SAFE_INTEGER) return "It is never dropped.";
  return `It stays until the policy ends, at depth ${withTime(maxDepth, every)}.`;
}

/** The gap that follows it at `depth`, beside the guarantee. */
export function gapAfter(policy: Policy, rank: number, depth: number, now: number, every: number | undefined): string {
  const [gap, bound] = [policy.gap(rank, depth), policy.gapBound(rank, depth)];
  const verb = every === undefined || depth === now ? "is" : depth < now ? "was" : "will be";
  const width = gap === 0 ? `there ${verb} no gap after it` : `the gap after it ${verb} ${span(gap, every)}`;
  const opening = `${capitalized(when(depth, now, every))}, ${width}`;
  if (bound === 0) return `${opening}.`;
  if (bound === Infinity) return `${opening}; there is no guarantee.`;
  if (bound >= depth) return `${opening}; at that age, the guarantee allows any gap.`;
  return `${opening}; the guarantee is ${span(bound, every)}.`;
}

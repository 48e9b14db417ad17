// What the command and the explorer say of a choice, and of a policy's limit.
import { formatCount, formatDuration, type Choice, type Policy } from "dripstone";

const exact = (count: number): string => formatCount(count, { exact: true });

/** A depth, with the time that it takes to come if there is an interval. */
function when(depth: number, every: number | undefined): string {
  return `depth ${exact(depth)}${every === undefined ? "" : ` (${formatDuration(depth * every)})`}`;
}

/** How near the choice is to the best possible. */
export function economy({ sizeBound, fewest }: Choice): string {
  return `Holds ${exact(sizeBound)}; no choice of values could do it with fewer than ${exact(fewest)}.`;
}

/** Where the policy ends, if that is before the others do. */
export function depthLimit(policy: Policy, every?: number): string | undefined {
  return policy.maxDepth < Number.MAX_SAFE_INTEGER ? `Goes no further than ${when(policy.maxDepth, every)}.` : undefined;
}

/** When the choice stops serving, if it ever does. */
export function lifespan({ policy, outgrowsAt }: Choice, every?: number): string | undefined {
  return outgrowsAt < Infinity ? `Outgrows the room at ${when(outgrowsAt, every)}.` : depthLimit(policy, every);
}

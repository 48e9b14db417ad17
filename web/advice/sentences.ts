// What the command and the explorer say of a choice, and of a policy's limit.
import { fewest, formatCount, formatDuration, type Choice, type Demands, type Policy } from "dripstone";

const exact = (count: number): string => formatCount(count, { exact: true });

/** A depth, with the time that it takes to come if there is an interval. */
function when(depth: number, every: number | undefined): string {
  return `depth ${exact(depth)}${every === undefined ? "" : ` (${formatDuration(depth * every)})`}`;
}

/** How near the choice is to the best possible. */
export function economy(choice: Choice, demands: Demands): string {
  // For even gaps, and where nothing is promised, not knowing the depth costs nothing.
  const least =
    demands.favor === "recent" && choice.relativeGapBound < Infinity
      ? fewest({ depth: demands.depth, maxRelativeGap: choice.relativeGapBound, online: true })
      : choice.fewest;
  return `Holds ${exact(choice.sizeBound)}; no policy could promise this with fewer than ${exact(least)}.`;
}

/** Where the policy ends, if that is before the others do. */
export function depthLimit(policy: Policy, every?: number): string | undefined {
  return policy.maxDepth < Number.MAX_SAFE_INTEGER ? `Goes no further than ${when(policy.maxDepth, every)}.` : undefined;
}

/** When the choice stops serving, if it ever does. */
export function lifespan({ policy, outgrowsAt }: Choice, every?: number): string | undefined {
  return outgrowsAt < Infinity ? `Outgrows the room at ${when(outgrowsAt, every)}.` : depthLimit(policy, every);
}

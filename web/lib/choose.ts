import { finite, options, shown, whole } from "./check.js";
import * as wasm from "./engine.js";
import { Policy } from "./policy.js";

export interface Demands {
  /** The most values there is room for. */
  maxSize: number;
  /** The depth up to which the guarantees must hold. */
  depth: number;
  /** Rank by the least gap relative to its age, or by the least gap anywhere. */
  favor: "recent" | "even";
  /** The widest tolerable gap. */
  maxGap?: number | undefined;
  /** The greatest tolerable gap divided by its age. */
  maxRelativeGap?: number | undefined;
}

/** A policy, and what it guarantees at every depth up to the one demanded. `Infinity` is no guarantee. */
export interface Choice {
  policy: Policy;
  sizeBound: number;
  gapBound: number;
  relativeGapBound: number;
  /** One sentence on what it is for, and at what price. */
  tradeOff: string;
}

/** What `choose` throws when no policy fits. */
export interface NothingFits extends RangeError {
  /** For each demand that can, the least value with which some policy fits. Any one is enough. */
  relax: { maxSize?: number; maxGap?: number; maxRelativeGap?: number };
}

/** The best policy of each family that meets the demands, best first. If none does, it throws {@link NothingFits}. */
export function choose(demands: Demands): Choice[] {
  const { maxSize, depth, favor, maxGap, maxRelativeGap } = options(demands, "choose", [
    "maxSize",
    "depth",
    "favor",
    "maxGap",
    "maxRelativeGap",
  ]);
  if (favor !== "recent" && favor !== "even") {
    throw new (typeof favor === "string" ? RangeError : TypeError)(
      `choose: favor must be "recent" or "even", got ${shown(favor)}`,
    );
  }
  wasm.start();
  const choices = wasm.choose(
    whole(maxSize, "choose: maxSize"),
    whole(depth, "choose: depth"),
    favor === "recent",
    maxGap === undefined ? maxGap : whole(maxGap, "choose: maxGap"),
    maxRelativeGap === undefined ? maxRelativeGap : finite(maxRelativeGap, "choose: maxRelativeGap"),
  ) as (Omit<Choice, "policy"> & { policy: string })[];
  return choices.map((choice) => ({ ...choice, policy: Policy.parse(choice.policy) }));
}

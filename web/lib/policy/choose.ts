import { catalogue } from "./catalogue.js";
import { finite, flag, list, oneOf, options, shown, whole } from "../check.js";
import { wasm } from "../engine/policy.js";
import { Policy } from "./policy.js";

export interface GapLimits {
  /** The widest tolerable gap. */
  maxGap?: number | undefined;
  /** The greatest tolerable gap divided by its age. */
  maxRelativeGap?: number | undefined;
}

export interface Demands extends GapLimits {
  /** The most values there is room for. */
  maxSize: number;
  /** The depth up to which the guarantees must hold. */
  depth: number;
  /** Rank by the least gap relative to its age, or by the least gap anywhere. */
  favor: "recent" | "even";
  /** The families to choose among, by name. Unless given, they are the paper's six, which hstrat has too. `tiers` is never searched. */
  families?: "all" | readonly string[] | undefined;
}

/** A policy, and what it guarantees at every depth up to the one demanded. `Infinity` is no guarantee. */
export interface Choice {
  policy: Policy;
  sizeBound: number;
  /** Never more than the depth. */
  gapBound: number;
  relativeGapBound: number;
  /** One sentence on what it is for, and at what price. */
  tradeOff: string;
  /** How few values could give the guarantee that is favoured. See {@link fewest}. */
  fewest: number;
  /** The first depth at which it holds more than `maxSize`; `Infinity` if it never does. */
  outgrowsAt: number;
}

/** What `choose` throws when no policy fits. */
export interface NothingFits extends RangeError {
  /** For each demand that can, the least value with which some policy fits. Any one is enough. */
  relax: { maxSize?: number; maxGap?: number; maxRelativeGap?: number };
}

/** The best policy of each family that meets the demands, best first. If none does, it throws {@link NothingFits}. */
export function choose(demands: Demands): Choice[] {
  const known = ["maxSize", "depth", "favor", "maxGap", "maxRelativeGap", "families"] as const;
  const { maxSize, depth, favor, families } = options(demands, "choose", [...known]);
  const choices = wasm.choose(
    indicesOf(families),
    whole(maxSize, "choose: maxSize"),
    whole(depth, "choose: depth"),
    oneOf(favor, "choose: favor", ["recent", "even"]) === "recent",
    ...checkedLimits(demands, "choose"),
  ) as (Omit<Choice, "policy"> & { policy: string })[];
  return choices.map((choice) => ({ ...choice, policy: Policy.parse(choice.policy) }));
}

/**
 * The size of the smallest set that holds the first and the newest rank at `depth`, and keeps its gaps within
 * the limits. That set is chosen knowing the depth, so no policy can do with fewer.
 *
 * With `online`, it is a size that every such policy reaches if it keeps within the limits at every depth up to
 * `depth`. That is never less, since a policy cannot know the depth or bring a rank back. The argument is this
 * project's own, and has not been reviewed.
 */
export function fewest(demands: GapLimits & { depth: number; online?: boolean | undefined }): number {
  const { depth, online = false } = options(demands, "fewest", ["depth", "maxGap", "maxRelativeGap", "online"]);
  return wasm.fewest(whole(depth, "fewest: depth"), ...checkedLimits(demands, "fewest"), flag(online, "fewest: online"));
}

function checkedLimits({ maxGap, maxRelativeGap }: GapLimits, caller: string): [number | undefined, number | undefined] {
  return [
    maxGap === undefined ? maxGap : whole(maxGap, `${caller}: maxGap`),
    maxRelativeGap === undefined ? maxRelativeGap : finite(maxRelativeGap, `${caller}: maxRelativeGap`),
  ];
}

/** Where the families stand in the catalogue. */
function indicesOf(families: Demands["families"]): Uint8Array {
  const names = catalogue().map(({ name }) => name);
  const usual = catalogue().flatMap(({ name, origin }) => (families === "all" || origin === "paper" ? [name] : []));
  if (typeof families === "string" && families !== "all")
    throw new RangeError(`choose: families must be "all" or an array of names, got ${shown(families)}`);
  const chosen = families === undefined || families === "all" ? usual : list(families, "choose: families");
  return Uint8Array.from(chosen, (name) => names.indexOf(oneOf(name, "choose: a family", names)));
}

// What a policy guarantees at one depth, in words.
import type { Policy } from "dripstone";
import { counted, gapPromise, span } from "../text/wording.js";
import { hasTiers, tiersOf } from "./tiers.js";

export function sizeGuarantee(policy: Policy, depth: number): string {
  if (policy.sizeCap < Infinity) return `Never more than ${counted(policy.sizeCap, "observation")}.`;
  const later = depth < policy.maxDepth ? ", and more later" : "";
  return `At most ${counted(policy.sizeBound(depth), "observation")} by this depth${later}.`;
}

export function gapGuarantee(policy: Policy, depth: number, every: number | undefined): string {
  if (depth === 0) return "There are none yet.";
  if (hasTiers(policy)) return gapsOfTiers(policy, depth, every);
  const [bound, widest] = [policy.gapBound(0, depth), policy.worstGap(depth)];
  const promise = gapPromise(bound, policy.relativeGapBound(depth), every);
  if (bound === 0) return promise;
  return `${promise} ${widest === 0 ? "There are none yet." : `The widest is now ${span(widest, every)}.`}`;
}

/** The widest gap is all that has expired, so the gaps that matter are those within the last tier's reach. */
function gapsOfTiers(policy: Policy, depth: number, every: number | undefined): string {
  const { step } = tiersOf(policy).at(-1)!;
  const within = step === 1 ? "It has no gaps" : `No gap is wider than ${span(step - 1, every)}`;
  const expired = policy.rankAt(0, depth);
  const loss = expired === 0 ? "Nothing has expired yet." : `It has forgotten the first ${span(expired, every)}.`;
  return `${within}, as far back as it reaches. ${loss}`;
}

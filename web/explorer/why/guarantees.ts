// What a policy guarantees at one depth, in words.
import type { Policy } from "dripstone";
import { counted, gapPromise, span } from "../text/wording.js";

export function sizeGuarantee(policy: Policy, depth: number): string {
  if (policy.sizeCap < Infinity) return `Never more than ${counted(policy.sizeCap, "observation")}.`;
  const later = depth < policy.maxDepth ? ", and more later" : "";
  return `At most ${counted(policy.sizeBound(depth), "observation")} by this depth${later}.`;
}

export function gapGuarantee(policy: Policy, depth: number, every: number | undefined): string {
  if (depth === 0) return "There are none yet.";
  const [bound, widest] = [policy.gapBound(0, depth), policy.worstGap(depth)];
  const promise = gapPromise(bound, policy.relativeGapBound(depth), every);
  if (bound === 0) return promise;
  return `${promise} ${widest === 0 ? "There are none yet." : `The widest is now ${span(widest, every)}.`}`;
}

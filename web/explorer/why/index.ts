// Why a policy keeps what it does, in words. What it keeps is always asked of the library.
import type { Policy } from "dripstone";
import { when, withTime } from "../text/wording.js";
import { depthProportional, fixed, tapered } from "./even.js";
import type { Explanation, Moment } from "./explanation.js";
import { curbed, geometric, recencyProportional, recent } from "./recency.js";
import { hybrid, steady, stretched, tilted } from "./slots.js";
import { tiers } from "./tiers.js";

const EXPLANATIONS: Record<string, Explanation> = {
  fr: fixed,
  dpr: depthProportional,
  "dpr-tapered": tapered,
  rpr: recencyProportional,
  gsnr: geometric,
  crpr: curbed,
  recent,
  steady,
  stretched,
  tilted,
  hybrid,
  tiers,
};

function momentAt(policy: Policy, depth: number, every: number | undefined): Moment {
  return { policy, depth, every, say: (count) => withTime(count, every), when: (other) => when(other, depth, every) };
}

export function parameterHint({ family }: Policy, index: number): string {
  return EXPLANATIONS[family.name]?.parameters[index] ?? "";
}

export function ruleOf(policy: Policy, depth: number, every: number | undefined): string {
  return EXPLANATIONS[policy.family.name]?.rule(momentAt(policy, depth, every)) ?? policy.family.summary;
}

export function tradeOffOf(policy: Policy): string {
  return EXPLANATIONS[policy.family.name]?.tradeOff?.(policy) ?? policy.family.tradeOff;
}

/** What follows "because": why `rank` is held at `depth` or, if that is where it is dropped, why it is. */
export function reasonFor(policy: Policy, rank: number, depth: number, every: number | undefined): string | undefined {
  if (["paper", "dripstone"].includes(policy.family.origin)) {
    if (rank === 0) return "the first observation always is.";
    if (rank === depth - 1) return "the newest observation always is.";
  }
  const reason = EXPLANATIONS[policy.family.name]?.reason(momentAt(policy, depth, every), rank);
  // Should an explanation ever disagree with the library, no reason is better than a wrong one.
  return reason?.held === policy.indexOf(rank, depth) >= 0 ? reason.text : undefined;
}

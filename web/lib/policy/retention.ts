// Graphite's notation, which gives a `tiers` policy and its tick together.
import { finite, text } from "../check.js";
import { wasm } from "../engine/policy.js";
import { Policy, type PolicyLike } from "./policy.js";

export interface Retention {
  /** A `tiers` policy, whose steps are in ticks. */
  policy: Policy;
  /** The milliseconds in a tick: the first tier's step. */
  every: number;
}

/**
 * Reads a retention such as `1s:10m,1m:2d,1h:1y`. Each tier is a step and then a duration or a count. A step with
 * no unit is in seconds. As in Graphite, a year is 365 days here, and a count is rounded down.
 */
export function parseRetention(retention: string): Retention {
  const { policy, every } = wasm.parse_retention(text(retention, "the retention")) as { policy: string; every: number };
  return { policy: Policy.parse(policy), every };
}

/** Writes a `tiers` policy as a retention, given the milliseconds in its tick. */
export function formatRetention(policy: PolicyLike, every: number): string {
  return wasm.format_retention(Policy.parse(policy).spelling, finite(every, "every"));
}

/**
 * Reads a policy or a retention, and gives the policy and its tick in milliseconds: `every`, or the retention's.
 * It refuses a retention whose tick is not `every`.
 */
export function parseTimedPolicy(policy: PolicyLike, every?: number): { policy: Policy; every: number | undefined } {
  const typed = typeof policy === "string" ? policy : Policy.parse(policy).spelling;
  const read = wasm.parse_timed_policy(typed, every === undefined ? every : finite(every, "every")) as {
    policy: string;
    every: number | undefined;
  };
  return { policy: Policy.parse(read.policy), every: every ?? read.every };
}

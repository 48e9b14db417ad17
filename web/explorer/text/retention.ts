// Tiers as people type them.
import { formatRetention, parseTimedPolicy, Policy } from "dripstone";
import { hasTiers } from "../why/tiers.js";

/** What stands before a retention in Graphite's `storage-schemas.conf`, and the quotes that other files put around one. */
export function bareRetention(typed: string): string {
  return typed.replace(/^.*retentions?\s*[=:]/is, "").replace(/^[\s"']+|[\s"']+$/g, "");
}

/** A retention such as `1s:10m,1m:2d`, which gives the interval too, or counts and steps such as `600x1,2880x60`. */
export function parseTiers(typed: string): { policy: Policy; every: number | undefined } {
  const text = bareRetention(typed);
  const timed = /^\d+\s*x/i.test(text) ? { policy: Policy.parse(`tiers:${text}`), every: undefined } : parseTimedPolicy(text);
  if (!hasTiers(timed.policy)) throw new RangeError(`${timed.policy} has no tiers. Try a retention such as 1s:10m,1m:2d`);
  return timed;
}

/** What the page calls a policy. With an interval, tiers go by their retention, which is how people know them. */
export function nameOf(policy: Policy, every: number | undefined): string {
  if (every === undefined || !hasTiers(policy)) return policy.spelling;
  try {
    return formatRetention(policy, every);
  } catch {
    // A retention has no step of over 500 years.
    return policy.spelling;
  }
}

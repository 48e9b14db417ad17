// Retention tiers: so many at this step, so many at that one, and nothing older.
import type { Policy } from "dripstone";
import { counted, exact, span } from "../text/wording.js";
import type { Explanation, Moment } from "./explanation.js";

export interface Tier {
  count: number;
  step: number;
}

export function hasTiers({ family }: Policy): boolean {
  return family.name === "tiers";
}

/** From the finest. */
export function tiersOf(policy: Policy): Tier[] {
  const values = policy.arguments;
  return Array.from({ length: values.length / 2 }, (_, index) => ({ count: values[2 * index]!, step: values[2 * index + 1]! }));
}

function share({ count, step }: Tier, say: Moment["say"]): string {
  if (step === 1) return count === 1 ? "the newest" : `the newest ${say(count)}`;
  return `the newest ${count === 1 ? "multiple" : `${exact(count)} multiples`} of ${say(step)}`;
}

const list = new Intl.ListFormat("en-GB");

export const tiers: Explanation = {
  parameters: ["How many of the newest observations are all kept."],
  rule({ policy, every, say }) {
    const all = tiersOf(policy);
    const inTime = ({ count, step }: Tier): string => `one every ${span(step, every)} for ${span(count * step, every)}`;
    const shares = list.format(all.map((tier) => (every === undefined ? share(tier, say) : inTime(tier))));
    return `Keep ${shares}. Anything older expires${all.length === 1 ? ": this is a ring buffer" : ""}.`;
  },
  reason({ policy, depth, say }, rank) {
    // Spans rise from tier to tier, so the widest step that divides a rank keeps it longest.
    const all = tiersOf(policy);
    const tier = all.findLast(({ step }) => rank % step === 0)!;
    const newer = Math.floor((depth - 1 - rank) / tier.step);
    if (newer < tier.count) return { held: true, text: `it is ${tier.count === 1 ? "" : "among "}${share(tier, say)}.` };
    const wider = all[all.indexOf(tier) + 1];
    const rest = wider ? `it is no multiple of ${say(wider.step)}, the next tier’s step` : "nothing older is kept";
    return { held: false, text: `${counted(newer, "newer one")} had filled its tier, and ${rest}.` };
  },
};

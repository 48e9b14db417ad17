// The policies that keep most of what is recent.
import type { Policy } from "dripstone";
import { counted, exact, threeFigures } from "../text/wording.js";
import {
  byMultiple,
  floor2,
  isAtLimit,
  peersAfter,
  ROUNDNESS,
  roundnessOf,
  type Explanation,
  type Moment,
  type Reason,
} from "./explanation.js";

/** An observation lives this many times its roundness. */
function lifeFactor(policy: Policy): number {
  return 2 * policy.arguments[0]! + 1;
}

function lifeRule(policy: Policy): string {
  const factor = lifeFactor(policy);
  const life = factor === 1 ? "that" : `${exact(factor)} times that (twice the resolution, plus 1)`;
  return `A rank’s roundness is ${ROUNDNESS} it. Keep each until its age is ${life}.`;
}

/** The greatest age that `policy`, an `rpr`, allows a rank, and the sum that gives it. */
function lifeOf(policy: Policy, rank: number, say: Moment["say"]): { age: number; sum: string } {
  const [roundness, factor] = [roundnessOf(rank), lifeFactor(policy)];
  const age = factor * roundness;
  return { age, sum: factor === 1 ? say(age) : `${exact(factor)} × ${exact(roundness)} = ${say(age)}` };
}

/** Whether the rank ends at just that age. A switch or a depth limit may come first. */
function endsAtAge(policy: Policy, rank: number, age: number): boolean {
  return policy.droppedAt(rank) === rank + age + 1;
}

/** The oldest rank after 0 as an example of the rule of `acting`, unless it would be a false one. */
function lifeExample({ policy, depth, say }: Moment, acting: Policy): string {
  if (depth < 2) return "";
  const oldest = policy.rankAt(1, depth);
  const { age } = lifeOf(acting, oldest, say);
  return endsAtAge(policy, oldest, age) ? ` So rank ${exact(oldest)} lasts to age ${say(age)}.` : "";
}

/** The reason under the rule of `acting`. It promises an age only if the moment's policy keeps that promise. */
function byLife({ policy, depth, say }: Moment, acting: Policy, rank: number): Reason {
  const { age, sum } = lifeOf(acting, rank, say);
  const held = depth - rank <= age;
  const roundness = `its roundness is ${exact(roundnessOf(rank))}`;
  if (endsAtAge(policy, rank, age))
    return { held, text: `${roundness}, so it lasts to age ${sum}${held ? `, and its age is ${say(depth - rank)}` : ""}.` };
  return { held, text: `${roundness}, and its age, ${say(depth - rank)}, is ${held ? "within" : "past"} ${sum}.` };
}

export const recencyProportional: Explanation = {
  parameters: ["The higher it is, the more is kept at every age."],
  rule: (moment) => lifeRule(moment.policy) + lifeExample(moment, moment.policy),
  reason: (moment, rank) => byLife(moment, moment.policy, rank),
  tradeOff: (policy) =>
    policy.arguments[0] === 0
      ? "The smallest archive of its family, but one deposit can drop all that is recent. Raise the resolution for a guarantee."
      : undefined,
};

/** From the shortest: how far back each time scale looks, and the spacing of what it keeps. */
function scalesAt({ policy, depth }: Moment): { reach: number; spacing: number }[] {
  const [degree, parts] = policy.arguments as [number, number];
  const growth = depth ** (1 / degree);
  return Array.from({ length: degree }, (_, index) => {
    const length = growth ** (index + 1);
    return { reach: Math.ceil((length * (parts + 1)) / parts), spacing: floor2(length / parts) };
  });
}

export const geometric: Explanation = {
  parameters: ["How many time scales it looks back over.", "The fewest parts that each scale is cut into."],
  rule(moment) {
    const { policy, depth, say } = moment;
    const [degree, scales] = [policy.arguments[0]!, scalesAt(moment)];
    const [finest, coarsest] = [say(scales[0]!.spacing), say(scales.at(-1)!.spacing)];
    if (degree === 1) return `With one time scale, the whole stream, keep the multiples of ${coarsest}, and the newest.`;
    const growth = threeFigures(Math.max(1, depth) ** (1 / degree));
    return `Look back over ${degree} time scales, each ${growth} times as long as the last. The shortest keeps multiples of ${finest}; the longest, which is the whole stream, of ${coarsest}.`;
  },
  reason(moment, rank) {
    const scales = scalesAt(moment);
    const { spacing } = scales.find(({ reach }) => reach >= moment.depth - rank) ?? scales.at(-1)!;
    const reason = byMultiple(rank, spacing, "the spacing of the shortest time scale that looks back so far");
    const held = moment.policy.indexOf(rank, moment.depth) >= 0;
    if (held === reason.held) return reason;
    // The last bit of a power can move the edge of a scale, and JavaScript's powers are not the library's.
    return { held, text: `${held ? "a" : "no"} time scale that looks back so far has a spacing that divides it.` };
  },
};

export const curbed: Explanation = {
  parameters: ["The most observations that it may ever hold."],
  rule(moment) {
    const { policy, depth, when } = moment;
    const acting = policy.inForce(depth);
    const next = policy.switches().find((at) => at > depth);
    const until = next ? `until it switches to ${policy.inForce(next)} ${when(next)}` : "from here on";
    const rule =
      acting.family.name === "rpr"
        ? lifeRule(acting) + lifeExample(moment, acting)
        : geometric.rule({ ...moment, policy: acting });
    return `To stay within ${exact(policy.sizeCap)}, act as ${acting}, ${until}. ${rule}`;
  },
  reason(moment, rank) {
    const acting = moment.policy.inForce(moment.depth);
    const { held, text } =
      acting.family.name === "rpr" ? byLife(moment, acting, rank) : geometric.reason({ ...moment, policy: acting }, rank);
    const isSwitch = moment.policy.switches().includes(moment.depth);
    return { held, text: isSwitch && !held ? `the rule switched to ${acting}: ${text}` : `with ${acting} in force, ${text}` };
  },
};

/** The places that every class is sure of. The guarantee is 2 ÷ (2 × share − 1), here and under `tilted`. */
export function shareAt({ policy, depth }: Moment): number {
  return Math.round(1 / policy.relativeGapBound(depth) + 1 / 2);
}

/** Whether places are left when every class has its share. The first would go to the odd ranks. */
function hasSparePlaces({ policy, depth }: Moment, share: number): boolean {
  const newestOdd = depth - 1 - (depth % 2);
  const beyondShare = newestOdd - 2 * share;
  return beyondShare > 0 && policy.indexOf(beyondShare, depth) >= 0;
}

export const recent: Explanation = {
  parameters: ["How many observations it holds, once it is full."],
  rule(moment) {
    const { policy, depth } = moment;
    if (depth <= policy.sizeCap)
      return `Keep everything until the ${exact(policy.sizeCap)} places are full. Then drop one for each that arrives.`;
    const [classes, share] = [Math.round(Math.log2(floor2(depth - 1))) + 1, shareAt(moment)];
    const newest = hasSparePlaces(moment, share) ? `${exact(share)} or ${exact(share + 1)}` : exact(share);
    const sharing = `The ${classes} classes so far share ${exact(policy.sizeCap - 1)} places: each keeps its newest ${newest}${share > 1 ? ", or all that it has" : ""}.`;
    const end = isAtLimit(moment) && share === 1 ? " One more class would have no place, so the policy ends here." : "";
    return `Keep rank 0, and sort the others by roundness: ${ROUNDNESS} a rank. ${sharing}${end}`;
  },
  reason(moment, rank) {
    const { policy, depth } = moment;
    if (depth <= policy.sizeCap) return { held: true, text: "there is still room for everything." };
    const [newer, share] = [peersAfter(rank, depth - 1), shareAt(moment)];
    const held = newer === share ? policy.indexOf(rank, depth) >= 0 : newer < share;
    const kind = `its class, of roundness ${exact(roundnessOf(rank))},`;
    if (!held)
      return { held, text: `${kind} had ${counted(newer, "place")}, and newer ranks had filled ${newer === 1 ? "it" : "them"}.` };
    const places =
      newer < share
        ? `${hasSparePlaces(moment, share) ? "at least " : ""}${counted(share, "place")}`
        : counted(share + 1, "place");
    return { held, text: `${kind} has ${places}, and ${counted(newer, "newer rank")}.` };
  },
};

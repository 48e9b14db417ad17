// The policies that keep most of what is recent.
import { counted, exact, threeFigures } from "../text/wording.js";
import { byMultiple, floor2, peersAfter, ROUNDNESS, roundnessOf, type Explanation, type Moment } from "./explanation.js";

/** An observation lives this many times its roundness. */
function lifeFactor({ policy }: Moment): number {
  return 2 * policy.arguments[0]! + 1;
}

export const recencyProportional: Explanation = {
  parameters: ["The higher it is, the more is kept at every age."],
  rule(moment) {
    const { policy, depth, say } = moment;
    const factor = lifeFactor(moment);
    const rule = `A rank’s roundness is ${ROUNDNESS} it. Keep each until its age is ${exact(factor)} times that (twice the resolution, plus 1).`;
    if (depth < 2) return rule;
    const oldest = policy.rankAt(1, depth);
    return `${rule} So rank ${exact(oldest)} lasts to age ${say(factor * roundnessOf(oldest))}.`;
  },
  reason(moment, rank) {
    const [roundness, factor, age] = [roundnessOf(rank), lifeFactor(moment), moment.depth - rank];
    const held = age <= factor * roundness;
    const life = `${exact(factor)} × ${exact(roundness)} = ${moment.say(factor * roundness)}`;
    const now = held ? `, and its age is ${moment.say(age)}` : "";
    return { held, text: `its roundness is ${exact(roundness)}, so it lasts to age ${life}${now}.` };
  },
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

/** Explains by the policy in force. */
function inForce(moment: Moment): [Explanation, Moment] {
  const policy = moment.policy.inForce(moment.depth);
  return [policy.family.name === "rpr" ? recencyProportional : geometric, { ...moment, policy }];
}

export const curbed: Explanation = {
  parameters: ["The most observations that it may ever hold."],
  rule(moment) {
    const [explanation, acting] = inForce(moment);
    const next = moment.policy.switches().find((at) => at > moment.depth);
    const until = next ? `until it switches to ${moment.policy.inForce(next)} at depth ${moment.say(next)}` : "from here on";
    return `To stay within ${exact(moment.policy.sizeCap)}, act as ${acting.policy}, ${until}. ${explanation.rule(acting)}`;
  },
  reason(moment, rank) {
    const [explanation, acting] = inForce(moment);
    const { held, text } = explanation.reason(acting, rank);
    return { held, text: `with ${acting.policy} in force, ${text}` };
  },
};

/** The places that every class is sure of. The guarantee is 2 ÷ (2 × share − 1), here and under `tilted`. */
export function shareAt({ policy, depth }: Moment): number {
  return Math.round(1 / policy.relativeGapBound(depth) + 1 / 2);
}

export const recent: Explanation = {
  parameters: ["How many observations it holds, once it is full."],
  rule(moment) {
    const { policy, depth } = moment;
    if (depth <= policy.sizeCap)
      return `Keep everything until the ${exact(policy.sizeCap)} places are full. Then drop one for each that arrives.`;
    const [classes, share] = [Math.round(Math.log2(floor2(depth - 1))) + 1, shareAt(moment)];
    return `Keep rank 0, and sort the others by roundness: ${ROUNDNESS} a rank. The ${classes} classes so far share ${exact(policy.sizeCap - 1)} places: each keeps its newest ${exact(share)} or ${exact(share + 1)}, or all that it has.`;
  },
  reason(moment, rank) {
    const { policy, depth } = moment;
    if (depth <= policy.sizeCap) return { held: true, text: "there is still room for everything." };
    const [newer, share] = [peersAfter(rank, depth - 1), shareAt(moment)];
    const held = newer === share ? policy.indexOf(rank, depth) >= 0 : newer < share;
    const kind = `its class, of roundness ${exact(roundnessOf(rank))},`;
    if (!held)
      return { held, text: `${kind} had ${counted(newer, "place")}, and newer ranks had filled ${newer === 1 ? "it" : "them"}.` };
    const places = newer < share ? `at least ${counted(share, "place")}` : counted(share + 1, "place");
    return { held, text: `${kind} has ${places}, and ${counted(newer, "newer rank")}.` };
  },
};

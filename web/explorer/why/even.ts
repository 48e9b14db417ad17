// The paper's policies that space what they keep evenly.
import { exact } from "../text/wording.js";
import { byMultiple, floor2, type Explanation, type Moment } from "./explanation.js";

function spacingAt({ policy, depth }: Moment): number {
  return floor2(Math.floor(depth / policy.arguments[0]!));
}

function howSpaced(moment: Moment): string {
  const division = `${exact(moment.depth)} ÷ ${exact(moment.policy.arguments[0]!)}`;
  return `The spacing is depth ÷ resolution, rounded down to a power of two: ${division} gives ${moment.say(spacingAt(moment))}.`;
}

export const fixed: Explanation = {
  parameters: ["The spacing of what is kept: higher keeps fewer."],
  rule: ({ policy, say }) => `Keep every rank that is a multiple of ${say(policy.arguments[0]!)}, for ever, and the newest.`,
  reason: ({ policy }, rank) => byMultiple(rank, policy.arguments[0]!, "the resolution"),
};

export const depthProportional: Explanation = {
  parameters: ["The fewest even parts that the stream is cut into."],
  rule(moment) {
    const firstThinning = 2 * moment.policy.arguments[0]!;
    if (moment.depth >= firstThinning) return `${howSpaced(moment)} Keep its multiples, and the newest.`;
    return `Keep everything until depth ${exact(firstThinning)}. Then drop every other one, and again each time that the depth doubles.`;
  },
  reason: (moment, rank) => byMultiple(rank, spacingAt(moment), "the spacing at that depth"),
};

export const tapered: Explanation = {
  parameters: depthProportional.parameters,
  rule(moment) {
    const { policy, depth } = moment;
    const places = exact(policy.sizeCap);
    if (depth <= policy.sizeCap) return `Keep everything until the ${places} places are full. Then thin them out, one at a time.`;
    return `${howSpaced(moment)} Keep its multiples, and fill the rest of the ${places} places with the newest ranks halfway between them.`;
  },
  reason(moment, rank) {
    const { policy, depth } = moment;
    if (depth <= policy.sizeCap) return { held: true, text: "there is still room for everything." };
    const spacing = spacingAt(moment);
    if (rank % spacing === 0) return byMultiple(rank, spacing, "the spacing at that depth");
    if (rank % (spacing / 2) !== 0) return byMultiple(rank, spacing / 2, "which is half the spacing at that depth");
    const held = policy.indexOf(rank, depth) >= 0;
    const fate = held ? "and is new enough to have one of the spare places" : "and only newer ones fit in the spare places";
    return { held, text: `it lies halfway between two multiples of ${exact(spacing)}, ${fate}.` };
  },
};

// The guided tour: for each step, a state of the real plot and a sentence or two. Its numbers come from the library.
import { parseCount, Policy } from "dripstone";
import type { Change } from "../../../state/state.js";
import { exact, ofAge } from "../../../text/wording.js";

export interface Step {
  title: string;
  policies: string[];
  depth: number;
  /** About the step's own policies and depth. A term between asterisks is being defined. */
  text(policies: Policy[], depth: number): string;
  axis?: "age";
  /** Whether the observations arrive one at a time. */
  plays?: true;
  /** Whether the ranks are sorted by roundness above the plot. */
  showsSieve?: true;
}

export const STEPS: Step[] = [
  {
    title: "Room for only some",
    policies: ["recent:8"],
    depth: 16,
    plays: true,
    text: ([policy]) =>
      `Time runs down: each observation arrives on the diagonal, and drips for as long as it is kept. There is room for ${policy!.sizeCap}, and after that a *policy* must pick one to drop for each that comes.`,
  },
  {
    title: "Two obvious policies, and why they fail",
    policies: ["tiers:100x1", "fr:10"],
    depth: 2000,
    text: ([ring, tenth], depth) =>
      `Most programs keep the latest ${ring!.sizeCap} in a *ring buffer*, the thing to beat: it has forgotten the first ${exact(ring!.rankAt(0, depth))}. Keeping every tenth covers them all, but holds ${exact(tenth!.count(depth))} already and never stops growing.`,
  },
  {
    title: "Round numbers survive",
    policies: ["dpr:4"],
    depth: 33,
    showsSieve: true,
    text: () =>
      "Number the observations from 0: that is their *rank*. Drop every other one whenever the room fills, and you are left with every 2nd, then every 4th, then every 8th: the rounder a rank, the more thinnings it survives.",
  },
  {
    title: "Even coverage, or recent detail",
    policies: ["dpr-tapered:49", "recent:100"],
    depth: 2000,
    text: ([even, recent], depth) =>
      `Both fit in the ring buffer’s room, and reach back to the start. ${even} spreads evenly, with no *gap* over ${exact(even!.worstGap(depth))} observations; ${recent} accepts old gaps of ${exact(recent!.worstGap(depth))} so as to miss none of the latest ${latestKept(recent!, depth)}.`,
  },
  {
    title: "The same rule at a billion",
    policies: ["recent:100"],
    depth: 1e9,
    axis: "age",
    text: ([policy], depth) =>
      `The same ${policy!.sizeCap} places now cover a billion observations, and no gap is wider than ${ofAge(policy!.relativeGapBound(depth))}. The axis is now *age*, ten times older at each mark, and every scale gets a like share.`,
  },
  {
    title: "A policy may change its rule",
    policies: ["crpr:32"],
    depth: 1024,
    text: ([policy], depth) =>
      `To stay within ${policy!.sizeCap}, crpr moves to a coarser rule at each marked depth, last to ${policy!.inForce(depth)} at ${exact(policy!.switches().at(-1)!)}. Drag the cursor across a mark to see it, and then find the policy that suits your own stream.`,
  },
];

/** How many of the newest observations are kept with none missing. */
function latestKept(policy: Policy, depth: number): number {
  const ranks = policy.retained(depth).reverse();
  return ranks.findIndex((rank, index) => rank !== depth - 1 - index);
}

export function parseStep(typed: string): number {
  const number = parseCount(typed, "the step");
  if (!STEPS[number - 1]) throw new RangeError(`the tour has steps 1 to ${STEPS.length}, got ${number}`);
  return number;
}

/** The view with which a step opens. Steps count from 1. */
export function viewOfStep(tour: number): Change {
  const step = STEPS[tour - 1]!;
  return {
    tour,
    policies: step.policies.map((spelling) => Policy.parse(spelling)),
    selected: 0,
    depth: step.depth,
    cursor: undefined,
    ranks: undefined,
    depths: undefined,
    every: undefined,
    axis: step.axis ?? "rank",
    speed: step.plays ? "steps" : "normal",
  };
}

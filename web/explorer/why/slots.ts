// downstream's policies, which write each observation to one slot of a buffer or to none. They number arrivals from 1.
import { exact } from "../text/wording.js";
import { floor2, peersAfter, ROUNDNESS, roundnessOf, type Explanation, type Moment } from "./explanation.js";
import { shareAt } from "./recency.js";

const CLASSES = `Number the arrivals from 1, and sort them by roundness: ${ROUNDNESS} the number.`;

function fateOf({ policy, depth }: Moment, rank: number, held: boolean): string {
  const slot = policy.slot(rank);
  if (slot < 0) return "it was given no slot.";
  return `${held ? "nothing has overwritten" : `rank ${exact(depth - 1)} overwrote`} it in slot ${exact(slot)}.`;
}

/** `rule` and `remark` are for a buffer that is full. */
function slotted(rule: (moment: Moment) => string, remark: (moment: Moment, rank: number) => string): Explanation {
  const isFull = ({ policy, depth }: Moment): boolean => depth > policy.sizeCap;
  return {
    parameters: ["How many slots the buffer has: a power of two."],
    rule: (moment) =>
      isFull(moment) ? rule(moment) : `Give each arrival an empty slot, until all ${exact(moment.policy.sizeCap)} are full.`,
    reason(moment, rank) {
      const held = moment.policy.indexOf(rank, moment.depth) >= 0;
      const fate = fateOf(moment, rank, held);
      return { held, text: isFull(moment) ? `${fate} ${remark(moment, rank)}` : fate };
    },
  };
}

/** One arrival in so many is stored. */
function stepAt({ policy, depth }: Moment): number {
  return (2 * floor2(depth - 1)) / policy.sizeCap;
}

export const steady = slotted(
  (moment) =>
    `Number the arrivals from 1, and store only the multiples of ${moment.say(stepAt(moment))}. Each overwrites one that is not such a multiple. The step doubles when the depth does.`,
  (moment, rank) => {
    const isMultiple = (rank + 1) % stepAt(moment) === 0;
    return `It is arrival ${exact(rank + 1)}, which is ${isMultiple ? "a" : "no"} multiple of the step, ${exact(stepAt(moment))}.`;
  },
);

/** How many of its first arrivals each class is sure of. The guarantee is the depth divided by that. */
function firstsAt({ policy, depth }: Moment): number {
  return floor2(depth / policy.gapBound(0, depth));
}

export const stretched = slotted(
  (moment) => `${CLASSES} Each class is now sure of its first ${exact(firstsAt(moment))}, and later ones get no slot.`,
  (moment, rank) => {
    const roundness = roundnessOf(rank + 1);
    const place = ((rank + 1) / roundness + 1) / 2;
    return `It is number ${exact(place)} in its class, of roundness ${exact(roundness)}, which is sure of its first ${exact(firstsAt(moment))}.`;
  },
);

export const tilted = slotted(
  (moment) => `${CLASSES} Each class overwrites its own slots in turn, and is now sure of its newest ${exact(shareAt(moment))}.`,
  (moment, rank) => {
    const [newer, share] = [peersAfter(rank + 1, moment.depth), shareAt(moment)];
    const kind = `its class, of roundness ${exact(roundnessOf(rank + 1))}`;
    return newer < share
      ? `It is among the newest ${exact(share)} of ${kind}.`
      : `Being older than the newest ${exact(share)} of ${kind}, it lasts only until its slot is needed.`;
  },
);

export const hybrid = slotted(
  ({ policy }) => {
    const half = exact(policy.sizeCap / 2);
    return `Even ranks go to ${half} slots that spread over the whole stream, as under “steady”. Odd ranks go to the other ${half}, which favour the newest, as under “tilted”.`;
  },
  (_, rank) =>
    rank % 2 === 0
      ? "Even ranks belong to the half that is evenly spread."
      : "Odd ranks belong to the half that favours the newest.",
);

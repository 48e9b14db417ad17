// What the state asks of this screen, and whether a policy can take part.
import type { Column, Policy } from "dripstone";
import type { State } from "../../state/state.js";
import { counted, exact, exactBriefly } from "../../text/wording.js";
import type { Drift } from "./population.js";

const MOST_STRATA = 5000;

export function driftOf({ genomes, depth, seed }: State): Drift {
  return { genomes, generations: Math.max(1, depth), seed };
}

/** The genomes to compare: those that were picked, or else two that are usually distant cousins. */
export function pairOf({ pair, genomes }: State): readonly [number, number] {
  return pair ?? [0, Math.ceil(genomes / 4)];
}

/** Why there are no columns to show at these depths, if there are none. */
export function obstacleTo(policy: Policy, ...depths: number[]): string | undefined {
  const { origin } = policy.family;
  if (origin === "downstream" || origin === "graphite") {
    const lack = origin === "graphite" ? "lets the first expire" : "may hold neither";
    return `A column needs its first and its newest stratum, and ${policy} ${lack}. Pick another policy.`;
  }
  const size = Math.max(...depths.map((depth) => policy.count(depth)));
  if (size <= MOST_STRATA) return undefined;
  return `${policy} keeps ${exactBriefly(size)} strata here, and this view shows at most ${exact(MOST_STRATA)}. Try fewer generations, or another policy.`;
}

export function bytesOf({ size, bits }: Column): string {
  return counted(Math.ceil((size * bits) / 8), "byte");
}

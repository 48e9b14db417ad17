import { Policy } from "dripstone";
import type { Figure } from "dripstone/plot";
import { exact } from "./wording.js";

export const MOST_POLICIES = 6;

export type Window = readonly [from: number, to: number];

/** The whole view. The address holds it, and every part of the page is drawn from it. */
export interface State {
  policies: readonly Policy[];
  /** Which of the policies the controls edit. */
  selected: number;
  depth: number;
  /** Unset, it rests at the depth. */
  cursor: number | undefined;
  /** The zoom, as in a figure. Unset, all is shown. */
  ranks: Window | undefined;
  depths: Window | undefined;
  axis: "rank" | "age";
  speed: "steps" | "slow" | "normal" | "fast";
  theme: "auto" | "light" | "dark";
  /** The size of one observation, for the table. */
  bytes: number;
  /** The size budget, and the other demands of `choose`. */
  room: number;
  horizon: number;
  favor: "recent" | "even";
  maxGap: number | undefined;
  maxRelativeGap: number | undefined;
  /** The depth at which the two lineages part. Unset, it is two thirds of the way. */
  split: number | undefined;
  bits: number;
  seed: number;
}

export const INITIAL: State = {
  policies: [Policy.parse("rpr:4")],
  selected: 0,
  depth: 400,
  cursor: undefined,
  ranks: undefined,
  depths: undefined,
  axis: "rank",
  speed: "normal",
  theme: "auto",
  bytes: 8,
  room: 100,
  horizon: 1e9,
  favor: "recent",
  maxGap: undefined,
  maxRelativeGap: undefined,
  split: undefined,
  bits: 8,
  seed: 1,
};

/** The state after a change. It throws the reason if the change is not allowed. */
export function changed(state: State, change: Partial<State>): State {
  const next = { ...state, ...change };
  if (next.policies.length > MOST_POLICIES)
    throw new RangeError(`at most ${MOST_POLICIES} policies can be compared, got ${next.policies.length}`);
  for (const policy of next.policies) {
    if (next.depth > policy.maxDepth)
      throw new RangeError(`${policy} reaches a depth of at most ${exact(policy.maxDepth)}, got ${exact(next.depth)}`);
  }
  next.selected = Math.min(next.selected, next.policies.length - 1);

  const { cursor, split, ranks, depths, depth } = next;
  const inside = {
    cursor: (cursor ?? 0) <= depth,
    split: split === undefined || (split >= 1 && split <= depth),
    ranks: !ranks || (ranks[0] < ranks[1] && ranks[1] <= depth),
    depths: !depths || (depths[0] <= depths[1] && depths[1] >= 1 && depths[1] <= depth),
  };
  for (const key of ["cursor", "split", "ranks", "depths"] as const) {
    if (inside[key]) continue;
    if (key in change)
      throw new RangeError(`${key} must lie within the depth, ${exact(depth)}, got ${[next[key]].flat().join("..")}`);
    // The depth has shrunk past it.
    next[key] = undefined;
  }
  if (next.cursor === depth) next.cursor = undefined;
  if (next.bits < 1 || next.bits > 64) throw new RangeError(`a fingerprint has from 1 to 64 bits, got ${next.bits}`);
  for (const key of ["bytes", "room", "horizon"] as const)
    if (next[key] < 1) throw new RangeError(`this must be at least 1, got ${next[key]}`);
  return next;
}

/** The depth at the cursor. */
export function momentOf({ cursor, depth }: State): number {
  return cursor ?? depth;
}

/** The change that shows all of a stream of this depth, with no cursor and no zoom. */
export function wholeStream(depth: number): Partial<State> {
  return { depth, cursor: undefined, ranks: undefined, depths: undefined };
}

export function policyOf({ policies, selected }: State): Policy {
  return policies[selected]!;
}

/** The main plot, less its size and colours. */
export function figureOf({ policies, depth, cursor, ranks, depths, axis }: State): Figure {
  return {
    policy: policies.length > 1 ? policies : policies[0]!,
    depth,
    // A window of depths would otherwise show what is retained at its own end.
    cursor: cursor ?? (depths && depth),
    ranks,
    depths,
    axis: axis === "age" ? axis : undefined,
    strip: true,
    switches: policies.some((policy) => policy.inForce(depth).spelling !== policy.spelling) || undefined,
  };
}

// Which retention the screen is about: the selected policy if it has tiers, and otherwise an example.
import { parseRetention, type Policy } from "dripstone";
import { depthToCompareAt } from "../../../advice/comparison.js";
import { selectedPolicy, wholeStream, type Change, type State } from "../../state/state.js";
import { parseTiers } from "../../text/retention.js";
import { hasTiers } from "../../why/tiers.js";

const EXAMPLE = "1s:10m,1m:2d,1h:1y";
/** In milliseconds, for tiers that have no interval. */
const ASSUMED_INTERVAL = 1000;

export interface Retention {
  policy: Policy;
  every: number;
  /** How long it has run, in observations. */
  depth: number;
}

/** Long enough for some of it to have expired. */
export function depthToShow(policy: Policy): number {
  return depthToCompareAt(policy) ?? policy.maxDepth;
}

export function retentionOf(state: State): Retention {
  const policy = selectedPolicy(state);
  if (hasTiers(policy)) return { policy, every: state.every ?? ASSUMED_INTERVAL, depth: Math.max(1, state.depth) };
  const example = parseRetention(EXAMPLE);
  return { ...example, depth: depthToShow(example.policy) };
}

export function typedRetention(typed: string, state: State): Retention {
  if (!typed.trim()) throw new RangeError(`type a retention, such as ${EXAMPLE}`);
  const { policy, every = retentionOf(state).every } = parseTiers(typed);
  return { policy, every, depth: depthToShow(policy) };
}

/** The change that puts the retention on every screen, beside any rivals. */
export function showing({ policy, every, depth }: Retention, rivals: Policy[] = []): Change {
  return { policies: [policy, ...rivals], selected: 0, every, axis: "age", ...wholeStream(depth) };
}

// The selected policy's rule and guarantees, with the current numbers filled in.
import type { Policy } from "dripstone";
import { byId, onChange, setText } from "../page/dom.js";
import { cursorDepth, selectedPolicy } from "../state/state.js";
import type { View } from "../state/store.js";
import { ruleOf } from "../why/index.js";
import { counted, gapPromise, span } from "../text/wording.js";

export function facts(): View {
  const show = onChange((policy: Policy, depth: number, every: number | undefined) => {
    setText(byId("rule-title"), `How ${policy} decides`);
    setText(byId("rule"), ruleOf(policy, depth, every));
    setText(byId("size-promise"), sizeOf(policy, depth));
    setText(byId("gap-promise"), gapsOf(policy, depth, every));
    setText(byId("trade-off"), policy.family.tradeOff);
  });
  return (state) => show(selectedPolicy(state), cursorDepth(state), state.every);
}

function sizeOf(policy: Policy, depth: number): string {
  return policy.sizeCap === Infinity
    ? `At most ${counted(policy.sizeBound(depth), "observation")} by this depth, and more later.`
    : `Never more than ${counted(policy.sizeCap, "observation")}, at any depth.`;
}

function gapsOf(policy: Policy, depth: number, every: number | undefined): string {
  if (depth === 0) return "There are none yet.";
  const bound = policy.gapBound(0, depth);
  const promise = gapPromise(bound, policy.relativeGapBound(depth), every);
  return bound === 0 ? promise : `${promise} The widest is now ${span(policy.worstGap(depth), every)}.`;
}

// The selected policy's rule and guarantees, with the current numbers filled in.
import type { Policy } from "dripstone";
import { byId, onChange, setText } from "../page/dom.js";
import { cursorDepth, selectedPolicy } from "../state/state.js";
import type { View } from "../state/store.js";
import { nameOf } from "../text/retention.js";
import { gapGuarantee, sizeGuarantee } from "../why/guarantees.js";
import { ruleOf, tradeOffOf } from "../why/index.js";

export function facts(): View {
  const show = onChange((policy: Policy, depth: number, every: number | undefined) => {
    setText(byId("rule-title"), `How ${nameOf(policy, every)} decides`);
    setText(byId("rule"), ruleOf(policy, depth, every));
    setText(byId("size-promise"), sizeGuarantee(policy, depth));
    setText(byId("gap-promise"), gapGuarantee(policy, depth, every));
    setText(byId("trade-off"), tradeOffOf(policy));
  });
  return (state) => show(selectedPolicy(state), cursorDepth(state), state.every);
}

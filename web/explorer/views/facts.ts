// The selected policy's guarantees, with the current numbers filled in.
import type { Policy } from "dripstone";
import { byId, el, onChange, setText } from "../dom.js";
import { momentOf, policyOf } from "../state.js";
import type { View } from "../store.js";
import { counted, gapPromise, rough } from "../wording.js";

const TERMS = ["Size", "Gaps", "In force", "Trade-off"] as const;

export function facts(): View {
  const rows = TERMS.map((term) => {
    const definition = el("dd");
    return { term, definition, row: byId("facts").appendChild(el("div", {}, el("dt", {}, term), definition)) };
  });
  const show = onChange((policy: Policy, depth: number) => {
    setText(byId("facts-title"), `What ${policy} promises`);
    const texts = factsOf(policy, depth);
    for (const { term, row, definition } of rows) {
      row.hidden = !texts[term];
      setText(definition, texts[term] || "");
    }
  });
  return (state) => show(policyOf(state), momentOf(state));
}

function factsOf(policy: Policy, depth: number): Record<(typeof TERMS)[number], string | false> {
  const { sizeCap } = policy;
  const inForce = policy.inForce(depth);
  const next = inForce.spelling === policy.spelling ? undefined : policy.switches().find((at) => at > depth);
  return {
    Size:
      sizeCap === Infinity
        ? `At most ${counted(policy.sizeBound(depth), "observation")} by this depth, and more later.`
        : `Never more than ${counted(sizeCap, "observation")}, at any depth.`,
    Gaps:
      depth === 0
        ? "There are none yet."
        : `${gapPromise(policy.gapBound(0, depth), policy.relativeGapBound(depth))} The widest is now ${rough(policy.worstGap(depth))}.`,
    "In force":
      inForce.spelling !== policy.spelling &&
      `${inForce}, ${next ? `until it switches to ${policy.inForce(next)} at depth ${rough(next)}` : "from here on"}.`,
    "Trade-off": policy.family.tradeOff,
  };
}

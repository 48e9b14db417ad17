// The buffer of a slot policy. Its tab is there only while one is selected.
import { byId, setShown, setText } from "../dom.js";
import { Picture } from "../picture.js";
import { figureOf, policyOf } from "../state.js";
import type { Store, View } from "../store.js";

const HOW_TO_READ =
  "Each column is one slot of the buffer, and time runs down. A slot is strongest when just written, and fades as what it holds grows old.";

export function slots(store: Store): View {
  const picture = new Picture(byId("slots-chart"), store);
  return (state) => {
    const [policy, isOpen] = [policyOf(state), state.place === "slots"];
    const hasSlots = policy.family.origin === "downstream";
    setShown(byId("slots-tab"), hasSlots || isOpen);
    if (!isOpen) return;
    setText(byId("slots-lead"), hasSlots ? HOW_TO_READ : `${policy} has no fixed slots. Pick a policy from downstream.`);
    setShown(picture.canvas, hasSlots);
    if (hasSlots) picture.show({ kind: "slots", policy, depth: state.depth, every: figureOf(state).every });
  };
}

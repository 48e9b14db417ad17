// The buffer of a slot policy. Its tab is there only while one is selected.
import { byId, setShown, setText } from "../../page/dom.js";
import { Picture } from "../../charts/picture.js";
import { figureOf, selectedPolicy } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";

const HOW_TO_READ =
  "Each column is one slot of the buffer, and time runs down. A slot is strongest when just written, and fades as what it holds grows old.";

export function slots(store: Store): View {
  const picture = new Picture(byId("slots-chart"), store);
  return (state) => {
    const [policy, isOpen] = [selectedPolicy(state), state.screen === "slots"];
    const hasSlots = policy.family.origin === "downstream";
    setShown(byId("slots-tab"), hasSlots || isOpen);
    if (!isOpen) return;
    setText(byId("slots-lead"), hasSlots ? HOW_TO_READ : `${policy} has no fixed slots. Pick a policy from downstream.`);
    setShown(picture.canvas, hasSlots);
    if (hasSlots) picture.show({ kind: "slots", policy, depth: state.depth, every: figureOf(state).every });
  };
}

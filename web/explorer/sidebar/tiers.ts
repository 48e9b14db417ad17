// All the tiers of the selected policy as one entry, since the picker has a slider only for the first.
import { Field } from "../controls/field.js";
import { byId, setShown } from "../page/dom.js";
import { selectedPolicy } from "../state/state.js";
import type { Store, View } from "../state/store.js";
import { nameOf, parseTiers } from "../text/retention.js";
import { hasTiers } from "../why/tiers.js";

export function tiers(store: Store): View {
  const field = new Field(store, {
    label: "Tiers",
    read(typed, state) {
      const { policy, every = state.every } = parseTiers(typed);
      return { policies: state.policies.with(state.selected, policy), every };
    },
  });
  byId("tiers").prepend(field.element);

  return (state) => {
    const policy = selectedPolicy(state);
    setShown(byId("tiers"), hasTiers(policy));
    if (!hasTiers(policy)) return;
    const hint =
      state.every === undefined
        ? "Counts and steps, or a retention like 1s:10m,1m:2d."
        : "Each is a step, and how long it is kept.";
    field.show(nameOf(policy, state.every).replace("tiers:", ""), hint);
  };
}

// The policy that suits a file. The screen starts on it, unless the user has brought one.
import { Policy } from "dripstone";
import { byId, setShown, setText } from "../../page/dom.js";
import { INITIAL, selectedPolicy, type Change, type State } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";
import { clockOf } from "./clock.js";
import type { Recording } from "./worker/messages.js";

/** With fewer, a short file would lose rows for no gain. With more, the dots would run together. */
const [LEAST_ROOM, MOST_ROOM] = [30, 500];

/** `recent`, in a round room that grows slowly with the file and is enough to reach its end. */
function policyFor(recording: Recording): Policy {
  const rows = recording.rowBytes.length;
  const depth = Math.max(rows, clockOf(recording).ticks);
  let room = Math.min(MOST_ROOM, Math.max(LEAST_ROOM, Number(Math.sqrt(2 * rows).toPrecision(1))));
  while (Policy.recent(room).maxDepth < depth) room += 10;
  return Policy.recent(room);
}

export function policySuggestion(store: Store): { set(recording: Recording | undefined): void; show: View } {
  const offer = byId("suggestion");
  let suggested: Policy | undefined;
  /** The page's own choices, which it may change for another file. One that the user makes is a new object, even if equal. */
  const unchosen = new WeakSet(INITIAL.policies);
  const taking = ({ policies, selected }: State): Change => ({ policies: policies.with(selected, suggested!) });
  offer.onclick = () => store.update(taking(store.state));

  return {
    set(recording) {
      suggested = recording && policyFor(recording);
      if (!suggested) return;
      unchosen.add(suggested);
      if (store.state.screen === "data" && unchosen.has(selectedPolicy(store.state))) store.amend(taking(store.state));
    },
    show(state) {
      setText(offer, `Use ${suggested}, which suits this file`);
      setShown(offer, suggested !== undefined && String(suggested) !== String(selectedPolicy(state)));
    },
  };
}

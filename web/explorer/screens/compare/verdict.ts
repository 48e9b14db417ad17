// Which policy wins where, in words. A lone policy is offered its rivals in the same room.
import type { Policy } from "dripstone";
import { depthToCompareAt, rivalsOf, whoWins } from "../../../advice/comparison.js";
import { byId, onChange, setShown, setText } from "../../page/dom.js";
import { cursorDepth, wholeStream, type Change, type State } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";
import { nameOf } from "../../text/retention.js";

export function verdict(store: Store): View {
  const [headline, details, offer] = [byId("winners"), byId("forgotten"), byId("add-rivals")];
  offer.onclick = () => {
    store.update(withRivals(store.state));
    // The button is about to go.
    byId("compare").focus({ preventScroll: true });
  };

  const show = onChange((policies: readonly Policy[], depth: number, every: number | undefined) => {
    const comparison = whoWins(policies, depth, every, (policy) => nameOf(policy, every));
    setText(headline, comparison.headline);
    setText(details, comparison.details.join(" "));

    const rivals = policies.length === 1 ? withRivals(store.state).policies.slice(1) : [];
    setShown(offer, rivals.length > 0);
    setText(offer, `Compare with ${rivals.map(({ family }) => family.name).join(" and ")} in the same room`);
  });
  return (state) => show(state.policies, cursorDepth(state), state.every);
}

/** The stream runs on until a policy that forgets has done so, or the comparison would hide that. */
function withRivals({ policies, depth }: State): Change & Pick<State, "policies"> {
  const policy = policies[0]!;
  const deepEnough = Math.max(depth, depthToCompareAt(policy) ?? 0);
  return { policies: [policy, ...rivalsOf(policy, deepEnough)], ...(deepEnough > depth && wholeStream(deepEnough)) };
}

// What more or less room would buy, with the answer as a point on it.
import type { Choice, Demands } from "dripstone";
import { answersTo, demandsOf, everythingFits } from "./demands.js";
import { byId, onChange } from "../../page/dom.js";
import { Picture } from "../../charts/picture.js";
import { Readout, type Read } from "../../charts/readout.js";
import { figureOf } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";
import { bytes, exact, gapCell, ofAge } from "../../text/wording.js";

const MOST_LISTED = 5;

export function frontier(store: Store): View {
  const picture = new Picture(byId("frontier"), store);
  const read: Read = (at) => {
    const { horizon: depth, favor, every } = store.state;
    const room = Math.floor(at(0));
    const guarantee = ({ gapBound, relativeGapBound }: Choice): string =>
      favor === "even" ? gapCell(gapBound, every) : ofAge(relativeGapBound);
    const { choices } = answersTo({ maxSize: room, depth, favor, families: "all" });
    return {
      heading: `Room for ${exact(room)}, in ${bytes(room * store.state.bytes)}`,
      rows: choices.slice(0, MOST_LISTED).map((choice) => ({ name: String(choice.policy), value: guarantee(choice) })),
    };
  };
  const readout = new Readout(picture, read);

  const show = onChange((demands: Demands, every: string | number | undefined, _look: unknown[]) => {
    const { depth, favor } = demands;
    const policy = answersTo(demands).choices[0]?.policy;
    picture.show({ kind: "frontier", depth, favor, every, policy, legend: false });
    readout.refresh();
  });
  return (state) => {
    if (!everythingFits(state)) show(demandsOf(state), figureOf(state).every, picture.look);
  };
}

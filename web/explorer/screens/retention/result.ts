// What the retention keeps, and how it fares against policies that have the same room.
import { parseBytes } from "dripstone";
import { depthIn } from "../../../advice/budget.js";
import { rivalsOf, whoWins } from "../../../advice/comparison.js";
import { Picture } from "../../charts/picture.js";
import { Field } from "../../controls/field.js";
import { logTrack } from "../../controls/slider-track.js";
import { byId, el, onChange, setText } from "../../page/dom.js";
import type { Change, State } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";
import { parseSpan, shownBytes, shownSpan, spelledDuration } from "../../text/amounts.js";
import { nameOf } from "../../text/retention.js";
import { bytes, counted, span } from "../../text/wording.js";
import { depthToShow, retentionOf, showing, type Retention } from "./subject.js";

/** The slider's end, in multiples of the usual depth. */
const LONGEST_RUN = 10;

const NO_RIVALS = "In so little room, neither recent nor crpr can cover a stream of this length.";

export function result(store: Store): View {
  const picture = new Picture(byId("retention-chart"), store);
  const runFor = (depth: number, state: State): Change => showing({ ...retentionOf(state), depth });
  const length = new Field(store, {
    label: "Running for",
    read: (typed, state) => runFor(parseSpan(typed, "the time", retentionOf(state).every, depthIn), state),
    slide: runFor,
  });
  const size = new Field(store, { label: "Each point takes", read: (typed) => ({ bytes: parseBytes(typed) }) });
  byId("retention-depth").append(length.element, size.element);
  byId("open-retention").onclick = () => store.go("understand", showing(retentionOf(store.state)));
  byId("compare-retention").onclick = () => {
    const retention = retentionOf(store.state);
    const { policy, depth } = retention;
    store.go("compare", { ...showing(retention, rivalsOf(policy, depth)), room: policy.sizeCap });
  };

  const showWords = onChange(({ policy, every, depth }: Retention, bytesEach: number) => {
    byId("retention-summary").replaceChildren(
      "Holds up to ",
      el("b", {}, counted(policy.sizeCap, "point")),
      ` in ${bytes(policy.sizeCap * bytesEach)}, and forgets all that is older than `,
      el("b", {}, span(policy.expiryAge, every)),
      ".",
    );
    const rivals = rivalsOf(policy, depth);
    const verdict = rivals.length > 0 ? `In the same room, ${whoWins([policy, ...rivals], depth, every).headline}` : NO_RIVALS;
    setText(byId("retention-verdict"), verdict.replaceAll(policy.spelling, "your retention"));
  });

  return (state) => {
    const retention = retentionOf(state);
    const { policy, every, depth } = retention;
    showWords(retention, state.bytes);
    length.show(shownSpan(depth, every), "Tiers never coarsen with time. Their rivals do, to keep all of it.");
    size.show(shownBytes(state.bytes));
    length.placeSlider(depth, logTrack(1, Math.min(policy.maxDepth, LONGEST_RUN * depthToShow(policy))));
    const labels = [nameOf(policy, every)];
    picture.show({ policy, labels, depth, every: spelledDuration(every), axis: "age", strip: true, legend: false });
  };
}

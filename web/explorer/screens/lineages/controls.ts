// The population and its fingerprints.
import { choose, parseCount, type Policy } from "dripstone";
import { Field } from "../../controls/field.js";
import { evenTrack, logTrack, stopsTrack } from "../../controls/slider-track.js";
import { byId, setShown } from "../../page/dom.js";
import { MOST_GENOMES, type State } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";
import { exactBriefly } from "../../text/wording.js";
import { driftOf, obstacleTo } from "./experiment.js";

/** The slider's end. The text field goes further. */
const MOST_GENERATIONS = 1e6;

/** Nearly all of the difference that bits make is among the first few. */
const BIT_STOPS = [1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 32, 64];

const EVEN_FAMILIES = ["fr", "dpr", "dpr-tapered"];

export function countField(store: Store, key: "depth" | "bits" | "genomes" | "split", label: string): Field {
  return new Field(store, { label, read: (typed) => ({ [key]: parseCount(typed, key) }), slide: (value) => ({ [key]: value }) });
}

export function controls(store: Store): View {
  const generations = countField(store, "depth", "Generations");
  const bits = countField(store, "bits", "Bits per fingerprint");
  const genomes = countField(store, "genomes", "Genomes");
  byId("population").append(generations.element, bits.element, genomes.element);
  byId("new-population").onclick = () => store.update({ seed: (store.state.seed % 1e9) + 1 });
  byId("add-even").onclick = () => store.update({ policies: [...store.state.policies, evenRival(store.state)] });

  return (state) => {
    setShown(byId("add-even"), lacksRival(state));
    const deepest = Math.min(MOST_GENERATIONS, ...state.policies.map(({ maxDepth }) => maxDepth));
    generations.show(exactBriefly(state.depth), "How long it has evolved.");
    generations.placeSlider(state.depth, logTrack(1, deepest));
    bits.show(String(state.bits), "Fewer bits match more by chance.");
    bits.placeSlider(state.bits, stopsTrack(BIT_STOPS));
    genomes.show(String(state.genomes), "How many live at a time.");
    genomes.placeSlider(state.genomes, evenTrack(2, MOST_GENOMES));
  };
}

function lacksRival(state: State): boolean {
  const [policy, ...others] = state.policies;
  return others.length === 0 && !EVEN_FAMILIES.includes(policy!.family.name) && !obstacleTo(policy!, driftOf(state).generations);
}

/** The most even coverage in the room that the first policy takes. */
function evenRival(state: State): Policy {
  const depth = driftOf(state).generations;
  const maxSize = Math.max(3, state.policies[0]!.count(depth));
  return choose({ maxSize, depth, favor: "even", families: ["dpr-tapered"] })[0]!.policy;
}

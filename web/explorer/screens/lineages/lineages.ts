// Two lineages that part at a chosen depth, and what their columns can tell of when.
import { Column, mrcaBounds, parseCount, type Policy } from "dripstone";
import { button, byId, onChange, setText } from "../../page/dom.js";
import { Field } from "../../controls/field.js";
import { Picture } from "../../charts/picture.js";
import { selectedPolicy } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";
import { evenTrack } from "../../controls/slider-track.js";
import { counted, exact, exactBriefly } from "../../text/wording.js";
import { drawColumns, type Lineages } from "./columns.js";

const MOST_STRATA = 5000;

export function lineages(store: Store): View {
  const picture = new Picture(byId("columns"), store);
  const countField = (key: "split" | "bits", label: string): Field =>
    new Field(store, { label, read: (typed) => ({ [key]: parseCount(typed, key) }), slide: (value) => ({ [key]: value }) });
  const [split, bits] = [countField("split", "They split at"), countField("bits", "Bits per fingerprint")];
  byId("lineage-controls").append(
    split.element,
    bits.element,
    button("New fingerprints", () => store.update({ seed: (store.state.seed % 1e9) + 1 })),
  );

  const show = onChange((run: Run, _look: unknown[]) => {
    const obstacle = obstacleTo(run);
    const pair = obstacle ? undefined : simulate(run);
    const text = obstacle ?? verdict(pair!, run);
    setText(byId("verdict"), text);
    picture.canvas.ariaLabel = `The two columns, aligned. ${text}`;
    if (picture.hasRoom) drawColumns(picture, pair);
  });
  return (state) => {
    const depth = Math.max(1, state.depth);
    const at = state.split ?? Math.ceil((depth * 2) / 3);
    split.show(exactBriefly(at), "How many generations the two have in common.");
    split.placeSlider(at, evenTrack(1, depth));
    bits.show(String(state.bits), "With fewer bits, more fingerprints match by chance.");
    bits.placeSlider(state.bits, evenTrack(1, 64));
    show({ policy: selectedPolicy(state), depth, split: at, bits: state.bits, seed: state.seed }, picture.look);
  };
}

function obstacleTo({ policy, depth, split }: Run): string | undefined {
  if (policy.family.origin === "downstream")
    return `A column needs its first and its newest stratum, and ${policy} may hold neither. Pick another policy.`;
  const size = Math.max(policy.count(depth), policy.count(split));
  if (size <= MOST_STRATA) return undefined;
  return `${policy} keeps ${exactBriefly(size)} strata here, and this view shows at most ${exact(MOST_STRATA)}. Lower the depth, or pick another policy.`;
}

interface Run {
  policy: Policy;
  depth: number;
  split: number;
  bits: number;
  seed: number;
}

function simulate({ policy, depth, split, bits, seed }: Run): Lineages {
  const ancestor = new Column(policy, { bits, seed });
  ancestor.deposit(split - 1);
  const lineage = (): Column => {
    if (split === depth) return ancestor;
    const column = ancestor.descendant();
    column.deposit(depth - split - 1);
    return column;
  };
  const [a, b] = [lineage(), lineage()];
  return {
    ranks: a.ranks(),
    fingerprints: [a.fingerprints(), b.fingerprints()],
    bits,
    ancestor: split - 1,
    bounds: mrcaBounds(a, b),
  };
}

function verdict({ ranks, ancestor, bounds }: Lineages, { policy, bits }: Run): string {
  const truth = `Their last common ancestor has rank ${exact(ancestor)}.`;
  const evidence = `${counted(ranks.length, "stratum", "strata")} of ${policy}, or ${counted(Math.ceil((ranks.length * bits) / 8), "byte")} each`;
  if (!bounds)
    return `${truth} With ${evidence}, too few fingerprints match to rule out chance, so there are no bounds. Try more bits or a later split.`;
  const outcome =
    bounds[0] <= ancestor ? "which holds the truth" : "which misses, as chance matches may make it do up to 1 time in 20";
  return `${truth} From ${evidence}, it is inferred to lie from ${exact(bounds[0])} to ${exact(bounds[1] - 1)}, ${outcome}.`;
}

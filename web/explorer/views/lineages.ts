// Two lineages that part at a chosen depth, and what their columns can tell of when.
import { Column, mrcaBounds, type Policy } from "dripstone";
import { button, byId, nearScreen, onChange, setText } from "../dom.js";
import { evenTrack, Field } from "../field.js";
import { Picture, themeOf } from "../picture.js";
import { policyOf } from "../state.js";
import type { Store, View } from "../store.js";
import { counted, exact, rough } from "../wording.js";
import { drawColumns, type Lineages } from "./lineage-columns.js";

const MOST_STRATA = 5000;

export function lineages(store: Store): View {
  const picture = new Picture(byId("columns"), store);
  const isNear = nearScreen(byId("lineages"), () => store.redraw());
  const split = new Field({ label: "They split at", slider: true, set: (split) => store.update({ split }) });
  const bits = new Field({ label: "Bits per fingerprint", slider: true, set: (bits) => store.update({ bits }) });
  byId("lineage-controls").append(
    split.element,
    bits.element,
    button("New fingerprints", () => store.update({ seed: (store.state.seed % 1e9) + 1 })),
  );

  const show = onChange((run: Run, _look: unknown[]) => {
    const size = Math.max(run.policy.count(run.depth), run.policy.count(run.split));
    const holdsEnds = run.policy.family.origin !== "downstream";
    const pair = holdsEnds && size <= MOST_STRATA ? simulate(run) : undefined;
    const text = pair
      ? verdict(pair, run)
      : !holdsEnds
        ? `A column needs its first and its newest stratum, and ${run.policy} may hold neither. Pick another policy.`
        : `${run.policy} keeps ${rough(size)} strata here, and this view shows at most ${rough(MOST_STRATA)}. Lower the depth, or pick another policy.`;
    setText(byId("verdict"), text);
    picture.canvas.ariaLabel = `The two columns, aligned. ${text}`;
    drawColumns(picture, pair);
  });
  let drawn = false;
  return (state) => {
    const depth = Math.max(1, state.depth);
    const at = state.split ?? Math.ceil((depth * 2) / 3);
    split.show(at, evenTrack(1, depth), store.problems.split);
    bits.show(state.bits, evenTrack(1, 64), store.problems.bits);
    if (drawn && !isNear()) return;
    drawn = picture.width > 0;
    show({ policy: policyOf(state), depth, split: at, bits: state.bits, seed: state.seed }, [
      picture.width,
      themeOf(state),
      devicePixelRatio,
    ]);
  };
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

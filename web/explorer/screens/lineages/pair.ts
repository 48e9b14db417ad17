// Two genomes' columns, and what they can tell of when their lineages parted.
import { mrcaBounds, Tree, type Column, type Policy } from "dripstone";
import { Picture } from "../../charts/picture.js";
import { evenTrack } from "../../controls/slider-track.js";
import { byId, el, onChange, setText } from "../../page/dom.js";
import { selectedPolicy, type State } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";
import { counted, exact, exactBriefly } from "../../text/wording.js";
import { drawColumns, ranksWithin, type Pair } from "./columns.js";
import { countField } from "./controls.js";
import { bytesOf, driftOf, obstacleTo, pairOf } from "./experiment.js";
import { inherit, trueTree } from "./population.js";

/** Two leaves of a tree. */
interface Relatives {
  tree: Tree;
  leaves: readonly [number, number];
}

export function pair(store: Store): View {
  const picture = new Picture(byId("columns"), store);
  const split = countField(store, "split", "They split at");
  byId("split").append(split.element);
  const showMenus = genomeMenus(store);

  const show = onChange((relatives: Relatives, policy: Policy, bits: number, seed: number, _look: unknown[]) => {
    const obstacle = obstacleTo(policy, relatives.tree.rank[0]! + 1, commonRank(relatives) + 1);
    const shown = obstacle ? undefined : columnsOf(relatives, policy, bits, seed);
    const text = obstacle ?? verdict(shown!);
    setText(byId("verdict"), text);
    picture.canvas.ariaLabel = `The two columns, aligned. ${text}`;
    if (picture.hasRoom) drawColumns(picture, shown);
  });
  return (state) => {
    const relatives = relativesOf(state);
    const shared = commonRank(relatives) + 1;
    showMenus(state.genomes, state.split === undefined ? relatives.leaves : undefined);
    split.show(exactBriefly(shared), "How many generations the two have in common. Change it to try a pair of your own.");
    split.placeSlider(shared, evenTrack(1, driftOf(state).generations));
    show(relatives, selectedPolicy(state), state.bits, state.seed, picture.look);
  };
}

/** The pair picked from the population or, given a split, two lineages that are made to part there. */
function relativesOf(state: State): Relatives {
  const drift = driftOf(state);
  if (state.split === undefined) return { tree: trueTree(drift), leaves: pairOf(state) };
  const newest = drift.generations - 1;
  const tree = Tree.fromJSON({ parent: [2, 2, -1], rank: [newest, newest, state.split - 1], labels: ["A", "B"] });
  return { tree, leaves: [0, 1] };
}

function columnsOf(relatives: Relatives, policy: Policy, bits: number, seed: number): Pair {
  const { tree, leaves } = relatives;
  const all = inherit(tree, policy, bits, seed);
  const columns: [Column, Column] = [all[leaves[0]]!, all[leaves[1]]!];
  const names = leaves.map((leaf) => tree.labels[leaf]!);
  return { columns, names, ancestor: commonRank(relatives), bounds: mrcaBounds(...columns) };
}

/** The rank of their last common ancestor, in a tree whose nodes all come before their parents. */
function commonRank({ tree, leaves: [one, other] }: Relatives): number {
  while (one !== other) {
    if (one < other) one = tree.parent[one]!;
    else other = tree.parent[other]!;
  }
  return tree.rank[one]!;
}

/** Two menus, for picking a pair without a pointer. Returns what shows the pair, or leaves them blank. */
function genomeMenus(store: Store): (genomes: number, picked: readonly number[] | undefined) => void {
  const menus = [...byId("picked").querySelectorAll("select")];
  menus.forEach((menu, side) => {
    menu.onchange = () => {
      const picked: [number, number] = [...pairOf(store.state)];
      picked[side] = menu.selectedIndex;
      store.update({ pair: picked, split: undefined });
    };
  });
  return onChange((genomes, picked) =>
    menus.forEach((menu, side) => {
      if (menu.length !== genomes)
        menu.replaceChildren(...Array.from({ length: genomes }, (_, leaf) => el("option", {}, `${leaf}`)));
      menu.selectedIndex = picked?.[side] ?? -1;
    }),
  );
}

function verdict({ columns: [column], ancestor, bounds }: Pair): string {
  const truth = `Their last common ancestor has rank ${exact(ancestor)}.`;
  const evidence = `${counted(column.size, "stratum", "strata")} of ${column.policy}, or ${bytesOf(column)} each`;
  if (!bounds)
    return `${truth} With ${evidence}, too few fingerprints match to rule out chance, so there are no bounds. Try more bits or a later split.`;
  const outcome =
    bounds[0] <= ancestor ? "which holds the truth" : "which misses, as chance matches may make it do up to 1 time in 20";
  return `${truth} From ${evidence}, it is inferred to lie ${ranksWithin(bounds)}, ${outcome}.`;
}

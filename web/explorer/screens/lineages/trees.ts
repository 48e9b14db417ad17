// For each policy, the population's true tree beside the one rebuilt from its columns.
import { buildTree, type Policy, type Tree, type TreeComparison } from "dripstone";
import { valueAt } from "dripstone/plot";
import { Picture } from "../../charts/picture.js";
import { byId, el, onChange, setShown, setText, swatch } from "../../page/dom.js";
import { MOST_POLICIES, type State } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";
import { counted, exact } from "../../text/wording.js";
import { bytesOf, driftOf, obstacleTo, pairOf } from "./experiment.js";
import { inherit, trueTree, type Drift } from "./population.js";

export function trees(store: Store): View {
  const panels = Array.from({ length: MOST_POLICIES }, (_, index) => new Panel(store, index));
  byId("trees").append(...panels.map(({ element }) => element));
  return (state) => panels.forEach((panel, index) => panel.show(state.policies[index], state));
}

class Panel {
  readonly element: HTMLElement;
  readonly #score = el("span");
  readonly #picture: Picture;
  /** In the order of the figure's plots. */
  #trees: [truth: Tree, rebuilt: Tree] | undefined;

  constructor(store: Store, index: number) {
    const canvas = el("canvas", { role: "img" });
    this.#picture = new Picture(canvas, store);
    const caption = el("figcaption", {}, swatch(index), this.#score);
    this.element = el("figure", {}, caption, el("div", { className: "chart" }, canvas));
    canvas.onpointermove = (event) => (canvas.style.cursor = this.#genomeAt(event) === undefined ? "" : "pointer");
    canvas.onclick = (event) => {
      const [genome, [, kept]] = [this.#genomeAt(event), pairOf(store.state)];
      if (genome !== undefined && genome !== kept) store.update({ pair: [kept, genome], split: undefined });
    };
  }

  show(policy: Policy | undefined, state: State): void {
    setShown(this.element, policy !== undefined);
    if (!policy) return;
    this.#rebuild(policy, driftOf(state), state.bits);
    setShown(this.#picture.canvas.parentElement!, this.#trees !== undefined);
    if (!this.#trees) return;
    const [trueTree, tree] = this.#trees;
    const pair = state.split === undefined ? pairOf(state) : undefined;
    this.#picture.show({ kind: "tree", tree, trueTree, pair, axis: "age" });
  }

  readonly #rebuild = onChange((policy: Policy, drift: Drift, bits: number) => {
    const obstacle = obstacleTo(policy, drift.generations);
    this.#trees = undefined;
    if (obstacle) return setText(this.#score, obstacle);
    const truth = trueTree(drift);
    const columns = inherit(truth, policy, bits, drift.seed);
    const rebuilt = buildTree(columns);
    this.#trees = [truth, rebuilt];
    setText(this.#score, `${policy} ${scoreOf(rebuilt.compare(truth))}, at ${bytesOf(columns[0]!)} a genome.`);
  });

  /** The genome whose row is under the pointer, in either tree. */
  #genomeAt({ offsetX, offsetY }: MouseEvent): number | undefined {
    const charts = this.#picture.layout?.charts ?? [];
    const side = charts.findLastIndex(({ left }) => offsetX >= left);
    const chart = charts[side];
    if (!chart) return undefined;
    const row = Math.floor(valueAt(chart.y, 1 - (offsetY - chart.top) / chart.height));
    return this.#trees?.[side]!.leafOrder()[row];
  }
}

function scoreOf({ found, branchings, invented }: TreeComparison): string {
  const inventions = invented.length > 0 ? exact(invented.length) : "none";
  return `finds ${exact(found)} of ${counted(branchings, "true branching")} and invents ${inventions}`;
}

// The charts and the table, and the actions that put policies on an equal footing.
import { catalogue, choose, type Family, type Policy } from "dripstone";
import { byId, el, messageOf, onChange, setText, swatch } from "../dom.js";
import { Field } from "../field.js";
import { Picture } from "../picture.js";
import { MOST_POLICIES, momentOf, type State } from "../state.js";
import type { Store, View } from "../store.js";
import { bytes, counted, ofAge, rough } from "../wording.js";

export function comparison(store: Store): View {
  const [size, gaps, relativeGaps] = ["size", "gaps", "relative-gaps"].map(
    (kind) => new Picture(byId(`${kind}-chart`), store),
  ) as [Picture, Picture, Picture];
  const width = new Field({ label: "Bytes each", set: (bytes) => store.update({ bytes }) });
  const budget = new Field({ label: "Size budget", set: (room) => store.update({ room }) });
  byId("bytes").append(width.element);
  byId("budget").append(budget.element);

  const fit = (families: readonly Family[]): void => {
    try {
      store.update({ policies: fitted(families, store.state) });
    } catch (error) {
      setText(byId("equalize-error"), messageOf(error));
    }
  };
  byId("equalize").onclick = () => fit([...new Set(store.state.policies.map((policy) => policy.family))]);
  byId("compare-all").onclick = () => fit(catalogue().slice(0, MOST_POLICIES));
  const clearError = onChange<unknown[]>(() => setText(byId("equalize-error"), ""));

  const showTable = onChange((policies: readonly Policy[], depth: number, each: number) => {
    setText(byId("table-caption"), `At depth ${rough(depth)}`);
    const row = (policy: Policy, index: number): HTMLElement => {
      const count = policy.count(depth);
      const cells = [
        `${rough(count)} kept`,
        bytes(count * each),
        `${rough(policy.worstGap(depth))} dropped`,
        ofAge(policy.worstRelativeGap(depth)),
      ];
      return el("tr", {}, el("th", { scope: "row" }, swatch(index), String(policy)), ...cells.map((text) => el("td", {}, text)));
    };
    byId("table").replaceChildren(...policies.map(row));
  });

  return (state) => {
    const { policies: policy, depth, cursor, axis } = state;
    const shared = { policy, legend: false, log: axis === "age" || policy.length > 1 || undefined };
    size.show({ ...shared, kind: "size", depth, cursor, depths: state.depths });
    const [moment, [from, to] = [0, depth]] = [momentOf(state), state.ranks];
    const record = { ...shared, depth: moment, axis, ranks: from < moment ? ([from, Math.min(to, moment)] as const) : undefined };
    gaps.show({ ...record, kind: "gaps" });
    relativeGaps.show({ ...record, kind: "relative-gaps" });
    showTable(policy, moment, state.bytes);
    width.show(state.bytes, undefined, store.problems.bytes);
    budget.show(state.room);
    clearError(policy, depth, state.room);
  };
}

/** The best policy of each family that stays within the budget up to the depth. */
function fitted(families: readonly Family[], { room, depth, favor }: State): Policy[] {
  const choices = choose({ maxSize: room, depth: Math.max(1, depth), favor });
  return families.map((family) => {
    const choice = choices.find(({ policy }) => policy.family === family);
    if (!choice)
      throw new RangeError(
        `no ${family.name} policy stays within ${counted(room, "observation")} to this depth; raise the budget`,
      );
    return choice.policy;
  });
}

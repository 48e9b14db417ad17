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

  const emptyRow = (_: unknown, index: number): HTMLTableRowElement =>
    el("tr", {}, el("th", { scope: "row" }, swatch(index), el("span")), el("td"), el("td"), el("td"), el("td"));
  const rows = Array.from({ length: MOST_POLICIES }, emptyRow);
  byId("table").append(...rows);
  const showTable = onChange((policies: readonly Policy[], depth: number, each: number) => {
    setText(byId("table-caption"), `At depth ${rough(depth)}`);
    rows.forEach((row, index) => {
      const policy = policies[index];
      row.hidden = !policy;
      if (!policy) return;
      const count = policy.count(depth);
      const gaps = [`${rough(policy.worstGap(depth))} dropped`, ofAge(policy.worstRelativeGap(depth))];
      setText(row.cells[0]!.lastElementChild!, String(policy));
      [`${rough(count)} kept`, bytes(count * each), ...gaps].forEach((text, column) => setText(row.cells[column + 1]!, text));
    });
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
  const choices = choose({ maxSize: room, depth: Math.max(1, depth), favor, families: "all" });
  return families.map((family) => {
    const choice = choices.find(({ policy }) => policy.family === family);
    if (!choice)
      throw new RangeError(
        `no ${family.name} policy stays within ${counted(room, "observation")} to this depth; raise the budget`,
      );
    return choice.policy;
  });
}

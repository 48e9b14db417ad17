// The table of the policies shown, and the actions that put them on an equal footing.
import { catalogue, choose, parseBytes, type Family, type Policy } from "dripstone";
import { parseReadings, shownBytes } from "../../text/amounts.js";
import { byId, el, messageOf, onChange, report, setShown, setText, swatch } from "../../page/dom.js";
import { Field } from "../../controls/field.js";
import { MOST_POLICIES, cursorDepth, type State } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";
import { nameOf } from "../../text/retention.js";
import { bytes, counted, gapCell, ratio, rough, withTime } from "../../text/wording.js";
import type { Highlight } from "./highlight.js";

export function table(store: Store, highlight: Highlight): View {
  const width = new Field(store, { label: "Each takes", read: (typed) => ({ bytes: parseBytes(typed) }) });
  const room = new Field(store, { label: "Room for", read: (typed) => ({ room: parseReadings(typed, "the room") }) });
  byId("footing").prepend(width.element, room.element);

  const status = byId("fit-status");
  const fit = (policies: () => Policy[]): void => {
    try {
      store.update({ policies: policies() });
    } catch (error) {
      report(status, messageOf(error), true);
    }
  };
  byId("equalize").onclick = () => fit(() => refitted(store.state));
  byId("compare-all").onclick = () =>
    fit(() =>
      fitted(
        catalogue().filter(({ origin }) => origin === "paper"),
        store.state,
      ),
    );
  const clearStatus = onChange<unknown[]>(() => setText(status, ""));

  const emptyRow = (_: unknown, index: number): HTMLTableRowElement =>
    el("tr", {}, el("th", { scope: "row" }, swatch(index), el("span")), el("td"), el("td"), el("td"), el("td"));
  const rows = Array.from({ length: MOST_POLICIES }, emptyRow);
  byId("table").append(...rows);
  rows.forEach((row, place) => highlight.followRow(row, place));
  const showTable = onChange((policies: readonly Policy[], depth: number, each: number, every: number | undefined) => {
    setText(byId("table-caption"), `At depth ${withTime(depth, every)}`);
    rows.forEach((row, index) => {
      const policy = policies[index];
      setShown(row, policy !== undefined);
      if (!policy) return;
      const count = policy.count(depth);
      const hasForgotten = depth > policy.expiryAge;
      const cells = [
        rough(count),
        bytes(count * each),
        hasForgotten ? "forgets" : gapCell(policy.worstGap(depth), every),
        hasForgotten ? "forgets" : ratio(policy.worstRelativeGap(depth)),
      ];
      setText(row.cells[0]!.lastElementChild!, nameOf(policy, every));
      cells.forEach((text, column) => setText(row.cells[column + 1]!, text));
    });
  });

  return (state) => {
    showTable(state.policies, cursorDepth(state), state.bytes, state.every);
    rows.forEach((row, place) => row.classList.toggle("highlighted", place === highlight.place));
    width.show(shownBytes(state.bytes));
    room.show(counted(state.room, "observation"));
    clearStatus(state.policies, state.depth, state.room);
  };
}

/** One policy for each family shown. Tiers are the user's own design, so they stay as they are. */
function refitted(state: State): Policy[] {
  const own = state.policies.filter(({ family }) => !family.choosable);
  const families = new Set(state.policies.map(({ family }) => family).filter(({ choosable }) => choosable));
  return [...own, ...fitted([...families], state)];
}

/** The best policy of each family that stays within the room up to the depth. */
function fitted(families: readonly Family[], { room, depth, favor }: State): Policy[] {
  const choices = choose({ maxSize: room, depth: Math.max(1, depth), favor, families: "all" });
  return families.map((family) => {
    const choice = choices.find(({ policy }) => policy.family === family);
    if (!choice)
      throw new RangeError(
        `No ${family.name} policy stays within ${counted(room, "observation")} to this depth. Give it more room.`,
      );
    return choice.policy;
  });
}

// A small form over `choose`.
import { choose, type Choice, type Demands, type NothingFits } from "dripstone";
import { parseRatio } from "../address.js";
import { button, byId, el, goToPlot, onChange } from "../dom.js";
import { Field, selectField } from "../field.js";
import { MOST_POLICIES, wholeStream, type State } from "../state.js";
import type { Store, View } from "../store.js";
import { counted, exact, gapPromise, ofAge } from "../wording.js";

export function chooser(store: Store): View {
  const optional = (key: "maxGap" | "maxRelativeGap"): { set(value: number): void; clear(): void } => ({
    set: (value) => store.update({ [key]: value }),
    clear: () => store.update({ [key]: undefined }),
  });
  const fields = {
    room: new Field({ label: "Room for", set: (room) => store.update({ room }) }),
    horizon: new Field({ label: "Stream length", set: (horizon) => store.update({ horizon }) }),
    maxGap: new Field({ label: "Widest gap", ...optional("maxGap") }),
    maxRelativeGap: new Field({ label: "Widest gap ÷ age", ...optional("maxRelativeGap"), parse: parseRatio, format: String }),
  };
  const favor = selectField("Favour", { recent: "Recent detail", even: "Even coverage" }, (word) =>
    store.update({ favor: word as State["favor"] }),
  );
  byId("demands").append(
    ...[fields.room, fields.horizon, favor, fields.maxGap, fields.maxRelativeGap].map(({ element }) => element),
  );

  const open = (choices: Choice[]): void => {
    const policies = choices.slice(0, MOST_POLICIES).map(({ policy }) => policy);
    store.update({ policies, selected: 0, ...wholeStream(store.state.horizon) });
    goToPlot();
  };
  const card = (choice: Choice, index: number): HTMLElement => {
    const { policy, sizeBound, gapBound, relativeGapBound, tradeOff } = choice;
    const name = el("b", {}, `${index + 1}. ${policy}`);
    const promise = `Holds at most ${counted(sizeBound, "observation")}. ${gapPromise(gapBound, relativeGapBound)}`;
    return el(
      "li",
      {},
      el(
        "div",
        { className: "row" },
        name,
        button("Open", () => open([choice]), { ariaLabel: `Open ${policy}` }),
      ),
      el("p", {}, promise),
      el("p", { className: "muted" }, tradeOff),
    );
  };
  const advice = ({ maxSize, maxGap, maxRelativeGap }: NothingFits["relax"]): (Node | string)[] => [
    "No policy meets these demands.",
    maxSize === undefined ? "" : button(`Make room for ${exact(maxSize)}`, () => store.update({ room: maxSize })),
    maxGap === undefined ? "" : button(`Allow gaps of ${exact(maxGap)}`, () => store.update({ maxGap })),
    maxRelativeGap === undefined ? "" : button(`Allow a gap of ${ofAge(maxRelativeGap)}`, () => store.update({ maxRelativeGap })),
  ];

  const showAnswers = onChange((demands: Demands) => {
    let choices: Choice[] = [];
    try {
      choices = choose(demands);
      byId("no-choice").replaceChildren();
    } catch (error) {
      byId("no-choice").replaceChildren(...advice((error as NothingFits).relax));
    }
    byId("choices").replaceChildren(...choices.map(card));
    Object.assign(byId("compare-choices"), { hidden: choices.length === 0, onclick: () => open(choices) });
  });
  return (state) => {
    for (const key of Object.keys(fields) as (keyof typeof fields)[])
      fields[key].show(state[key], undefined, store.problems[key]);
    favor.select.value = state.favor;
    showAnswers({
      maxSize: state.room,
      depth: state.horizon,
      favor: state.favor,
      maxGap: state.maxGap,
      maxRelativeGap: state.maxRelativeGap,
    });
  };
}

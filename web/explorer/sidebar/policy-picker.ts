// The policies shown, and the picker and parameters of the selected one.
import { catalogue, parseCount, Policy, type Parameter } from "dripstone";
import { depthLimit } from "../../advice/sentences.js";
import { button, byId, el, onChange, setShown, setText, swatch } from "../page/dom.js";
import { Field } from "../controls/field.js";
import { familiesByOrigin, ORIGINS } from "./origins.js";
import { exampleReaching, movedTowards, stopsOf, withArgument } from "./depth-limits.js";
import { MOST_POLICIES, selectedPolicy, wholeStream, type Change, type State } from "../state/state.js";
import type { Store, View } from "../state/store.js";
import { logTrack, stopsTrack, type Track } from "../controls/slider-track.js";
import { nameOf } from "../text/retention.js";
import { parameterHint } from "../why/index.js";
import { capitalized, exact } from "../text/wording.js";

/** What "Compare another" adds, in turn. */
const RIVALS = ["recent", "dpr-tapered", "rpr", "crpr", "tilted", "steady"];

export function policyPicker(store: Store): View {
  const picker = byId<HTMLSelectElement>("family");
  for (const { origin, families } of familiesByOrigin()) {
    const options = families.map(({ name, title }) => el("option", { value: name }, `${name} · ${title}`));
    picker.append(el("optgroup", { label: ORIGINS[origin] }, ...options));
  }
  picker.onchange = () => store.update(withFamily(store.state, picker.value));
  const showChips = chips(store, picker);

  let parameters: { field: Field; track: Track }[] = [];
  const showFamily = onChange((name: string) => {
    const { family } = selectedPolicy(store.state);
    parameters = family.parameters.map((parameter, index) => ({
      field: parameterField(store, parameter, index),
      track: trackOf(parameter),
    }));
    byId("parameters").replaceChildren(...parameters.map(({ field }) => field.element));
    picker.value = name;
    setText(byId("summary"), family.summary);
  });
  const showPolicy = onChange((policy: Policy, every: number | undefined) => {
    showFamily(policy.family.name);
    parameters.forEach(({ field }, index) => field.show(exact(policy.arguments[index]!), parameterHint(policy, index)));
    setText(byId("limit"), depthLimit(policy, every) ?? "");
  });

  return (state) => {
    const policy = selectedPolicy(state);
    showChips(state);
    showPolicy(policy, state.screen === "data" ? undefined : state.every);
    // Even when the policy is the same, since a slider that met a limit has gone past it.
    parameters.forEach(({ field, track }, index) => field.placeSlider(policy.arguments[index]!, track));
  };
}

function withSelected({ policies, selected }: State, policy: Policy): Change {
  return { policies: policies.with(selected, policy) };
}

/** On the data screen the file sets the depth, and the state's own is not shown. */
function depthToReach({ screen, depth }: State): number {
  return screen === "data" ? 0 : depth;
}

/** If none of the family reaches the depth, the depth gives way. */
function withFamily(state: State, name: string): Change {
  const family = catalogue().find((family) => family.name === name)!;
  const policy = exampleReaching(family, depthToReach(state)) ?? Policy.parse(family.examples[1]);
  return { ...withSelected(state, policy), ...(policy.maxDepth < depthToReach(state) && wholeStream(policy.maxDepth)) };
}

function parameterField(store: Store, { name }: Parameter, index: number): Field {
  return new Field(store, {
    label: capitalized(name),
    read: (typed, state) => withSelected(state, withArgument(selectedPolicy(state), index, parseCount(typed, `the ${name}`))),
    slide: (value, state) => withSelected(state, movedTowards(selectedPolicy(state), index, value, depthToReach(state))),
  });
}

function trackOf(parameter: Parameter): Track {
  const stops = stopsOf(parameter);
  return parameter.powersOfTwo ? stopsTrack(stops) : logTrack(stops[0]!, stops.at(-1)!);
}

function chips(store: Store, picker: HTMLElement): View {
  const add = (): void => {
    const { policies, depth } = store.state;
    const fresh = RIVALS.filter((name) => !policies.some(({ family }) => family.name === name))
      .map((name) =>
        exampleReaching(
          catalogue().find((family) => family.name === name)!,
          depth,
        ),
      )
      .find(Boolean);
    store.update({ policies: [...policies, fresh ?? selectedPolicy(store.state)], selected: policies.length });
    picker.focus();
  };
  const remove = (): void => {
    store.update({ policies: store.state.policies.toSpliced(store.state.selected, 1) });
    picker.focus();
  };
  const names = Array.from({ length: MOST_POLICIES }, (_, selected) =>
    el("button", { onclick: () => store.update({ selected }) }, swatch(selected), el("span")),
  );
  const adder = button("+ Compare another", add, { className: "action" });
  const remover = Object.assign(byId("remove"), { onclick: remove });
  byId("chips").append(...names, adder);

  const show = onChange((spellings: string[], selected: number, mayAdd: boolean) => {
    names.forEach((chip, index) => {
      Object.assign(chip, { hidden: index >= spellings.length, ariaPressed: String(index === selected) });
      setText(chip.lastElementChild!, spellings[index] ?? "");
    });
    setShown(adder, mayAdd && spellings.length < MOST_POLICIES);
    setShown(remover, spellings.length > 1);
    setShown(byId("chips"), mayAdd || spellings.length > 1);
    remover.ariaLabel = `Remove ${spellings[selected]}`;
  });
  return ({ policies, selected, screen, every }) =>
    show(
      policies.map((policy) => nameOf(policy, screen === "data" ? undefined : every)),
      selected,
      screen !== "data",
    );
}

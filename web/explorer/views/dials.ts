// The policies shown, the picker and parameters of the selected one, and the depth.
import { catalogue, Policy } from "dripstone";
import { button, byId, el, messageOf, onChange, setText, swatch } from "../dom.js";
import { Field, logTrack } from "../field.js";
import { MOST_POLICIES, policyOf } from "../state.js";
import type { Store, View } from "../store.js";
import { capitalized } from "../wording.js";

/** The sliders' ends. The text fields go further. */
const DEEPEST = 1e12;
const LARGEST_ARGUMENT = 1024;

export function dials(store: Store): View {
  const picker = byId<HTMLSelectElement>("family");
  const remove = byId("remove");
  let refusal: { reason: string; state: unknown } | undefined;
  const replace = (policy: string): void =>
    store.update({ policies: store.state.policies.with(store.state.selected, Policy.parse(policy)) });
  const attempt = (action: () => void): void => {
    try {
      action();
    } catch (error) {
      refusal = { reason: messageOf(error), state: store.state };
      store.redraw();
    }
  };

  picker.append(...catalogue().map(({ name, title }) => el("option", { value: name }, title)));
  picker.onchange = () => attempt(() => replace(catalogue()[picker.selectedIndex]!.examples[1]));
  const add = (): void => {
    const { policies, depth } = store.state;
    const fresh = catalogue()
      .filter((family) => !policies.some((policy) => policy.family === family))
      .map(({ examples }) => Policy.parse(examples[1]));
    store.update({
      policies: [...policies, fresh.findLast((policy) => policy.maxDepth >= depth) ?? policyOf(store.state)],
      selected: policies.length,
    });
    picker.focus();
  };
  remove.onclick = () => {
    store.update({ policies: store.state.policies.toSpliced(store.state.selected, 1) });
    picker.focus();
  };

  const chips = Array.from({ length: MOST_POLICIES }, (_, selected) =>
    el("button", { onclick: () => store.update({ selected }) }, swatch(selected), el("span")),
  );
  const adder = button("+ Compare another", add, { className: "add" });
  byId("chips").append(...chips, adder);
  const showChips = onChange((names: string[], selected: number) => {
    chips.forEach((chip, index) => {
      Object.assign(chip, { hidden: index >= names.length, ariaPressed: String(index === selected) });
      setText(chip.lastElementChild!, names[index] ?? "");
    });
    [adder.hidden, remove.hidden] = [names.length >= MOST_POLICIES, names.length === 1];
    setText(remove, `Remove ${names[selected]}`);
  });

  let parameters: Field[] = [];
  const showFamily = onChange((name: string) => {
    const family = policyOf(store.state).family;
    const set =
      (index: number) =>
      (value: number): void =>
        replace(`${name}:${policyOf(store.state).arguments.with(index, value).join()}`);
    parameters = family.parameters.map(
      (parameter, index) => new Field({ label: capitalized(parameter.name), slider: true, set: set(index) }),
    );
    byId("parameters").replaceChildren(...parameters.map((field) => field.element));
    setText(byId("summary"), family.summary);
  });

  const depth = new Field({ label: "Depth", slider: true, set: (depth) => store.update({ depth }) });
  byId("depth").append(depth.element);

  return (state) => {
    const { family, arguments: values } = policyOf(state);
    picker.value = family.name;
    showChips(state.policies.map(String), state.selected);
    showFamily(family.name);
    family.parameters.forEach(({ min, max }, index) =>
      parameters[index]!.show(values[index], logTrack(min, Math.min(max, LARGEST_ARGUMENT))),
    );
    depth.show(
      state.depth,
      logTrack(1, Math.min(DEEPEST, ...state.policies.map((policy) => policy.maxDepth))),
      store.problems.depth,
    );
    setText(byId("policy-error"), (refusal?.state === state ? refusal : store.problems.policies)?.reason ?? "");
  };
}

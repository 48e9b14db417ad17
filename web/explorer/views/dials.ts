// The policies shown, the picker and parameters of the selected one, and the depth.
import { catalogue, Policy } from "dripstone";
import { depthLimit } from "../../advice/sentences.js";
import { button, byId, el, messageOf, onChange, setText, swatch } from "../dom.js";
import { Field, logTrack, stopsTrack } from "../field.js";
import { exampleReaching, movedTowards, stopsOf, withArgument } from "../reach.js";
import { MOST_POLICIES, policyOf } from "../state.js";
import type { Store, View } from "../store.js";
import { capitalized } from "../wording.js";

/** The slider's end. The text field goes further. */
const DEEPEST = 1e12;

export function dials(store: Store): View {
  const picker = byId<HTMLSelectElement>("family");
  const remove = byId("remove");
  let refusal: { reason: string; state: unknown } | undefined;
  const replace = (policy: Policy | string): void =>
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
  picker.onchange = () => {
    const family = catalogue()[picker.selectedIndex]!;
    attempt(() => replace(exampleReaching(family, store.state.depth) ?? family.examples[1]));
  };
  const add = (): void => {
    const { policies, depth } = store.state;
    const fresh = catalogue()
      .filter((family) => !policies.some((policy) => policy.family === family))
      .filter(({ origin }) => origin !== "downstream")
      .map((family) => exampleReaching(family, depth));
    store.update({
      policies: [...policies, fresh.findLast(Boolean) ?? policyOf(store.state)],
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
    parameters = family.parameters.map(
      (parameter, index) =>
        new Field({
          label: capitalized(parameter.name),
          slider: true,
          set: (value) => replace(withArgument(policyOf(store.state), index, value)),
          slide: (value) => replace(movedTowards(policyOf(store.state), index, value, store.state.depth)),
        }),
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
    family.parameters.forEach((parameter, index) => {
      const stops = stopsOf(family, parameter);
      const track = family.origin === "downstream" ? stopsTrack(stops) : logTrack(stops[0]!, stops.at(-1)!);
      parameters[index]!.show(values[index], track);
    });
    setText(byId("limit"), depthLimit(policyOf(state)) ?? "");
    depth.show(
      state.depth,
      logTrack(1, Math.min(DEEPEST, ...state.policies.map((policy) => policy.maxDepth))),
      store.problems.depth,
    );
    setText(byId("policy-error"), (refusal?.state === state ? refusal : store.problems.policies)?.reason ?? "");
  };
}

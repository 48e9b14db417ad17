// Controls that choose among a few words.
import { el, onChange } from "../page/dom.js";
import type { State } from "../state/state.js";
import type { Store, View } from "../state/store.js";

type WordKey = "axis" | "gapAxis" | "speed" | "theme" | "favor" | "families";

let groups = 0;

/** Fills a fieldset with a row of radio buttons, given the label of each word. Returns what shows the chosen one. */
export function segments<Word extends string>(
  fieldset: HTMLElement,
  labels: Record<Word, string>,
  onPick: (word: Word) => void,
): (word: Word) => void {
  const name = `segments-${++groups}`;
  const words = Object.keys(labels) as Word[];
  const radios = words.map((word) => el("input", { type: "radio", name, onchange: () => onPick(word) }));
  fieldset.append(...words.map((word, index) => el("label", {}, radios[index]!, labels[word])));
  return onChange((word) => (radios[words.indexOf(word)]!.checked = true));
}

/** Joins a menu to a key of the state. */
export function menuFor(store: Store, key: WordKey, select: HTMLSelectElement): View {
  select.onchange = () => store.update({ [key]: select.value });
  return (state: State) => {
    if (select.value !== state[key]) select.value = state[key];
  };
}

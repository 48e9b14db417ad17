// A control for each key of a figure, chosen by the key's type. No key is named here, so a new one needs no work.
import { parseCount } from "dripstone";
import { parseFigure } from "dripstone/plot";
import { Field } from "../../controls/field.js";
import { save } from "../../controls/saving.js";
import { logTrack } from "../../controls/slider-track.js";
import { button, el, messageOf, report, setShown } from "../../page/dom.js";
import type { Fields } from "../../state/state.js";
import type { Store } from "../../state/store.js";
import { capitalized, exact } from "../../text/wording.js";
import { dataFilesOf, heldData, withFields } from "./fields.js";
import { isData, type Key } from "./keys.js";

/** A slider's end. The text field goes further. */
const LARGEST_ON_SLIDER = 1e12;
const AUTOMATIC = "Automatic";

export interface Control {
  element: HTMLElement;
  /** `actual` is what the figure came to, if it works this key out for itself. */
  show(fields: Fields, actual: unknown): void;
}

export function controlFor(key: Key, store: Store, status: HTMLElement): Control {
  const set = (text: string): void => store.update(withFields(store.state, { [key.name]: text }));
  if (isData(key.name)) return dataPicker(key, store, status);
  if (key.type === "boolean" && key.default !== undefined) return checkbox(key, set);
  if (key.type === "boolean") return menu(key, { true: "On", false: "Off" }, set);
  if (key.enum) return menu(key, Object.fromEntries(key.enum.map((word) => [word, capitalized(word)])), set);
  return textField(key, store);
}

/** A key at its default is left out, which keeps the code short. */
function unlessDefault(key: Key, text: string): string {
  return text === String(key.default) ? "" : text;
}

function textOf(key: Key, fields: Fields): string {
  return fields[key.name] ?? String(key.default ?? "");
}

function labelled({ name, title }: Key, input: HTMLElement, ...beside: HTMLElement[]): HTMLElement {
  input.id = `figure-key-${name}`;
  return el(
    "div",
    { className: "field" },
    el("label", { htmlFor: input.id }, title),
    el("div", { className: "row" }, input, ...beside),
  );
}

function checkbox(key: Key, set: (text: string) => void): Control {
  const input = el("input", { type: "checkbox", onchange: () => set(unlessDefault(key, String(input.checked))) });
  return {
    element: el("label", { className: "check" }, input, key.title),
    show: (fields) => (input.checked = textOf(key, fields) !== "false"),
  };
}

export function menu(key: Key, labels: Record<string, string>, set: (text: string) => void): Control {
  const choices = Object.entries(key.default === undefined ? { "": AUTOMATIC, ...labels } : labels);
  const select = el("select", {}, ...choices.map(([value, label]) => el("option", { value }, label)));
  select.onchange = () => set(unlessDefault(key, select.value));
  return { element: labelled(key, select), show: (fields) => (select.value = textOf(key, fields)) };
}

function textField(key: Key, store: Store): Control {
  const { name, minimum = 0, maximum = Infinity } = key;
  const hasSlider = key.type === "integer" && key.isCommon;
  const track = logTrack(Math.max(1, minimum), Math.min(LARGEST_ON_SLIDER, maximum));
  const field = new Field(store, {
    label: key.title,
    read(typed, state) {
      if (typed) parseFigure({ [name]: typed });
      return withFields(state, { [name]: typed });
    },
    ...(hasSlider && { slide: (value, state) => withFields(state, { [name]: String(value) }) }),
  });
  return {
    element: field.element,
    show(fields, actual) {
      const unset = actual ?? key.default;
      field.input.placeholder = key.type === "array" ? "from..to" : [unset ?? ""].flat().join(" ");
      const count = key.type === "integer" ? countIn(fields[name]) : undefined;
      field.show(count === undefined ? (fields[name] ?? "") : exact(count));
      if (hasSlider) field.placeSlider(count ?? Number(unset ?? minimum), track);
    },
  };
}

function countIn(text = ""): number | undefined {
  try {
    return parseCount(text);
  } catch {
    return undefined;
  }
}

function dataPicker(key: Key, store: Store, status: HTMLElement): Control {
  const { name } = key;
  const input = el("input", { type: "file", accept: ".json", multiple: key.anyOf !== undefined, hidden: true });
  input.onchange = async () => {
    try {
      const data = await Promise.all([...input.files!].map(jsonIn));
      heldData.set(name, data.length > 1 ? data : data[0]);
    } catch (error) {
      report(status, messageOf(error), true);
    }
    // Or picking the same file again, once it has changed, would do nothing.
    input.value = "";
    store.redraw();
  };
  const saveAll = (): void => {
    for (const [file, json] of dataFilesOf(name)) void save(status, file, () => new Blob([JSON.stringify(json)]));
  };
  const remove = (): void => {
    heldData.delete(name);
    store.redraw();
  };
  const saver = button("Save", saveAll, { className: "quiet", ariaLabel: `Save the ${name}, for the code to read` });
  const remover = button("Remove", remove, { className: "quiet", ariaLabel: `Remove the ${name}` });
  return {
    element: labelled(
      key,
      button("Open JSON…", () => input.click()),
      saver,
      remover,
      input,
    ),
    show() {
      setShown(saver, heldData.has(name));
      setShown(remover, heldData.has(name) && !key.isRequired);
    },
  };
}

async function jsonIn(file: File): Promise<unknown> {
  try {
    return JSON.parse(await file.text());
  } catch (cause) {
    throw new Error(`${file.name} is not JSON: ${messageOf(cause)}.`, { cause });
  }
}

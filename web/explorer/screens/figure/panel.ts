// The controls for the keys of the figure's kind: the common ones, and the rest folded away.
import { byId, onChange, setText } from "../../page/dom.js";
import { figureOf, type Change, type Fields, type State } from "../../state/state.js";
import type { Store } from "../../state/store.js";
import { controlFor, menu, type Control } from "./controls.js";
import type { Drawing } from "./drawing.js";
import { fieldsOf, SEPARATORS, takeApart, withFields } from "./fields.js";
import { keysOf, kindTitles, type Key } from "./keys.js";

export function panel(store: Store, status: HTMLElement): (fields: Fields, drawing: Drawing | undefined) => void {
  // It outlasts the others, so that it keeps the focus as the kind changes.
  const kindKey = keysOf(undefined).find(({ name }) => name === "kind")!;
  const kindMenu = menu(kindKey, kindTitles(), (kind) => store.update(withKind(store.state, kind)));
  byId("figure-kind").append(explained(kindKey, kindMenu).element);

  let controls: { key: Key; control: Control }[] = [];
  const showKind = onChange((kind: string | undefined) => {
    const keys = keysOf(kind).filter(({ name }) => name !== "kind");
    controls = keys.map((key) => ({ key, control: explained(key, controlFor(key, store, status)) }));
    const elements = (isCommon: boolean): HTMLElement[] =>
      controls.filter(({ key }) => key.isCommon === isCommon).map(({ control }) => control.element);
    byId("figure-common").replaceChildren(...elements(true));
    byId("figure-more").replaceChildren(...elements(false));
  });

  return (fields, drawing) => {
    showKind(fields["kind"]);
    kindMenu.show(fields, undefined);
    const { width, height, description } = drawing?.layout ?? {};
    const actual: Record<string, unknown> = { ...drawing?.figure, width, height, description };
    for (const { key, control } of controls) control.show(fields, actual[key.name]);
  };
}

/** What the new kind needs and the last did without is taken from the drip plot. */
function withKind(state: State, kind: string): Change {
  const known = { ...takeApart(figureOf(state)), ...fieldsOf(state) };
  const needed = keysOf(kind).filter(({ isRequired }) => isRequired);
  return withFields(state, { ...Object.fromEntries(needed.map(({ name }) => [name, known[name] ?? ""])), kind });
}

/** One line under the controls describes whichever is pointed at or has the focus. */
function explained(key: Key, control: Control): Control {
  const separator = SEPARATORS[key.name];
  const description = key.description + (separator ? ` Put ${separator === " " ? "spaces" : separator} between them.` : "");
  for (const type of ["pointerenter", "focusin"])
    control.element.addEventListener(type, () => setText(byId("figure-hint"), description));
  control.element.querySelector("input, select, button")!.ariaDescription = description;
  return control;
}

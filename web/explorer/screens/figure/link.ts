// The ways from a chart to the Figure screen.
import type { Figure } from "dripstone/plot";
import { button, el } from "../../page/dom.js";
import type { Fields } from "../../state/state.js";
import type { Store } from "../../state/store.js";
import { startingFields } from "./fields.js";

/** The chart that was last opened, as JSON, and what the user has made of it since. */
let last: { chart: string; fields: Fields } | undefined;

/** A button that opens a chart on the Figure screen. `Picture` makes one for each figure that it shows. */
export function figureLink(store: Store, chart: () => Figure): HTMLButtonElement {
  const open = (): void => {
    const fields = startingFields(chart(), store.state);
    if (last?.chart !== JSON.stringify(fields)) last = { chart: JSON.stringify(fields), fields };
    store.go("figure", { figure: last.fields });
  };
  const link = button("figure", open, { className: "quiet figure-link", ariaLabel: "Make a figure" });
  // A phone has room only for the last word.
  link.prepend(el("span", {}, "Make a "));
  // It may lie inside a plot that has gestures and keys of its own.
  for (const type of ["pointerdown", "keydown"]) link.addEventListener(type, (event) => event.stopPropagation());
  return link;
}

/** So that a look at another screen loses no edits: opening the same chart again brings them back. */
export function rememberEdits(fields: Fields): void {
  if (last) last.fields = fields;
}

/** Makes a link in the page's navigation start from the first chart on the screen that it leaves. */
export function startFromChartInView(link: HTMLAnchorElement): void {
  const follow = link.onclick!;
  link.onclick = (event) => {
    const first = [...document.querySelectorAll<HTMLElement>(".figure-link")].find((button) => !button.closest("[hidden]"));
    if (!first || event.ctrlKey || event.metaKey || event.shiftKey) return follow.call(link, event);
    event.preventDefault();
    first.click();
  };
}

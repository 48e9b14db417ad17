type Child = Node | string;

/** An element. Strings among its children become text, and never markup. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function byId<Element extends HTMLElement = HTMLElement>(id: string): Element {
  return document.getElementById(id) as Element;
}

export function button(label: string, onclick: () => void, properties: Partial<HTMLButtonElement> = {}): HTMLButtonElement {
  return el("button", { type: "button", onclick, ...properties }, label);
}

/** Leaves equal text alone, which spares a layout and keeps a selection. */
export function setText(element: Element, text: string): void {
  if (element.textContent === text) return;
  // Changing a text node in place spares the browser restyling it.
  if (text && element.childNodes.length === 1 && element.firstChild instanceof Text) element.firstChild.data = text;
  else element.textContent = text;
}

/** Leaves an element that is already so alone, which spares the browser restyling it. */
export function setShown(element: HTMLElement, isShown: boolean): void {
  if (element.hidden === isShown) element.hidden = !isShown;
}

export function swatch(series: number): HTMLElement {
  const mark = el("i", { className: "swatch" });
  mark.style.setProperty("--series", `var(--series-${series})`);
  return mark;
}

/** Wraps `action` so that it runs only when its arguments differ, as JSON, from the last call's. */
export function onChange<Inputs extends unknown[]>(action: (...inputs: Inputs) => void): (...inputs: Inputs) => void {
  let last: string | undefined;
  return (...inputs) => {
    const key = JSON.stringify(inputs);
    if (key !== last) action(...inputs);
    last = key;
  };
}

export function download(name: string, contents: Blob): void {
  const href = URL.createObjectURL(contents);
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Tells what came of an action, in a line that is read aloud. */
export function report(status: HTMLElement, text: string, isBad = false): void {
  setText(status, text);
  status.classList.toggle("bad", isBad);
}

const BASE = `
  :host { display: block; }
  :host([hidden]), [hidden] { display: none; }
  [part="figure"] { contain: inline-size; }
  svg { display: block; max-width: 100%; height: auto; }
  p { margin: 0; font-size: 0.875em; overflow-wrap: anywhere; }
  [part="error"]:not(:empty) { padding: 0.5em; border-inline-start: 3px solid #d1342b; }
  label { display: grid; grid-template-columns: min(10em, 28%) minmax(4em, 1fr) 6em; gap: 0.5em; align-items: center;
    min-height: 2em; font-size: 0.875em; font-variant-numeric: tabular-nums; }
  input { width: 100%; margin: 0; accent-color: #0066b8; }`;

/** The style of a `<drip-plot>`: a constructed sheet, which no Content Security Policy forbids, where there are such. */
export class Style {
  #rules: string | undefined;
  #document: Document | undefined;
  #fallback: HTMLStyleElement | undefined;

  constructor(private readonly root: ShadowRoot) {}

  /** Adds a figure's own rules to the element's. A sheet serves one document only, and an element can move. */
  show(rules = this.#rules ?? ""): void {
    const document = this.root.ownerDocument;
    if (rules === this.#rules && document === this.#document) return;
    [this.#rules, this.#document] = [rules, document];
    const Sheet = document.defaultView?.CSSStyleSheet;
    if (Sheet?.prototype.replaceSync && this.root.adoptedStyleSheets) {
      const sheet = new Sheet();
      sheet.replaceSync(BASE + rules);
      this.root.adoptedStyleSheets = [sheet];
    } else {
      this.#fallback ??= this.root.appendChild(document.createElement("style"));
      this.#fallback.textContent = BASE + rules;
    }
  }
}

/** An element that a page can style as `::part(name)`. */
export function part(tag: string, name: string): HTMLElement {
  const element = document.createElement(tag);
  element.setAttribute("part", name);
  return element;
}

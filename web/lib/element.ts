// Defines <drip-plot>. Where there is no DOM, as in server-side rendering, importing this does nothing.
import { Controls } from "./element-controls.js";
import { Policy } from "./index.js";
import { figureSchema, parseFigure, toSvg, type Figure } from "./plot.js";

const STYLE = `
  :host { display: block; }
  :host([hidden]), [hidden] { display: none; }
  [part="figure"] { contain: inline-size; }
  svg { display: block; max-width: 100%; height: auto; }
  [part="error"] { margin: 0; font-size: 0.875em; overflow-wrap: anywhere; }
  [part="error"]:not(:empty) { padding: 0.5em; border-inline-start: 3px solid #d1342b; }
  label { display: grid; grid-template-columns: minmax(0, 10em) minmax(4em, 1fr) 6em; gap: 0.5em; align-items: center;
    min-height: 2em; font-size: 0.875em; font-variant-numeric: tabular-nums; }
  input { width: 100%; margin: 0; accent-color: #0066b8; }`;

/** Keys whose own names HTML has taken. */
const RENAMED: Record<string, string> = { style: "drip-style" };
const FALLBACK_WIDTH = 720;

function define(): void {
  const attributeOf = (key: string): string => RENAMED[key] ?? key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  const keys = Object.keys(figureSchema().properties);
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLE);

  class DripPlot extends HTMLElement {
    static readonly observedAttributes = ["controls", ...keys.map(attributeOf)];

    readonly #picture = part("div", "figure");
    readonly #error = Object.assign(part("p", "error"), { role: "alert" });
    readonly #controls = new Controls((name, value) => this.setAttribute(name, value));
    readonly #resizes = new ResizeObserver(() => {
      if (this.#picture.clientWidth !== this.#room) requestAnimationFrame(() => this.#schedule());
    });
    #room = 0;
    #scheduled = false;

    constructor() {
      super();
      const root = this.attachShadow({ mode: "open" });
      root.adoptedStyleSheets = [sheet];
      root.append(this.#picture, this.#error, this.#controls.element);
    }

    connectedCallback(): void {
      this.#resizes.observe(this.#picture);
      this.#schedule();
    }

    disconnectedCallback(): void {
      this.#resizes.disconnect();
    }

    attributeChangedCallback(): void {
      this.#schedule();
    }

    /** Attributes that change together are drawn once. */
    #schedule(): void {
      if (this.#scheduled) return;
      this.#scheduled = true;
      queueMicrotask(() => {
        this.#scheduled = false;
        if (this.isConnected) this.#render();
      });
    }

    #render(): void {
      this.#room = this.#picture.clientWidth;
      try {
        const figure = parseFigure(
          Object.fromEntries(keys.map((key) => [key, this.getAttribute(attributeOf(key)) ?? undefined])),
        );
        const svg = toSvg({ ...figure, width: figure.width ?? Math.max(this.#room || FALLBACK_WIDTH, 160) });
        this.#picture.replaceChildren(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
        this.#error.textContent = "";
        this.#showControls(figure);
      } catch (error) {
        this.#error.textContent = `<drip-plot>: ${error instanceof Error ? error.message : String(error)}`;
      }
    }

    #showControls({ policy = [], depth = 1024 }: Figure): void {
      if (this.hasAttribute("controls"))
        this.#controls.show(
          (policy as string[]).map((spelling) => Policy.parse(spelling)),
          depth,
        );
      else this.#controls.element.replaceChildren();
    }
  }

  customElements.define("drip-plot", DripPlot);
}

function part(tag: string, name: string): HTMLElement {
  const element = document.createElement(tag);
  element.part.add(name);
  return element;
}

if (typeof customElements !== "undefined" && typeof ResizeObserver !== "undefined" && !customElements.get("drip-plot")) define();

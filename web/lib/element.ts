// Defines <drip-plot>. Where there is no DOM, as in server-side rendering, importing this does nothing.
import { Controls, type Change } from "./element/controls.js";
import { SeriesWatcher } from "./element/watcher.js";
import { attributeOf, propertyOf, Settings } from "./element/settings.js";
import { part, Style } from "./element/style.js";
import { drawingOf } from "./element/svg.js";
import type { PolicyLike } from "./index.js";
import { figureSchema, toSvg, type Figure } from "./plot.js";

export type { DripPlotAttributes, DripPlotElement, DripPlotProperties } from "./element/types.js";

/** The element's own attributes, which are not keys of a figure. */
const SWITCHES = ["controls", "live"];

const FALLBACK_WIDTH = 720;
const LEAST_WIDTH = 160;
const OVERVIEW_DEPTH = 1024;

/** The keys of a figure or, if WebAssembly cannot start, why not. */
function readSchema(): { keys: string[]; failure?: Error } {
  try {
    return { keys: Object.keys(figureSchema().properties) };
  } catch (cause) {
    const failure = new Error(
      "this page may not run WebAssembly. If it has a Content Security Policy, add 'wasm-unsafe-eval' to its script-src",
      { cause },
    );
    console.error("<drip-plot>:", failure);
    return { keys: [], failure };
  }
}

function isOn(element: Element, attribute: string): boolean {
  return (element.getAttribute(attribute) ?? "false") !== "false";
}

function turn(element: Element, attribute: string, on: unknown): void {
  if (typeof on === "string" ? on !== "false" : on) element.setAttribute(attribute, "");
  else element.removeAttribute(attribute);
}

function define(): void {
  const { keys, failure } = readSchema();
  const properties = keys.map(propertyOf);

  class DripPlot extends HTMLElement {
    static readonly observedAttributes = [...SWITCHES, ...keys.map(attributeOf)];

    static {
      for (const key of keys) {
        Object.defineProperty(this.prototype, propertyOf(key), {
          configurable: true,
          enumerable: true,
          get(this: DripPlot): unknown {
            // Every element has a `title`, which is always a string.
            return this.#settings.get(key) ?? (key === "title" ? "" : undefined);
          },
          set(this: DripPlot, value: unknown): void {
            this.#settings.set(key, value);
            this.#schedule();
          },
        });
      }
    }

    readonly #root = this.attachShadow({ mode: "open" });
    readonly #style = new Style(this.#root);
    readonly #settings = new Settings(this);
    readonly #picture = part("div", "figure");
    readonly #error = part("p", "error");
    readonly #controls = new Controls((change) => this.#attempt(change));
    readonly #watcher = new SeriesWatcher(() => this.#schedule());
    // A simulated DOM has no layout to observe.
    readonly #resizes = typeof ResizeObserver === "function" ? new ResizeObserver(() => this.#resized()) : undefined;
    #room = 0;
    #stale = false;

    constructor() {
      super();
      this.#error.setAttribute("role", "alert");
      this.#root.append(this.#picture, this.#error, this.#controls.element);
    }

    get controls(): boolean {
      return isOn(this, "controls");
    }

    set controls(on: unknown) {
      turn(this, "controls", on);
    }

    get live(): boolean {
      return isOn(this, "live");
    }

    set live(on: unknown) {
      turn(this, "live", on);
    }

    /** Vue unsets `xLabel` by making it empty, and then removing an attribute of that name. */
    override removeAttribute(name: string): void {
      super.removeAttribute(properties.includes(name) ? attributeOf(name) : name);
    }

    connectedCallback(): void {
      this.#takeEarlyProperties();
      this.#style.show();
      this.#resizes?.observe(this.#picture);
      this.#schedule();
    }

    disconnectedCallback(): void {
      this.#resizes?.disconnect();
      this.#watcher.stop();
    }

    attributeChangedCallback(attribute: string): void {
      this.#settings.attributeChanged(attribute);
      this.#schedule();
    }

    /** A property that was set before the element was defined hides the real one. */
    #takeEarlyProperties(): void {
      for (const name of [...SWITCHES, ...properties]) {
        if (!Object.hasOwn(this, name)) continue;
        const value: unknown = Reflect.get(this, name);
        Reflect.deleteProperty(this, name);
        Reflect.set(this, name, value);
      }
    }

    #resized(): void {
      if (this.#picture.clientWidth !== this.#room) requestAnimationFrame(() => this.#schedule());
    }

    /** Keys that change together are drawn once. */
    #schedule(): void {
      this.#stale = true;
      queueMicrotask(() => {
        if (this.#stale && this.isConnected) this.#render();
      });
    }

    #render(): void {
      this.#stale = false;
      this.#watcher.stop();
      try {
        if (failure) throw failure;
        const figure = this.#settings.figure(keys);
        if (this.live) this.#watcher.watch([figure.series, figure.original].flat());
        // First, so that the sliders offer a way out of a depth that is refused.
        this.#showControls(figure);
        this.#draw(figure);
      } catch (error) {
        this.#error.textContent = `<drip-plot>: ${error instanceof Error ? error.message : String(error)}`;
      }
    }

    #attempt(change: Change): boolean {
      try {
        const figure = { ...this.#settings.figure(keys), ...change } as Figure;
        this.#draw(figure);
        this.#showControls(figure);
      } catch {
        return false;
      }
      if (change.policy) this.setAttribute("policy", change.policy.join(" "));
      if (change.depth) this.setAttribute("depth", String(change.depth));
      this.#stale = false;
      return true;
    }

    /** A figure that is refused leaves the last one showing. */
    #draw(figure: Figure): void {
      this.#room = this.#picture.clientWidth;
      const width = figure.width ?? Math.max(this.#room || FALLBACK_WIDTH, LEAST_WIDTH);
      const { picture, rules } = drawingOf(toSvg({ ...figure, width }), this.ownerDocument);
      this.#picture.replaceChildren(picture);
      this.#style.show(rules);
      this.#error.textContent = "";
    }

    #showControls({ kind, policy = [], depth = kind === "overview" ? OVERVIEW_DEPTH : undefined }: Figure): void {
      if (!this.controls || !Number.isSafeInteger(depth) || depth! < 0) return this.#controls.hide();
      this.#controls.show(([] as PolicyLike[]).concat(policy), depth!);
    }
  }

  customElements.define("drip-plot", DripPlot);
}

if (typeof customElements !== "undefined" && !customElements.get("drip-plot")) define();

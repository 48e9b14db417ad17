import { draw, type Figure, type Layout } from "dripstone/plot";
import { onChange } from "./dom.js";
import type { State } from "./state.js";
import type { Store } from "./store.js";

export const prefersDark = matchMedia("(prefers-color-scheme: dark)");

export function themeOf({ theme }: State): "light" | "dark" {
  return theme === "auto" ? (prefersDark.matches ? "dark" : "light") : theme;
}

/** A canvas that fills its parent, and knows its size without asking the browser for a layout. */
export class Picture {
  width = 0;
  height = 0;
  /** Of the figure last shown. */
  layout: Layout | undefined;

  readonly #draw = onChange((figure: Figure, pixelRatio: number) => {
    this.layout = draw(this.canvas, figure, { pixelRatio });
    this.canvas.ariaLabel = `${this.layout.title}. ${this.layout.description}`;
  });

  constructor(
    readonly canvas: HTMLCanvasElement,
    private readonly store: Store,
  ) {
    new ResizeObserver(([entry]) => {
      [this.width, this.height] = [Math.round(entry!.contentRect.width), Math.round(entry!.contentRect.height)];
      store.redraw();
    }).observe(canvas);
  }

  /** Draws a figure, unless it is there already. */
  show(figure: Figure): void {
    const { width, height } = this;
    if (width >= 60 && height >= 40) this.#draw({ ...figure, width, height, theme: themeOf(this.store.state) }, devicePixelRatio);
  }

  /** A blank context in CSS pixels, for a drawing that is not a figure. */
  begin(): CanvasRenderingContext2D {
    [this.canvas.width, this.canvas.height] = [
      Math.round(this.width * devicePixelRatio),
      Math.round(this.height * devicePixelRatio),
    ];
    const context = this.canvas.getContext("2d")!;
    context.scale(devicePixelRatio, devicePixelRatio);
    context.font = `${Math.max(12, this.height / 14)}px Arimo, Arial, Helvetica, sans-serif`;
    context.textBaseline = "middle";
    return context;
  }

  /** The colour that a custom property of the page now has. */
  color(name: string): string {
    this.canvas.style.color = `var(--${name})`;
    return getComputedStyle(this.canvas).color;
  }
}

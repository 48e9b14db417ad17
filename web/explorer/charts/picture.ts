import { draw, type Figure, type Layout } from "dripstone/plot";
import { onChange } from "../page/dom.js";
import { figureLink } from "../screens/figure/link.js";
import type { Store } from "../state/store.js";
import { themeOf } from "./theme.js";

/** A canvas any smaller is hidden, or has yet to be laid out. */
const [LEAST_WIDTH, LEAST_HEIGHT] = [60, 40];

/** A canvas that fills its parent, and knows its size without asking the browser for a layout. */
export class Picture {
  width = 0;
  height = 0;
  /** Of the figure last shown. */
  layout: Layout | undefined;
  #figure: Figure | undefined;

  readonly #draw = onChange((figure: Figure, pixelRatio: number) => {
    // A figure fills its canvas, and an opaque one spares the browser blending it with the page.
    this.canvas.getContext("2d", { alpha: false });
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

  get hasRoom(): boolean {
    return this.width >= LEAST_WIDTH && this.height >= LEAST_HEIGHT;
  }

  /** All that a drawing depends on besides its subject. */
  get look(): unknown[] {
    return [this.width, this.height, themeOf(this.store.state), devicePixelRatio];
  }

  /** Draws a figure, unless it is there already, and offers it to the Figure screen. */
  show(figure: Figure): void {
    // A thumbnail is itself a button, and can hold no other.
    if (!this.#figure && !this.canvas.closest("button")) this.canvas.after(figureLink(this.store, () => this.#figure!));
    this.#figure = figure;
    const { width, height } = this;
    if (this.hasRoom) this.#draw({ ...figure, width, height, theme: themeOf(this.store.state) }, devicePixelRatio);
  }

  /** A blank context in CSS pixels, for a drawing that is not a figure. */
  begin(): CanvasRenderingContext2D {
    this.canvas.width = Math.round(this.width * devicePixelRatio);
    this.canvas.height = Math.round(this.height * devicePixelRatio);
    const context = this.canvas.getContext("2d")!;
    context.scale(devicePixelRatio, devicePixelRatio);
    context.font = `${Math.max(12, this.height / 16)}px Arimo, Arial, Helvetica, sans-serif`;
    context.textBaseline = "middle";
    return context;
  }

  /** The colour that a custom property of the page has in the figures' theme. */
  color(name: string): string {
    Object.assign(this.canvas.style, { colorScheme: themeOf(this.store.state), color: `var(--${name})` });
    return getComputedStyle(this.canvas).color;
  }
}

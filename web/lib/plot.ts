import { finite, options as known, record, shown } from "./check.js";
import type { Figure, Layout } from "./figure/figure.js";
import { wasm } from "./engine/plot.js";

export type {
  AxisScale,
  ChartArea,
  ChartLine,
  DripArea,
  Figure,
  FigureOptions,
  FigureSchema,
  KeySchema,
  Kind,
  KindSchema,
  Layout,
  SeriesLike,
} from "./figure/figure.js";
export { fractionOf, valueAt } from "./figure/axis-scale.js";
export { figureSchema, parseFigure } from "./figure/text.js";

/** An `HTMLCanvasElement` or an `OffscreenCanvas`. */
export interface Canvas {
  width: number;
  height: number;
  getContext(kind: "2d"): unknown;
}

export interface DrawOptions {
  /** Device pixels for each pixel of the figure: the screen's for a canvas in a page, and otherwise 1. */
  pixelRatio?: number | undefined;
}

/** For each canvas: its last figure's size, its own size in pixels then, and whether `draw` has set its style. */
const lastDrawn = new WeakMap<Canvas, { width: number; height: number; pixels: string; pinned: boolean }>();

/** The figure as an SVG document. It needs no DOM. */
export function toSvg(figure: Figure): string {
  return wasm.to_svg(serialize(figure));
}

/** Checks the figure and lays it out, without drawing it. */
export function layout(figure: Figure): Layout {
  return wasm.layout(serialize(figure)) as Layout;
}

/** Draws the figure, at the canvas's size unless it has a width of its own. A bad figure leaves the canvas as it was. */
export function draw(canvas: Canvas, figure: Figure, options: DrawOptions = {}): Layout {
  if (typeof (canvas as Partial<Canvas> | undefined)?.getContext !== "function") {
    throw new TypeError(`draw: the first argument must be a canvas, got ${shown(canvas)}`);
  }
  record(figure, "the figure");
  const element = canvas as HTMLCanvasElement;
  const { pixelRatio = element.isConnected ? devicePixelRatio : 1 } = known(options, "draw", ["pixelRatio"]);
  if (finite(pixelRatio, "draw: pixelRatio") < 0.1)
    throw new RangeError(`draw: pixelRatio must be at least 0.1, got ${pixelRatio}`);

  const sized = { ...figure };
  // Reading a client size makes the browser lay the page out, so it is done only when needed.
  if (sized.width === undefined) {
    const last = lastDrawn.get(canvas);
    const own = last?.pixels === `${canvas.width} ${canvas.height}` ? last : canvas;
    sized.width = element.clientWidth || own.width;
    sized.height ??= element.clientHeight || own.height;
  }
  if (sized.theme === "auto") sized.theme = globalThis.matchMedia?.("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const before = `${canvas.width} ${canvas.height}`;
  const drawn = wasm.draw(element, serialize(sized), pixelRatio) as Layout;
  const pixels = `${canvas.width} ${canvas.height}`;

  // A canvas that no style sizes follows its pixels, and would grow with each call on a dense screen.
  const pinned =
    lastDrawn.get(canvas)?.pinned || (pixels !== before && canvas.width !== drawn.width && element.clientWidth === canvas.width);
  if (pinned) element.style.width = `${drawn.width}px`;
  lastDrawn.set(canvas, { width: drawn.width, height: drawn.height, pixels, pinned });
  return drawn;
}

/** As JSON, refusing what `JSON.stringify` would change or leave out. */
function serialize(figure: Figure): string {
  return JSON.stringify(record(figure, "the figure"), (key, value: unknown) => {
    if (typeof value === "number") return finite(value, `figure: ${/^\d/.test(key) ? "an item of a list" : key}`);
    if (typeof value === "string") return value.replace(/\p{Surrogate}/gu, "\ufffd");
    if (key !== "" && isClonedPolicy(value)) return value.spelling;
    if (value === undefined || typeof value === "boolean" || typeof value === "object") return value;
    throw new TypeError(`figure: ${key} must be plain JSON, got ${shown(value)}`);
  });
}

/** A `Policy` that has been through `structuredClone` has lost its methods, and has only its spelling. */
function isClonedPolicy(value: unknown): value is { spelling: string } {
  return typeof (value as { spelling?: unknown } | null | undefined)?.spelling === "string";
}

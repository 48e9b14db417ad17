import { layout, toSvg, type Figure } from "dripstone/plot";
import { extname } from "node:path";

const MAX_SIDE = 16_384;

type Render = (figure: Figure, font: string | undefined) => Promise<string | Uint8Array>;

/** Each format's libraries are optional dependencies, loaded only when it is used. */
const FORMATS: Record<string, Render> = {
  ".svg": async (figure) => toSvg(figure),
  ".png": async (figure, font) => (await import("./raster.js")).toPng(fixedColors(figure), font),
  ".gif": async (figure, font) => (await import("./gif.js")).toGif(fixedColors(figure), font),
  ".pdf": async (figure, font) => (await import("./pdf.js")).toPdf(fixedColors(figure), font),
};

/** The contents of the figure's output file. */
export async function render(figure: Figure, font: string | undefined): Promise<string | Uint8Array> {
  const ending = checkRenderable(figure);
  try {
    return await FORMATS[ending]!(figure, font);
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw cause;
    throw new Error(
      `${ending.slice(1).toUpperCase()} needs dripstone's optional packages, which are not installed; add them with "npm install --include=optional", or write SVG`,
      { cause },
    );
  }
}

/** Returns the ending of the figure's output file. */
export function checkRenderable(figure: Figure): string {
  const { width, height } = layout(figure);
  const ending = extname(figure.output ?? "").toLowerCase();
  if (!(ending in FORMATS))
    throw new Error(
      `output must be a file name that ends in one of ${Object.keys(FORMATS).join(", ")}, got ${JSON.stringify(figure.output) ?? "none"}`,
    );
  if (ending === ".gif" && figure.kind === "series")
    throw new Error("a series has no depth to grow, so it makes no GIF; write .png or .svg");
  const side = Math.round(Math.max(width, height) * (figure.scale ?? 1));
  if (side > MAX_SIDE && (ending === ".png" || ending === ".gif"))
    throw new Error(`a picture may be at most ${MAX_SIDE} pixels a side, and this scale makes it ${side}; lower the scale`);
  return ending;
}

/** Only SVG can follow the reader's colour scheme. */
function fixedColors(figure: Figure): Figure {
  return figure.theme === "auto" ? { ...figure, theme: "light" } : figure;
}

// The formats in which a figure can be written, and their limits.
import { layout, type Figure } from "dripstone/plot";

export const FORMATS = ["svg", "png", "gif", "pdf"] as const;
export type Format = (typeof FORMATS)[number];

const MAX_SIDE = 16_384;

/** The format that a file's name ends in. */
export function formatNamed(name: string): Format | undefined {
  return FORMATS.find((format) => name.toLowerCase().endsWith(`.${format}`));
}

export function hasPixels(format: Format): boolean {
  return format === "png" || format === "gif";
}

/** The format of the figure's output file. It throws the reason if the figure cannot be written so. */
export function formatOf(figure: Figure): Format {
  const { width, height } = layout(figure);
  const format = formatNamed(figure.output ?? "");
  if (!format)
    throw new Error(
      `output must be a file name that ends in one of .${FORMATS.join(", .")}, got ${JSON.stringify(figure.output) ?? "none"}`,
    );
  const hasDepth = figure.depth !== undefined || figure.kind === "overview";
  if (format === "gif" && !hasDepth)
    throw new Error(`a ${figure.kind} has no depth to grow, so it makes no GIF; write .png or .svg`);
  const side = Math.round(Math.max(width, height) * (figure.scale ?? 1));
  if (side > MAX_SIDE && hasPixels(format))
    throw new Error(`a picture may be at most ${MAX_SIDE} pixels a side, and this scale makes it ${side}; lower the scale`);
  return format;
}

/** Only SVG can follow the reader's colour scheme. */
export function inFixedColors(figure: Figure): Figure {
  return figure.theme === "auto" ? { ...figure, theme: "light" } : figure;
}

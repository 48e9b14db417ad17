import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { toSvg, type Figure } from "dripstone/plot";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileError } from "../output.js";
import { fontsFor, writtenIn, type Fonts } from "./fonts.js";

type Image = ReturnType<InstanceType<typeof Resvg>["render"]>;

await initWasm(readFileSync(createRequire(import.meta.url).resolve("@resvg/resvg-wasm/index_bg.wasm")));

/** Gives `use` a picture as pixels, which are freed when it returns. */
export function withImage<T>(svg: string, scale: number, { family, regular, bold }: Fonts, use: (image: Image) => T): T {
  const font = { fontBuffers: [regular, bold], defaultFontFamily: family, sansSerifFamily: family };
  const renderer = new Resvg(svg, { font, fitTo: { mode: "zoom", value: scale } });
  const image = renderer.render();
  try {
    return use(image);
  } finally {
    image.free();
    renderer.free();
  }
}

/** The fonts for a picture, having checked that they draw: the renderer leaves text out, silently, if they do not. */
export function rasterFonts(svg: string, file: string | undefined): Fonts {
  const fonts = fontsFor(svg, file);
  const sample = [...new Set(writtenIn(svg))].join("").replace(/[&\s]/g, "");
  const probe = `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="20"><text y="15">${sample}</text></svg>`;
  if (sample && !withImage(probe, 1, fonts, ({ pixels }) => pixels.some(Boolean))) {
    const reason = fonts.format.startsWith("WOFF") ? `it is ${fonts.format}, which works only for PDF` : "it draws nothing";
    throw fileError("use the font", fonts.path, `${reason}; give a .ttf or .otf file`);
  }
  return fonts;
}

export function toPng(figure: Figure, font: string | undefined): Uint8Array {
  const svg = toSvg(figure);
  return withImage(svg, figure.scale ?? 1, rasterFonts(svg, font), (image) => image.asPng());
}

import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { toSvg, type Figure } from "dripstone/plot";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fontsFor, type Fonts } from "./fonts.js";

type Image = ReturnType<InstanceType<typeof Resvg>["render"]>;

await initWasm(readFileSync(createRequire(import.meta.url).resolve("@resvg/resvg-wasm/index_bg.wasm")));

/** Gives `use` the figure as pixels, which are freed when it returns. */
export function withImage<T>(figure: Figure, { family, regular, bold }: Fonts, use: (image: Image) => T): T {
  const font = { fontBuffers: [regular, bold], defaultFontFamily: family, sansSerifFamily: family };
  const renderer = new Resvg(toSvg(figure), { font, fitTo: { mode: "zoom", value: figure.scale ?? 1 } });
  const image = renderer.render();
  try {
    return use(image);
  } finally {
    image.free();
    renderer.free();
  }
}

export function toPng(figure: Figure, font: string | undefined): Uint8Array {
  return withImage(figure, fontsFor(figure, font), (image) => image.asPng());
}

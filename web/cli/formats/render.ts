import type { Figure } from "dripstone/plot";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { encode } from "../../formats/encode.js";
import { formatOf } from "../../formats/format.js";
import type { FontFiles } from "../../formats/host.js";
import { fileError, progress, tell } from "../output.js";
import { packageFile } from "../package-files.js";

export { formatOf as checkRenderable };

/** The contents of the figure's output file, in the package's font or else the user's. */
export async function render(figure: Figure, font: string | undefined): Promise<string | Uint8Array> {
  const report = progress();
  try {
    return await encode(figure, {
      fonts: async () => readFonts(font),
      rasterizer: async () => readFileSync(createRequire(import.meta.url).resolve("@resvg/resvg-wasm/index_bg.wasm")),
      fontAdvice: "give one that has with --font FILE, or write SVG",
      warn: tell,
      onFrame: (frame, count) => report(() => `frame ${frame} of ${count}`),
    });
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw cause;
    throw new Error(
      `${formatOf(figure).toUpperCase()} needs dripstone's optional packages, which are not installed; add them with "npm install --include=optional", or write SVG`,
      { cause },
    );
  }
}

function readFonts(file: string | undefined): FontFiles {
  const name = file ?? packageFile("fonts/Arimo-Regular.ttf");
  try {
    const regular = readFileSync(name);
    return { name, regular, bold: file ? regular : readFileSync(packageFile("fonts/Arimo-Bold.ttf")) };
  } catch (cause) {
    throw fileError("read the font", name, cause);
  }
}

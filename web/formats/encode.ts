import { toSvg, type Figure } from "dripstone/plot";
import { formatOf, inFixedColors } from "./format.js";
import type { Host } from "./host.js";

/** The contents of the figure's output file. Each format's libraries are loaded only when it is used. */
export async function encode(figure: Figure, host: Host): Promise<string | Uint8Array> {
  switch (formatOf(figure)) {
    case "svg":
      return toSvg(figure);
    case "png":
      return (await import("./raster.js")).toPng(inFixedColors(figure), host);
    case "gif":
      return (await import("./gif.js")).toGif(inFixedColors(figure), host);
    case "pdf":
      return (await import("./pdf.js")).toPdf(inFixedColors(figure), host);
  }
}

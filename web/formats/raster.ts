import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { toSvg, type Figure } from "dripstone/plot";
import { fontsFor, writtenIn, type Fonts } from "./fonts.js";
import type { Host } from "./host.js";

type Image = ReturnType<InstanceType<typeof Resvg>["render"]>;

/** Gives `use` a picture as pixels, which are freed when it returns. */
type WithImage = <T>(svg: string, scale: number, use: (image: Image) => T) => T;

/** resvg refuses to be started twice. */
let started: Promise<void> | undefined;

/** What draws pictures like this one, having checked that the font works: resvg leaves text out, silently, if it does not. */
export async function rasterizerFor(svg: string, host: Host): Promise<WithImage> {
  const [fonts] = await Promise.all([fontsFor(svg, host), (started ??= host.rasterizer().then(initWasm))]);
  const withImage = inFonts(fonts);
  const sample = [...new Set(writtenIn(svg))].join("").replace(/[&\s]/g, "");
  const probe = `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="20"><text y="15">${sample}</text></svg>`;
  if (sample && !withImage(probe, 1, ({ pixels }) => pixels.some(Boolean))) {
    const reason = fonts.format.startsWith("WOFF") ? `it is ${fonts.format}, which works only for PDF` : "it draws nothing";
    throw new Error(`cannot use the font ${fonts.name}: ${reason}; give a .ttf or .otf file`);
  }
  return withImage;
}

function inFonts({ family, regular, bold }: Fonts): WithImage {
  const font = { fontBuffers: [regular, bold], defaultFontFamily: family, sansSerifFamily: family };
  return (svg, scale, use) => {
    const renderer = new Resvg(svg, { font, fitTo: { mode: "zoom", value: scale } });
    const image = renderer.render();
    try {
      return use(image);
    } finally {
      image.free();
      renderer.free();
    }
  };
}

export async function toPng(figure: Figure, host: Host): Promise<Uint8Array> {
  const svg = toSvg(figure);
  const withImage = await rasterizerFor(svg, host);
  return withImage(svg, figure.scale ?? 1, (image) => image.asPng());
}

import { layout, type Figure } from "dripstone/plot";
import gifenc from "gifenc";
import { progress } from "../output.js";
import { fontsFor } from "./fonts.js";
import { withImage } from "./raster.js";

const FRAME_MS = 100;
const LAST_FRAME_MS = 2000;

/** The depth growing up to the figure's. A window fixes the axes, so there the cursor moves instead. */
export function toGif(figure: Figure, font: string | undefined): Uint8Array {
  const [fonts, { height }, report] = [fontsFor(figure, font), layout(figure), progress()];
  const windowed = Boolean(figure.ranks ?? figure.depths) || figure.cursor !== undefined;
  const last = figure.cursor ?? figure.depths?.[1] ?? figure.depth ?? 1024;
  const first = Math.min(last, Math.max(1, figure.depths?.[0] ?? 1));
  const count = Math.min(figure.frames ?? 48, last - first + 1);
  // Over many powers of ten, even steps would all look alike.
  const depthAt = (along: number): number => (windowed || last <= 10_000 ? first + (last - first) * along : last ** along);

  const frame = (depth: number): Figure => ({ ...figure, height, ...(windowed ? { cursor: depth } : { depth }) });
  // One palette for all the frames, so that colours do not flicker.
  const palette = gifenc.quantize(
    withImage(frame(windowed ? Math.ceil((first + last) / 2) : last), fonts, ({ pixels }) => pixels),
    256,
  );
  const gif = gifenc.GIFEncoder();
  for (let index = 0; index < count; index++) {
    report(() => `frame ${index + 1} of ${count}`);
    const isLast = index === count - 1;
    withImage(frame(isLast ? last : Math.round(depthAt(index / (count - 1)))), fonts, ({ pixels, width, height }) => {
      gif.writeFrame(gifenc.applyPalette(pixels, palette), width, height, {
        ...(index === 0 && { palette }),
        delay: isLast ? LAST_FRAME_MS : FRAME_MS,
      });
    });
  }
  gif.finish();
  return gif.bytes();
}

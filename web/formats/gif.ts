import { layout, toSvg, type Figure } from "dripstone/plot";
import gifenc from "gifenc";
import type { Host } from "./host.js";
import { rasterizerFor } from "./raster.js";

const FRAME_MS = 100;
const LAST_FRAME_MS = 2000;
const PALETTE_SIZE = 256;
/** Beyond this depth, even steps would all look alike, so they are even in its logarithm. */
const LAST_EVEN_DEPTH = 10_000;

export async function toGif(figure: Figure, host: Host): Promise<Uint8Array> {
  const frames = framesOf(figure).map(toSvg);
  const withImage = await rasterizerFor(frames.at(-1)!, host);
  const palette = paletteFor(frames);
  const gif = gifenc.GIFEncoder();
  frames.forEach((svg, index) => {
    host.onFrame(index + 1, frames.length);
    withImage(svg, figure.scale ?? 1, ({ pixels, width, height }) => {
      gif.writeFrame(gifenc.applyPalette(pixels, palette), width, height, {
        ...(index === 0 && { palette }),
        delay: index === frames.length - 1 ? LAST_FRAME_MS : FRAME_MS,
      });
    });
  });
  gif.finish();
  return gif.bytes();
}

/** The depth growing up to the figure's. A window fixes the axes, so there the cursor moves instead. */
function framesOf(figure: Figure): Figure[] {
  const { height } = layout(figure);
  const windowed = Boolean(figure.ranks ?? figure.depths) || figure.cursor !== undefined;
  const last = figure.cursor ?? figure.depths?.[1] ?? figure.depth ?? 1024;
  const first = Math.min(last, Math.max(1, figure.depths?.[0] ?? 1));
  const count = Math.min(figure.frames ?? 48, last - first + 1);
  const depthAt = (along: number): number =>
    windowed || last <= LAST_EVEN_DEPTH ? first + (last - first) * along : last ** along;
  return Array.from({ length: count }, (_, index) => {
    const depth = index === count - 1 ? last : Math.round(depthAt(index / (count - 1)));
    return { ...figure, height, ...(windowed ? { cursor: depth } : { depth }) };
  });
}

/**
 * One palette for all the frames, so that colours do not flicker. It has every ink that any of them uses, and
 * steps from each to the background for edges and faint tones.
 */
function paletteFor(frames: string[]): number[][] {
  const used = new Set(frames.flatMap((svg) => svg.match(/(?<= (?:fill|stroke)="#)[\da-f]{6}/g) ?? []));
  // A figure paints its background first.
  const [background = [], ...inks] = [...used].map((hex) => hex.match(/../g)!.map((channel) => parseInt(channel, 16)));
  const steps = Math.floor((PALETTE_SIZE - 1) / Math.max(1, inks.length));
  const faded = (ink: number[], share: number): number[] =>
    ink.map((channel, index) => Math.round(channel + (background[index]! - channel) * share));
  const ramps = inks.flatMap((ink) => Array.from({ length: steps }, (_, step) => faded(ink, step / steps)));
  return [background, ...ramps];
}

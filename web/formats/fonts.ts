import { create, type Font } from "fontkit";
import type { FontFiles, Host } from "./host.js";

const MOST_NAMED = 8;

export interface Fonts extends FontFiles {
  /** The kind of file: `TTF` for TrueType and OpenType, `WOFF` or `WOFF2`. */
  format: string;
  family: string;
}

/** The host's font. Warns of any character in the picture that it lacks. */
export async function fontsFor(svg: string, host: Host): Promise<Fonts> {
  const files = await host.fonts();
  const font = opened(files);
  const characters = new Set(writtenIn(svg).replace(/[\s\p{C}]/gu, ""));
  const missing = [...characters].filter((character) => !font.hasGlyphForCodePoint(character.codePointAt(0)!));
  const family = font.familyName ?? files.name;
  if (missing.length > 0)
    host.warn(
      `the font ${family} has no ${missing.slice(0, MOST_NAMED).join(" ")}, which will show as boxes; ${host.fontAdvice}`,
    );
  return { ...files, format: font.type, family };
}

function opened({ name, regular }: FontFiles): Font {
  try {
    const font = create(regular) as Font;
    if (!("hasGlyphForCodePoint" in font)) throw new Error("it is a collection; use one .ttf or .otf");
    return font;
  } catch (cause) {
    throw new Error(`cannot read the font ${name}: ${(cause as Error).message}`, { cause });
  }
}

/** All the text that shows in a figure's SVG, still escaped. */
export function writtenIn(svg: string): string {
  return (svg.match(/<text .*<\/text>/g) ?? []).join(" ").replace(/<[^>]*>/g, "");
}

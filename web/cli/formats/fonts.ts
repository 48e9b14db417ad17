import { create, type Font } from "fontkit";
import { readFileSync } from "node:fs";
import { fileError, tell } from "../output.js";
import { packageFile } from "../package-files.js";

const MOST_NAMED = 8;

export interface Fonts {
  path: string;
  /** The kind of file: `TTF` for TrueType and OpenType, `WOFF` or `WOFF2`. */
  format: string;
  family: string;
  regular: Buffer;
  bold: Buffer;
}

/** The package's font, or else the user's. Warns of any character in the picture that it lacks. */
export function fontsFor(svg: string, file: string | undefined): Fonts {
  const path = file ?? packageFile("fonts/Arimo-Regular.ttf");
  let regular: Buffer, font: Font;
  try {
    regular = readFileSync(path);
    font = create(regular) as Font;
    if (!("hasGlyphForCodePoint" in font)) throw new Error("it is a collection; use one .ttf or .otf");
  } catch (cause) {
    throw fileError("read the font", path, cause);
  }
  const characters = new Set(writtenIn(svg).replace(/[\s\p{C}]/gu, ""));
  const missing = [...characters].filter((character) => !font.hasGlyphForCodePoint(character.codePointAt(0)!));
  const family = font.familyName ?? path;
  if (missing.length > 0)
    tell(
      `the font ${family} has no ${missing.slice(0, MOST_NAMED).join(" ")}, which will show as boxes; give one that has with --font FILE, or write SVG`,
    );
  return { path, format: font.type, family, regular, bold: file ? regular : readFileSync(packageFile("fonts/Arimo-Bold.ttf")) };
}

/** All the text that shows in a figure's SVG, still escaped. */
export function writtenIn(svg: string): string {
  return (svg.match(/<text .*<\/text>/g) ?? []).join(" ").replace(/<[^>]*>/g, "");
}

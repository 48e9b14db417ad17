import type { Figure } from "dripstone/plot";
import { create, type Font } from "fontkit";
import { readFileSync } from "node:fs";
import { fileError, tell } from "../output.js";
import { packageFile } from "../package-files.js";

export interface Fonts {
  family: string;
  regular: Buffer;
  bold: Buffer;
}

/** The package's font, or else the user's. Warns of any character in the figure that it lacks. */
export function fontsFor({ title, labels, xLabel, yLabel }: Figure, file: string | undefined): Fonts {
  const path = file ?? packageFile("fonts/Arimo-Regular.ttf");
  let regular: Buffer, font: Font;
  try {
    regular = readFileSync(path);
    font = create(regular) as Font;
    if (!("hasGlyphForCodePoint" in font)) throw new Error("it is a collection; use one .ttf or .otf");
  } catch (cause) {
    throw fileError("read the font", path, cause);
  }
  const missing = [
    ...new Set(
      [title, labels, xLabel, yLabel]
        .flat()
        .join("")
        .replace(/[\s\p{C}]/gu, ""),
    ),
  ].filter((character) => !font.hasGlyphForCodePoint(character.codePointAt(0)!));
  const family = font.familyName ?? path;
  if (missing.length > 0)
    tell(
      `the font ${family} has no ${missing.slice(0, 8).join(" ")}, which will show as boxes; give one that has with --font FILE, or write SVG`,
    );
  return { family, regular, bold: file ? regular : readFileSync(packageFile("fonts/Arimo-Bold.ttf")) };
}

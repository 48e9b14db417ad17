import { layout, toSvg, type Figure, type Layout } from "dripstone/plot";
import { formatOf, inFixedColors, type Format } from "../../../formats/format.js";
import type { Fields } from "../../state/state.js";
import { heldData, putTogether } from "./fields.js";
import { isData, keysOf } from "./keys.js";

/** A figure's pixels are those of CSS. */
export const PIXELS_PER_INCH = 96;

/** A figure that can be written. The preview, the download and the code all come from one of these. */
export interface Drawing {
  fields: Fields;
  figure: Figure;
  format: Format;
  layout: Layout;
  /** The file itself if the format is SVG, and otherwise what the file is made from. */
  svg: Blob;
}

/** Throws the reason if the figure cannot be drawn, or cannot be written in its format. */
export function drawingOf(fields: Fields): Drawing {
  const lacking = keysOf(fields["kind"]).find(({ name, isRequired }) => isRequired && isData(name) && !heldData.has(name));
  if (lacking)
    throw new Error(
      `this figure draws your own data, which an address cannot hold. Pick its JSON file under “${lacking.title}”, or come here from its chart on another screen`,
    );
  const asked = putTogether(fields);
  const format = formatOf(asked);
  const figure = format === "svg" ? asked : inFixedColors(asked);
  return { fields, figure, format, layout: layout(figure), svg: new Blob([toSvg(figure)], { type: "image/svg+xml" }) };
}

export function altTextOf({ layout: { title, description } }: Drawing): string {
  return `${title}. ${description}`;
}

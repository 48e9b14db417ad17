// The file, shown as an image, and a line on its size.
import { hasPixels } from "../../../formats/format.js";
import { segments } from "../../controls/options.js";
import { byId, setShown, setText } from "../../page/dom.js";
import { exact, threeFigures } from "../../text/wording.js";
import { altTextOf, PIXELS_PER_INCH, type Drawing } from "./drawing.js";

const CENTIMETRES_PER_INCH = 2.54;

export function preview(): (drawing: Drawing) => void {
  const stage = byId("figure-stage");
  const [image, darkImage] = [byId<HTMLImageElement>("figure-preview"), byId<HTMLImageElement>("figure-preview-dark")];
  const showZoom = segments(byId("figure-zoom"), { fit: "Fit", actual: "Actual size" }, (zoom) =>
    stage.classList.toggle("fitted", zoom === "fit"),
  );
  showZoom("fit");

  return (drawing) => {
    URL.revokeObjectURL(image.src);
    image.src = darkImage.src = URL.createObjectURL(drawing.svg);
    stage.style.setProperty("--width", `${drawing.layout.width}px`);
    stage.style.setProperty("--ratio", String(drawing.layout.width / drawing.layout.height));
    image.alt = altTextOf(drawing);
    setShown(image, true);
    setShown(darkImage, drawing.figure.theme === "auto");
    setText(byId("figure-size"), sizeOf(drawing));
  };
}

function sizeOf({ figure: { scale = 1, theme }, format, layout: { width, height } }: Drawing): string {
  const sides = (say: (pixels: number) => string): string => `${say(width)} × ${say(height)}`;
  const inches = sides((pixels) => threeFigures(pixels / PIXELS_PER_INCH));
  const centimetres = sides((pixels) => threeFigures((pixels / PIXELS_PER_INCH) * CENTIMETRES_PER_INCH));
  if (format === "pdf") return `A page of ${inches} inches (${centimetres} cm), with vectors and real text.`;
  if (!hasPixels(format))
    return `${sides(exact)} pixels${theme === "auto" ? ". One file, as light and dark pages show it" : ""}.`;
  const pixels = `${sides((side) => exact(Math.round(side * scale)))} pixels`;
  if (format === "gif") return `${pixels}. This is the last frame.`;
  return `${pixels}: ${exact(Math.round(scale * PIXELS_PER_INCH))} dpi when printed at ${inches} inches.`;
}

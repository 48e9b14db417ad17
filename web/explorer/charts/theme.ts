// The colours in which figures are drawn.
import type { State } from "../state/state.js";

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const onPaper = matchMedia("print");
let isPrinting = false;

export function themeOf({ theme }: State): "light" | "dark" {
  if (isPrinting || onPaper.matches) return "light";
  return theme === "auto" ? (prefersDark.matches ? "dark" : "light") : theme;
}

/** Calls `draw` whenever the same figures would now look different. It must draw at once: printing waits for no frame. */
export function watchLook(draw: () => void): void {
  for (const query of [prefersDark, onPaper]) query.addEventListener("change", draw);
  for (const type of ["beforeprint", "afterprint"]) {
    addEventListener(type, () => {
      isPrinting = type === "beforeprint";
      draw();
    });
  }
  // Moving to a screen of another density resizes nothing.
  const watchDensity = (): void => {
    const onMove = (): void => {
      watchDensity();
      draw();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", onMove, { once: true });
  };
  watchDensity();
}

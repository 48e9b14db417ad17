// Sizes and looks for the places where figures go. A figure's text is 12 pixels high, which is 9 points.
import { button } from "../../page/dom.js";
import type { Change, Fields, State } from "../../state/state.js";
import type { Store } from "../../state/store.js";
import type { Format } from "../../../formats/format.js";
import { renamed } from "./download.js";
import { PIXELS_PER_INCH } from "./drawing.js";
import { fieldsOf, outputOf, withFields } from "./fields.js";

const inches = (length: number): string => String(length * PIXELS_PER_INCH);

/** Keeps what the figure shows, and replaces all that any other such preset sets. */
function look(format: Format, fields: Fields): (state: State) => Change {
  return (state) => withFields(state, { height: "", scale: "", ...fields, output: renamed(outputOf(fieldsOf(state)), format) });
}

const PRESETS: { label: string; about: string; change: (state: State) => Change }[] = [
  {
    label: "Paper column",
    about: "3.5 inches wide with 9-point text, in print colours, as PDF.",
    change: look("pdf", { width: inches(3.5), theme: "print" }),
  },
  {
    label: "Full width",
    about: "Across both of a paper’s columns: 7 inches with 9-point text, in print colours, as PDF.",
    change: look("pdf", { width: inches(7), theme: "print" }),
  },
  {
    label: "Slide",
    about: "A PNG of 1,920 × 1,080 pixels, with text that can be read from the back of a room.",
    change: look("png", { width: "640", height: "360", theme: "light", scale: "3" }),
  },
  {
    label: "README",
    about: "One SVG that is light or dark to suit its reader.",
    change: look("svg", { width: "800", theme: "auto" }),
  },
  {
    label: "The paper’s Figure 1",
    about: "Starts afresh, with the paper’s twelve policies in its plain black.",
    change: () => ({ figure: { kind: "overview", style: "paper" } }),
  },
];

export function presetButtons(store: Store): HTMLElement[] {
  return PRESETS.map(({ label, about, change }) => button(label, () => store.update(change(store.state)), { title: about }));
}

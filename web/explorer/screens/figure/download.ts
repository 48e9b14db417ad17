// The file's format and resolution, and the button that saves it.
import { formatNamed, hasPixels, type Format } from "../../../formats/format.js";
import { segments } from "../../controls/options.js";
import { byId, download, el, report, setShown, setText } from "../../page/dom.js";
import type { Fields } from "../../state/state.js";
import type { Store } from "../../state/store.js";
import { capitalized } from "../../text/wording.js";
import { PIXELS_PER_INCH, type Drawing } from "./drawing.js";
import type { Reply } from "./encoder.js";
import { fieldsOf, outputOf, withFields } from "./fields.js";

const FORMAT_LABELS: Record<Format, string> = { svg: "SVG", png: "PNG", pdf: "PDF", gif: "GIF" };
/** In dots for each inch: one, two and three pixels for each of the figure's, and what publishers ask for. */
const RESOLUTIONS = [96, 192, 288, 300, 600];

export function renamed(file: string, format: Format): string {
  return `${file.replace(/\.\w*$/, "")}.${format}`;
}

/** Returns what shows the fields. While they make no drawing, there is nothing to download. */
export function downloadControls(store: Store, status: HTMLElement): (fields: Fields, drawing: Drawing | undefined) => void {
  const [saver, bar] = [byId("figure-download"), byId<HTMLProgressElement>("figure-progress")];
  const resolution = byId<HTMLSelectElement>("figure-resolution");
  let current: Drawing | undefined;
  let encoder: Worker | undefined;

  const showFormat = segments(byId("figure-format"), FORMAT_LABELS, (format) =>
    store.update(withFields(store.state, { output: renamed(outputOf(fieldsOf(store.state)), format) })),
  );
  resolution.onchange = () => store.update(withFields(store.state, { scale: resolution.value }));

  function setEncoder(next: Worker | undefined): void {
    encoder?.terminate();
    encoder = next;
    bar.removeAttribute("value");
    bar.classList.toggle("busy", next !== undefined);
    showSaver();
  }

  function showSaver(): void {
    setText(saver, encoder ? "Cancel" : "Download");
    saver.ariaDisabled = String(!encoder && !current);
  }

  function save({ figure, format, svg }: Drawing): void {
    const name = figure.output!.replace(/.*[\\/]/, "");
    const end = (text: string, isBad = false): void => {
      setEncoder(undefined);
      report(status, text, isBad);
    };
    const finish = (file: Blob, warnings: string[]): void => {
      download(name, file);
      end([`Saved ${name}.`, ...warnings.map((warning) => `${capitalized(warning)}.`)].join(" "), warnings.length > 0);
    };
    if (format === "svg") return finish(svg, []);

    const worker = new Worker(new URL("./encoder.ts", import.meta.url), { type: "module" });
    setEncoder(worker);
    report(status, `Making ${name}…`);
    worker.onerror = () => end("The encoder could not be loaded. Check your connection, and try again.", true);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("progress" in data) bar.value = data.progress;
      else if ("file" in data) finish(data.file, data.warnings);
      else end(`Could not make ${name}: ${data.failure}.`, true);
    };
    worker.postMessage(figure);
  }

  saver.onclick = () => {
    if (encoder) {
      setEncoder(undefined);
      report(status, "Cancelled.");
    } else if (current) save(current);
  };

  return (fields, drawing) => {
    current = drawing;
    showSaver();
    const format = formatNamed(outputOf(fields));
    if (format) showFormat(format);
    setShown(resolution, format !== undefined && hasPixels(format));
    const scale = Number(fields["scale"]) || 1;
    const scales = [...new Set([...RESOLUTIONS.map((dots) => dots / PIXELS_PER_INCH), scale])].sort((a, b) => a - b);
    const option = (own: number): HTMLElement =>
      el("option", { value: String(own), selected: own === scale }, `${Math.round(own * PIXELS_PER_INCH)} dpi`);
    resolution.replaceChildren(...scales.map(option));
  };
}

// The stretch of the file that its charts show, and the buttons and drags that change it.
import { segments } from "../../controls/options.js";
import { byId, el, setShown } from "../../page/dom.js";
import type { Picture } from "../../charts/picture.js";
import { valueUnder } from "../../charts/readout.js";
import { Scale } from "../../charts/scale.js";
import type { ZoomRange } from "../../state/state.js";

/** In pixels: a shorter drag is a click. */
const LEAST_DRAG = 6;

export class DataZoom {
  /** Ages count back from the end, so by age there is no zoom, and to zoom is to go back to time. */
  axis: "rank" | "age" = "rank";
  window: ZoomRange = [0, 1];
  #ticks = 1;
  readonly #showAxis = segments(byId("data-axis"), { rank: "In order", age: "Log age" }, (axis) =>
    this.#set([0, this.#ticks], axis),
  );

  constructor(private readonly onChange: () => void) {
    const by =
      (factor: number, from: number, to = from) =>
      (): void => {
        const { start, end } = new Scale(...this.window, [0, this.#ticks], false).moved(factor, from, to);
        this.#set([start, end]);
      };
    byId("data-zoom-in").onclick = by(1 / 2, 1 / 2);
    byId("data-zoom-out").onclick = by(2, 1 / 2);
    byId("data-earlier").onclick = by(1, 0, 1 / 2);
    byId("data-later").onclick = by(1, 1 / 2, 0);
    byId("data-zoom-reset").onclick = () => this.#set([0, this.#ticks]);
  }

  /** Keeps the view if the file is as long as the last, as another of its columns is. */
  fit(ticks: number): void {
    if (ticks === this.#ticks) return this.#set(this.window, this.axis);
    this.#ticks = ticks;
    this.#set([0, ticks], this.axis);
  }

  /** The tick at a number on a chart's horizontal axis. */
  tickAt(value: number): number {
    const tick = this.axis === "age" ? this.#ticks - Math.floor(value) : Math.floor(value);
    return Math.max(0, Math.min(this.#ticks - 1, tick));
  }

  /** Lets a drag across the picture choose the stretch. */
  listenOn(picture: Picture): void {
    const { canvas } = picture;
    const brush = el("div", { className: "brush", hidden: true });
    canvas.after(brush);
    let anchor: number | undefined;
    const stop = (): void => {
      anchor = undefined;
      setShown(brush, false);
    };
    canvas.addEventListener("pointerdown", ({ button, offsetX, pointerId }) => {
      if (button !== 0) return;
      anchor = offsetX;
      canvas.setPointerCapture(pointerId);
    });
    canvas.addEventListener("pointermove", ({ offsetX }) => {
      const chart = picture.layout?.charts[0];
      if (anchor === undefined || !chart) return;
      const [left, right] = [
        Math.max(chart.left, Math.min(anchor, offsetX)),
        Math.min(chart.left + chart.width, Math.max(anchor, offsetX)),
      ];
      Object.assign(brush.style, {
        left: `${left}px`,
        width: `${right - left}px`,
        top: `${chart.top}px`,
        height: `${chart.height}px`,
      });
      setShown(brush, right - left >= LEAST_DRAG);
    });
    canvas.addEventListener("pointerup", ({ offsetX }) => {
      const chart = picture.layout?.charts[0];
      if (chart && anchor !== undefined && !brush.hidden) {
        const ticks = [anchor, offsetX].map((x) => this.tickAt(valueUnder(chart, x)));
        this.#set([Math.min(...ticks), Math.max(...ticks) + 1]);
      }
      stop();
    });
    canvas.addEventListener("pointercancel", stop);
    canvas.addEventListener("dblclick", () => this.#set([0, this.#ticks], this.axis));
  }

  #set(window: ZoomRange, axis: DataZoom["axis"] = "rank"): void {
    [this.window, this.axis] = [window, axis];
    const isWhole = window[0] === 0 && window[1] === this.#ticks;
    for (const id of ["data-zoom-out", "data-zoom-reset"]) byId(id).ariaDisabled = String(isWhole);
    byId("data-earlier").ariaDisabled = String(window[0] === 0);
    byId("data-later").ariaDisabled = String(window[1] === this.#ticks);
    byId("data-zoom-reset").classList.toggle("primary", !isWhole);
    this.#showAxis(axis);
    this.onChange();
  }
}

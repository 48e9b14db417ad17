import { valueAt, type ChartArea } from "dripstone/plot";
import { el, setShown, swatch } from "../page/dom.js";
import { onLookAway } from "./look-away.js";
import type { Picture } from "./picture.js";

/** A heading, and then rows of a name and a value. `series` gives a row a swatch. */
export interface Reading {
  heading: string;
  rows: { name: string; value: string; series?: number }[];
}

/** `at(0)` is the number on the chart's horizontal axis under the pointer, and `at(3)` the one three pixels to its right. */
export type Read = (at: (offset: number) => number, chart: ChartArea) => Reading | undefined;

/** In pixels, between the pointer and the card. */
const CLEARANCE = 12;

/** The number on a chart's horizontal axis, so many pixels from the left of its picture. It stays inside the axis. */
export function valueUnder(chart: ChartArea, x: number): number {
  return valueAt(chart.x, Math.max(0, Math.min(chart.width - 0.01, x - chart.left)) / chart.width);
}

/** The values of a chart under a pointer or a finger. */
export class Readout {
  readonly #line = el("div", { className: "hairline", hidden: true });
  readonly #card = el("div", { className: "card readout", hidden: true });
  #x: number | undefined;

  constructor(
    private readonly picture: Picture,
    private readonly read: Read,
  ) {
    const { canvas } = picture;
    canvas.after(this.#line, this.#card);
    const aim = (x: number | undefined): void => {
      this.#x = x;
      this.refresh();
    };
    for (const type of ["pointermove", "pointerdown"] as const) canvas.addEventListener(type, ({ offsetX }) => aim(offsetX));
    onLookAway(canvas, () => aim(undefined));
  }

  refresh(): void {
    const [x, chart] = [this.#x, this.picture.layout?.charts[0]];
    const isOver = x !== undefined && chart !== undefined && x >= chart.left && x <= chart.left + chart.width;
    const reading = isOver ? this.read((offset) => valueUnder(chart, x + offset), chart) : undefined;
    for (const part of [this.#line, this.#card]) setShown(part, reading !== undefined);
    if (!isOver || !reading) return;

    const rows = reading.rows.map(({ name, value, series }) =>
      el("p", {}, el("span", {}, series === undefined ? "" : swatch(series), name), " ", el("span", {}, value)),
    );
    this.#card.replaceChildren(el("b", {}, reading.heading), ...rows);
    const width = this.#card.offsetWidth;

    // It may lie over a neighbour, but not off the screen.
    const offset = this.picture.canvas.getBoundingClientRect().left;
    const isRightFree = offset + x + CLEARANCE + width <= document.documentElement.clientWidth;
    const isLeftFree = offset + x - CLEARANCE - width >= 0;
    const goesRight = isRightFree && (x < this.picture.width / 2 || !isLeftFree);
    const left = goesRight ? x + CLEARANCE : Math.max(CLEARANCE - offset, x - CLEARANCE - width);
    Object.assign(this.#card.style, { left: `${left}px`, top: `${chart.top}px` });
    Object.assign(this.#line.style, { left: `${x}px`, top: `${chart.top}px`, height: `${chart.height}px` });
  }
}

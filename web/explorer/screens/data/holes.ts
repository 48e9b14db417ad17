// Marks over a chart, one for each outage that is wide enough to see.
import { fractionOf, type ChartArea } from "dripstone/plot";
import { el } from "../../page/dom.js";
import type { Clock } from "./clock.js";
import type { Outage } from "./worker/messages.js";

const MOST_MARKS = 100;
/** In pixels: the narrowest mark, and the narrowest that has room for a word. */
const [LEAST_WIDTH, LEAST_NAMED] = [2, 16];

export function holeMarks(outages: Outage[], clock: Clock, chart: ChartArea): HTMLElement[] {
  const xOf = (tick: number): number => {
    const value = chart.x.measure === "age" ? clock.ticks - tick + 1 : tick;
    return chart.left + chart.width * Math.max(0, Math.min(1, fractionOf(chart.x, value)));
  };
  // The ticks at its two ends have values.
  const spans = outages.map(({ from, to }) => [xOf(clock.tickOf(from) + 1), xOf(clock.tickOf(to))] as const);
  return spans
    .filter(([left, right]) => right - left >= LEAST_WIDTH)
    .slice(0, MOST_MARKS)
    .map(([left, right]) => {
      const mark = el("div", { className: "hole" }, right - left >= LEAST_NAMED ? "outage" : "");
      Object.assign(mark.style, {
        left: `${left}px`,
        width: `${right - left}px`,
        top: `${chart.top}px`,
        height: `${chart.height}px`,
      });
      return mark;
    });
}

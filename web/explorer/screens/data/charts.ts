// The file, and beneath it what sampling keeps beside what summarising does: three `series` figures on one scale.
import type { Bins, Policy, SavedSeries } from "dripstone";
import type { Figure } from "dripstone/plot";
import { accountOfSampling, accountOfSummarising, type Account } from "./losses.js";
import type { Points, Recording } from "./worker/messages.js";
import { countBefore, finely, sampled, summarized, timeOf } from "./points.js";
import { button, byId, el, messageOf, onChange, setShown, setText } from "../../page/dom.js";
import { Picture } from "../../charts/picture.js";
import { Readout, type Reading } from "../../charts/readout.js";
import { pngOf, svgOf } from "../../controls/saving.js";
import type { Store } from "../../state/store.js";
import { themeOf } from "../../charts/theme.js";
import { readBin, readSample, readValues } from "./readouts.js";
import { DataZoom } from "./zoom.js";

/** In pixels on each side: a spike one pixel wide must be easy to point at. */
const REACH = 3;
/** When so few of the file's values are in view, each is a dot. */
const MOST_DOTS = 200;
const SAVED_SIZE = { width: 960, height: 420 };

type Save = (ending: string, make: () => Blob | Promise<Blob>) => void;

interface Chart {
  picture: Picture;
  readout: Readout;
  /** As last shown. */
  figure?: Figure;
}

export class DataCharts {
  #recording: Recording | undefined;
  #loads = 0;
  /** Each is unset while the policy cannot make it. */
  #kept: Points | undefined;
  #summary: { series: SavedSeries; bins: Bins } | undefined;
  readonly #zoom = new DataZoom(() => this.store.redraw());
  readonly #charts: Record<"whole" | "sample" | "summary", Chart>;

  constructor(
    private readonly store: Store,
    save: Save,
  ) {
    this.#charts = {
      whole: this.#chart("whole", (recording, from, to) => readValues(recording, from, to)),
      sample: this.#chart("sample", (recording, from, to) => this.#kept && readSample(recording, this.#kept, from, to)),
      summary: this.#chart(
        "summary",
        (recording, _from, _to, time) => this.#summary && readBin(recording, this.#summary.bins, time),
      ),
    };
    for (const way of ["sample", "summary"] as const) {
      const figure = (): Figure => {
        const title = byId(`${way}-title`).textContent;
        return { ...this.#charts[way].figure!, ...SAVED_SIZE, title, legend: way === "summary", theme: themeOf(store.state) };
      };
      byId(`${way}-exports`).append(
        button("SVG", () => save(`${way}.svg`, () => svgOf(figure())), { ariaLabel: `Download the ${way} as SVG` }),
        button("PNG", () => save(`${way}.png`, () => pngOf(figure())), { ariaLabel: `Download the ${way} as PNG` }),
      );
    }
  }

  set(recording: Recording | undefined): void {
    this.#recording = recording;
    this.#loads++;
    if (recording) this.#zoom.fit(recording.ticks);
  }

  show(policy: Policy): void {
    const { whole, sample, summary } = this.#charts;
    const view = [this.#loads, this.#zoom.window, this.#zoom.axis, whole.picture.look];
    this.#apply(policy, this.#loads);
    this.#drawWhole(view);
    this.#drawKept(policy, view, sample.picture.look, summary.picture.look);
  }

  #chart(name: string, read: (recording: Recording, from: number, to: number, time: number) => Reading | undefined): Chart {
    const picture = new Picture(byId(`${name}-chart`), this.store);
    this.#zoom.listenOn(picture);
    const readout = new Readout(picture, (at) => {
      const recording = this.#recording;
      const [first, middle, last] = [-REACH, 0, REACH].map((offset) => this.#zoom.tickAt(at(offset))) as [number, number, number];
      return recording && read(recording, timeOf(recording, first), timeOf(recording, last + 1), timeOf(recording, middle));
    });
    return { picture, readout };
  }

  readonly #apply = onChange((policy: Policy, _load: number) => {
    const recording = this.#recording!;
    this.#kept = this.#summary = undefined;
    tell("sample", `Sampled by ${policy}`, () => {
      this.#kept = sampled(recording, policy);
      return accountOfSampling(recording, policy, this.#kept);
    });
    tell("summary", `Summarised by ${policy}`, () => {
      const series = summarized(recording, policy);
      this.#summary = { series: series.toJSON(), bins: series.bins() };
      return accountOfSummarising(recording, this.#summary.bins);
    });
  });

  readonly #drawWhole = onChange((_view: unknown[]) => {
    const recording = this.#recording!;
    const [first, end] = this.#zoom.window.map((tick) => countBefore(recording.points.times, timeOf(recording, tick)));
    const points = end! - first! <= MOST_DOTS;
    this.#draw(this.#charts.whole, finely(recording, recording.points, this.#zoom.window).toJSON(), { points });
  });

  readonly #drawKept = onChange((_policy: Policy, ..._views: unknown[]) => {
    const { whole, sample, summary } = this.#charts;
    const heights = whole.picture.layout?.charts[0]?.y;
    const values = heights && ([heights.from, heights.to] as const);
    if (this.#kept)
      this.#draw(sample, finely(this.#recording!, this.#kept, this.#zoom.window).toJSON(), { values, points: true });
    if (this.#summary) this.#draw(summary, this.#summary.series, { values });
  });

  #draw(chart: Chart, series: SavedSeries, keys: Pick<Figure, "values" | "points">): void {
    const { columns, valueColumn } = this.#recording!;
    const { axis, window: ranks } = this.#zoom;
    chart.figure = { kind: "series", series, axis, ranks, yLabel: columns[valueColumn], legend: false, captions: false, ...keys };
    chart.picture.show(chart.figure);
    chart.readout.refresh();
  }
}

/** Says what one way keeps and loses or, in place of its chart, why it cannot be done. */
function tell(way: string, title: string, attempt: () => Account): void {
  const [account, refusal] = [byId(`${way}-account`), byId(`${way}-refusal`)];
  setText(byId(`${way}-title`), title);
  try {
    const { keeps, loses } = attempt();
    account.replaceChildren(el("p", {}, el("b", {}, "Keeps "), keeps), el("p", {}, el("b", {}, "Loses "), loses));
    setText(refusal, "");
  } catch (error) {
    setText(refusal, messageOf(error));
  }
  setShown(byId(`${way}-result`), !refusal.textContent);
}

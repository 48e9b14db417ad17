// What sampling keeps and what summarising keeps, each drawn over the original, with the bytes that each takes.
import type { SavedSeries } from "dripstone";
import type { Figure } from "dripstone/plot";
import { Picture } from "../../charts/picture.js";
import { Readout, type Reading } from "../../charts/readout.js";
import { byId, el, onChange, setShown, setText } from "../../page/dom.js";
import type { Store } from "../../state/store.js";
import { bytes, ratio } from "../../text/wording.js";
import type { Clock } from "./clock.js";
import { holeMarks } from "./holes.js";
import { accountOfSampling, accountOfSummarising, type Account } from "./losses.js";
import { finely, type Outcome, type Refusal } from "./outcome.js";
import { readBin, readOriginal, readSample } from "./readouts.js";
import type { Recording } from "./worker/messages.js";
import { DataZoom } from "./zoom.js";

/** In pixels on each side: a spike one pixel wide must be easy to point at. */
const REACH = 3;

/** What one way of thinning a file makes of it. */
interface Kept {
  account: Account;
  bytes: number;
  /** The keys that draw it, up to a tick. */
  figure(ticks: number): { series: SavedSeries; points?: boolean };
  read(from: number, to: number, middle: number): Reading["rows"];
}

const WAYS = {
  sample(recording: Recording, { policy, clock, sample }: Outcome): Kept | Refusal {
    if ("reason" in sample) return sample;
    return {
      account: accountOfSampling(recording, policy, sample.points),
      bytes: sample.bytes,
      figure: (ticks) => ({ series: finely(clock, sample.points, ticks), points: true }),
      read: (from, to) => readSample(recording, sample.points, from, to),
    };
  },
  summary(recording: Recording, { summary }: Outcome): Kept | Refusal {
    if ("reason" in summary) return summary;
    return {
      account: accountOfSummarising(recording, summary.bins),
      bytes: summary.bytes,
      figure: () => ({ series: summary.series }),
      read: (_from, _to, middle) => readBin(recording, summary.bins, middle),
    };
  },
};

/** Returns what shows an outcome. It does its work again only for a new one, or a new view. */
export function dataCharts(store: Store): (recording: Recording, outcome: Outcome) => void {
  const zoom = new DataZoom(() => store.redraw());
  const charts = (["sample", "summary"] as const).map((way) => new LossChart(way, store, zoom));
  let shown: { recording: Recording; outcome: Outcome } | undefined;
  let original: { view: string; series: SavedSeries } | undefined;

  return (recording, outcome) => {
    const { clock } = outcome;
    if (recording !== shown?.recording) original = undefined;
    if (outcome !== shown?.outcome) {
      zoom.fit(clock.ticks);
      for (const chart of charts) chart.set(recording, outcome);
    }
    shown = { recording, outcome };
    const view = `${clock.origin} ${zoom.window[1]}`;
    if (original?.view !== view) original = { view, series: finely(clock, recording.points, zoom.window[1]) };
    for (const chart of charts) chart.show(original.series);
  };
}

class LossChart {
  readonly #picture: Picture;
  readonly #readout: Readout;
  readonly #holes = el("div", { ariaHidden: "true" });
  #subject: { recording: Recording; clock: Clock; policy: string; kept: Kept | undefined } | undefined;
  #subjects = 0;
  #original: SavedSeries | undefined;

  constructor(
    private readonly way: keyof typeof WAYS,
    store: Store,
    private readonly zoom: DataZoom,
  ) {
    this.#picture = new Picture(byId(`${way}-chart`), store);
    zoom.listenOn(this.#picture);
    this.#readout = new Readout(this.#picture, (at) => this.#read(at));
    this.#picture.canvas.after(this.#holes);
  }

  /** Says what is kept and lost or, in its place, why it cannot be done. */
  set(recording: Recording, outcome: Outcome): void {
    const part = (name: string): HTMLElement => byId(`${this.way}-${name}`);
    const result = WAYS[this.way](recording, outcome);
    const kept = "reason" in result ? undefined : result;
    this.#subject = { recording, clock: outcome.clock, policy: String(outcome.policy), kept };
    this.#subjects++;
    setText(part("policy"), String(outcome.policy));
    setText(part("original-bytes"), bytes(recording.bytes));
    setText(part("refusal"), "reason" in result ? `${result.reason}.` : "");
    for (const name of ["key", "result"]) setShown(part(name), kept !== undefined);
    if (!kept) return;
    setText(part("bytes"), `${bytes(kept.bytes)} (${ratio(kept.bytes / recording.bytes)})`);
    const { keeps, loses } = kept.account;
    part("account").replaceChildren(el("p", {}, el("b", {}, "Keeps "), keeps), el("p", {}, el("b", {}, "Loses "), loses));
  }

  show(original: SavedSeries): void {
    this.#original = original;
    this.#draw(this.#subjects, this.zoom.window, this.zoom.axis, this.#picture.look);
  }

  readonly #draw = onChange((..._view: unknown[]) => {
    const { recording, clock, policy, kept } = this.#subject!;
    const { axis, window: ranks } = this.zoom;
    const original = this.#original!;
    // Without a name, a figure would give the policy of the fine series that stands for the points.
    const drawn = kept ? { ...kept.figure(ranks[1]), original, labels: policy } : { series: original, labels: "no policy" };
    const yLabel = recording.columns[recording.valueColumn];
    const figure: Figure = { kind: "series", ...drawn, axis, ranks, yLabel, legend: false, captions: false };
    this.#picture.show(figure);
    const chart = this.#picture.layout?.charts[0];
    this.#holes.replaceChildren(...(chart ? holeMarks(recording.outages, clock, chart) : []));
    this.#readout.refresh();
  });

  #read(at: (offset: number) => number): Reading | undefined {
    if (!this.#subject) return undefined;
    const { recording, clock, kept } = this.#subject;
    const timeAt = (offset: number, later = 0): number => clock.timeOf(this.zoom.tickAt(at(offset)) + later);
    const [from, to] = [timeAt(-REACH), timeAt(REACH, 1)];
    const { heading, rows } = readOriginal(recording, from, to);
    return { heading, rows: [...rows, ...(kept?.read(from, to, timeAt(0)) ?? [])] };
  }
}

// A series with the points that each policy keeps, beside the first and the last rows that fit the same room.
import { byId, el, nearScreen, onChange, setText, swatch } from "../dom.js";
import { evenTrack, Field } from "../field.js";
import { Picture, themeOf } from "../picture.js";
import { MOST_POLICIES, momentOf, policyOf, type State } from "../state.js";
import type { Store } from "../store.js";
import { counted, exact } from "../wording.js";

/** The rows that one way of sampling keeps. */
interface Sample {
  name: string;
  color: string;
  count: number;
  rankAt(index: number): number;
}

/** More points than this are thinned for drawing. */
const MOST_POINTS = 1500;
const AXIS_LABEL = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3, notation: "compact" });

export class Samples {
  #values: Float64Array | undefined;
  #loads = 0;
  /** The least and greatest value in each column of pixels, and over all. */
  #outline = { lows: [] as number[], highs: [] as number[], low: 0, high: 1 };
  readonly #cursor: Field;
  readonly #isNear: () => boolean;
  readonly #panels: { figure: HTMLElement; name: HTMLElement; remark: HTMLElement; picture: Picture }[];

  constructor(private readonly store: Store) {
    this.#isNear = nearScreen(byId("series"), () => store.redraw());
    this.#cursor = new Field({ label: "Rows so far", slider: true, set: (cursor) => this.#moveTo(cursor) });
    byId("data-cursor").append(this.#cursor.element);
    this.#panels = Array.from({ length: MOST_POLICIES + 2 }, (_, index) => {
      const [name, remark, canvas] = [el("b"), el("span"), el("canvas", { role: "img" })];
      const figure = el(
        "figure",
        {},
        el("figcaption", {}, index < MOST_POLICIES ? swatch(index) : "", name, remark),
        el("div", { className: "chart" }, canvas),
      );
      return { figure, name, remark, picture: new Picture(canvas, store) };
    });
    byId("samples").append(...this.#panels.map(({ figure }) => figure));
  }

  get length(): number | undefined {
    return this.#values?.length;
  }

  set(values: Float64Array | undefined): void {
    this.#values = values;
    this.#loads++;
    byId("series").hidden = !values;
    this.store.redraw();
  }

  show(state: State): void {
    if (!this.#values) return;
    const depth = Math.min(momentOf(state), this.#values.length);
    this.#cursor.show(depth, evenTrack(1, this.#values.length));
    const room = policyOf(state).count(depth);
    const samples: (Sample | undefined)[] = Array.from({ length: MOST_POLICIES }, (_, index) => {
      const policy = state.policies[index];
      return (
        policy && {
          name: String(policy),
          color: `series-${index}`,
          count: policy.count(depth),
          rankAt: (at) => policy.rankAt(at, depth),
        }
      );
    });
    samples.push({ name: `First ${exact(room)}`, color: "ink", count: room, rankAt: (at) => at });
    samples.push({ name: `Last ${exact(room)}`, color: "ink", count: room, rankAt: (at) => depth - room + at });
    this.#showPanels(samples, depth, [
      this.#loads,
      this.#isNear(),
      this.#panels.map(({ picture }) => picture.width),
      themeOf(state),
      devicePixelRatio,
    ]);
  }

  #moveTo(cursor: number): void {
    const rows = this.#values!.length;
    if (cursor > rows) throw new RangeError(`the file has ${counted(rows, "row")}, got ${exact(cursor)}`);
    this.store.update({ depth: Math.max(rows, this.store.state.depth), cursor });
  }

  readonly #showPanels = onChange((samples: (Sample | undefined)[], depth: number, _look: unknown[]) => {
    this.#panels.forEach(({ figure, name, remark, picture }, index) => {
      const sample = samples[index];
      figure.hidden = !sample;
      if (!sample) return;
      setText(name, sample.name);
      setText(
        remark,
        index < MOST_POLICIES
          ? `keeps ${exact(sample.count)} of ${counted(depth, "row")}`
          : `in the same room as ${policyOf(this.store.state)}`,
      );
      const span = sample.count ? `, from rank ${exact(sample.rankAt(0))} to ${exact(sample.rankAt(sample.count - 1))}` : "";
      picture.canvas.ariaLabel = `The whole series, with the ${counted(sample.count, "point")} that “${sample.name}” keeps${span}.`;
      if (this.#isNear() && picture.width > 0) this.#draw(picture, sample, depth);
    });
  });

  readonly #measure = onChange((columns: number, _loads: number) => {
    const values = this.#values!;
    const [lows, highs] = [Array<number>(columns).fill(Infinity), Array<number>(columns).fill(-Infinity)];
    for (let rank = 0; rank < values.length; rank++) {
      const [column, value] = [Math.floor(((rank + 0.5) * columns) / values.length), values[rank]!];
      if (value < lows[column]!) lows[column] = value;
      if (value > highs[column]!) highs[column] = value;
    }
    this.#outline = { lows, highs, low: Math.min(...lows), high: Math.max(...highs) };
  });

  #draw(picture: Picture, sample: Sample, depth: number): void {
    const [context, values] = [picture.begin(), this.#values!];
    const [left, top, bottom] = [Math.round(picture.height * 0.32), 8, picture.height * 0.84];
    const width = picture.width - left - 4;
    this.#measure(width, this.#loads);
    const { lows, highs, low, high } = this.#outline;
    context.fillStyle = picture.color("muted");
    if (low > high) return context.fillText("This column has no numbers.", 0, picture.height / 2);
    const x = (rank: number): number => left + ((rank + 0.5) * width) / values.length;
    const y = (value: number): number => bottom - (high > low ? (value - low) / (high - low) : 0.5) * (bottom - top);
    context.fillText("rank 0", left, picture.height * 0.94);
    context.textAlign = "right";
    context.fillText(exact(values.length - 1), left + width, picture.height * 0.94);
    for (const value of [low, high]) context.fillText(AXIS_LABEL.format(value), left - 8, y(value), left - 8);

    const trace = (color: string, points: [number, number][]): void => {
      context.beginPath();
      for (const point of points) context.lineTo(...point);
      context.strokeStyle = context.fillStyle = picture.color(color);
      context.stroke();
    };
    context.lineJoin = "bevel";
    trace(
      "faint",
      lows.flatMap((least, column) =>
        least === Infinity ? [] : [least, highs[column]!].map((value): [number, number] => [left + column + 0.5, y(value)]),
      ),
    );
    if (depth < values.length) context.fillRect(x(depth - 0.5), top, 1, bottom - top);

    const shown = Math.min(sample.count, MOST_POINTS);
    const ranks = Array.from({ length: shown }, (_, index) =>
      sample.rankAt(Math.round((index * (sample.count - 1)) / (shown - 1 || 1))),
    );
    const points = ranks
      .filter((rank) => !Number.isNaN(values[rank]))
      .map((rank): [number, number] => [x(rank), y(values[rank]!)]);
    trace(sample.color, points);
    const radius = shown > width / 3 ? 1 : 2.5;
    for (const [across, down] of points) {
      context.beginPath();
      context.arc(across, down, radius, 0, 2 * Math.PI);
      context.fill();
    }
  }
}

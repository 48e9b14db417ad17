// The policy that is being pointed at, in a chart or in the table. Every chart brings its line forward.
import type { Layout } from "dripstone/plot";
import { onLookAway } from "../../charts/look-away.js";
import type { Picture } from "../../charts/picture.js";
import type { Store } from "../../state/store.js";

/** In pixels: how near a line a pointer must be. */
const REACH = 16;

export class Highlight {
  #place: number | undefined;

  constructor(private readonly store: Store) {}

  /** Its place among the policies. A lone policy has nothing to stand out from. */
  get place(): number | undefined {
    const count = this.store.state.policies.length;
    return count > 1 && this.#place !== undefined && this.#place < count ? this.#place : undefined;
  }

  followChart(picture: Picture): void {
    const point = ({ offsetX, offsetY }: PointerEvent): void =>
      this.#set(picture.layout && lineAt(picture.layout, offsetX, offsetY));
    for (const type of ["pointermove", "pointerdown"] as const) picture.canvas.addEventListener(type, point);
    onLookAway(picture.canvas, () => this.#set(undefined));
  }

  /** The keyboard can reach the row too. */
  followRow(row: HTMLElement, place: number): void {
    row.tabIndex = 0;
    for (const type of ["pointermove", "focus"]) row.addEventListener(type, () => this.#set(place));
    for (const type of ["pointerleave", "blur"]) row.addEventListener(type, () => this.#set(undefined));
  }

  #set(place: number | undefined): void {
    if (place === this.#place) return;
    this.#place = place;
    this.store.redraw();
  }
}

/** The policy whose line is nearest to a point, if any is within reach. */
function lineAt({ charts, lines }: Layout, x: number, y: number): number | undefined {
  let [nearest, least]: [number | undefined, number] = [undefined, REACH];
  for (const { chart, policy, rows } of lines) {
    const column = Math.round(x - charts[chart]!.left);
    for (let offset = -REACH; offset <= REACH; offset++) {
      const distance = Math.hypot(offset, (rows[column + offset] ?? NaN) - y);
      if (distance < least) [nearest, least] = [policy, distance];
    }
  }
  return nearest;
}

// Notices a number such as -9999 that an instrument writes when it has no reading.
import type { Note } from "../notes.js";
import { Tally } from "../tally.js";

const USUAL = new Set([
  99, 99.9, 99.99, 127, 999, 999.9, 999.99, 9999, 9999.9, 99999, 999999, 32767, 32768, 65535, 1e20, 1e30, 9.96921e36,
]);

export class Sentinels {
  readonly #met = new Map<number, Tally>();
  /** Of the other values. */
  #least = Infinity;
  #greatest = -Infinity;

  add(value: number, line: number): void {
    if (value >= this.#least && value <= this.#greatest) return;
    if (USUAL.has(Math.abs(value)))
      return this.#met
        .set(value, this.#met.get(value) ?? new Tally())
        .get(value)!
        .add(line);
    this.#least = Math.min(this.#least, value);
    this.#greatest = Math.max(this.#greatest, value);
  }

  /** One for each that is further from the other values than they are from one another. */
  notes(): Note[] {
    return [...this.#met].flatMap(([value, tally]) => {
      const gap = Math.max(this.#least - value, value - this.#greatest);
      if (gap === Infinity || gap <= Math.max(this.#greatest - this.#least, Math.abs(value) / 2)) return [];
      const notes = tally.notes(
        "cell",
        (cells) => `took ${value} as a value in ${cells}, though it often marks a missing one`,
        "missing",
      );
      return notes.map((note) => ({ ...note, offers: [String(value)] }));
    });
  }
}

// Notices steps that start over, as when a log holds two runs, or one that was resumed from a checkpoint.
import type { Note } from "../notes.js";
import { Tally } from "../tally.js";

export class Restarts {
  #previous = NaN;
  readonly #falls = new Tally();
  readonly #rises = new Tally();

  add(step: number, line: number): void {
    if (step < this.#previous) this.#falls.add(line);
    if (step > this.#previous) this.#rises.add(line);
    this.#previous = step;
  }

  /** In a log that is newest first, it is the rises that are restarts. */
  notes(): Note[] {
    const restarts = this.#falls.count <= this.#rises.count ? this.#falls : this.#rises;
    return restarts.notes("time", (times) => `mixed what may be several runs: the steps start over ${times}`, "where", "pool");
  }
}

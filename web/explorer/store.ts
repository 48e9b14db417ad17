import { fromQuery, toQuery, type Problems } from "./address.js";
import { AddressHistory } from "./history.js";
import { changed, type State } from "./state.js";

/** Brings one part of the page up to date. */
export type View = (state: State) => void;

const MEASURE = "dripstone:draw";
/** The browser keeps every measure until told not to. */
const MOST_MEASURES = 2000;

/** Holds the state, and redraws the views at most once a frame however fast input comes. */
export class Store {
  state: State;
  /** What was wrong with the address, until the next change. */
  problems: Problems;
  readonly #views: View[] = [];
  readonly #history = new AddressHistory(() => {
    ({ state: this.state, problems: this.problems } = fromQuery(location.search));
    this.redraw();
  });
  #frameAsked = false;
  #measures = 0;

  constructor() {
    ({ state: this.state, problems: this.problems } = fromQuery(location.search));
  }

  add(view: View): void {
    this.#views.push(view);
  }

  /** Throws the reason, and changes nothing, if the change is not allowed. */
  update(change: Partial<State>): void {
    const before = toQuery(this.state);
    const hadProblems = Object.keys(this.problems).length > 0;
    this.state = changed(this.state, change);
    this.problems = {};
    const after = toQuery(this.state);
    if (after !== before || hadProblems) this.#history.write(after);
    this.redraw();
  }

  redraw(): void {
    if (this.#frameAsked) return;
    this.#frameAsked = true;
    requestAnimationFrame(() => {
      this.#frameAsked = false;
      const start = performance.now();
      for (const view of this.#views) view(this.state);
      if (++this.#measures % MOST_MEASURES === 0) performance.clearMeasures(MEASURE);
      performance.measure(MEASURE, { start });
    });
  }
}

import { fromAddress, toAddress } from "./address.js";
import { AddressHistory } from "./address-history.js";
import { changed, type Change, type Screen, type State } from "./state.js";

/** Brings one part of the page up to date. */
export type View = (state: State) => void;

/** Holds the state, and redraws the views that are on screen, at most once a frame however fast input comes. */
export class Store {
  state: State;
  /** What was wrong with the address. */
  problems: string[];
  readonly #views: { view: View; part: Element }[] = [];
  readonly #history = new AddressHistory(() => {
    ({ state: this.state, problems: this.problems } = fromAddress(location));
    this.redraw();
  });
  readonly #results = new Map<Screen, (state: State) => Change>();
  #frameAsked = false;

  constructor() {
    ({ state: this.state, problems: this.problems } = fromAddress(location));
  }

  /** The view is left alone while its part of the page is hidden. */
  add(view: View, part: Element = document.body): void {
    this.#views.push({ view, part });
  }

  /** Has a screen hand its result to the next, whichever way the user leaves. */
  carryFrom(screen: Screen, result: (state: State) => Change): void {
    this.#results.set(screen, result);
  }

  /** The state that a change would lead to. */
  after(change: Change, from = this.state): State {
    const isLeaving = (change.screen ?? from.screen) !== from.screen;
    const carried = isLeaving ? this.#results.get(from.screen)?.(from) : undefined;
    return changed(from, { ...carried, ...change });
  }

  /** Throws the reason, and changes nothing, if the change is not allowed. `from` may be an earlier state. */
  update(change: Change, from = this.state): void {
    const before = toAddress(this.state);
    this.state = this.after(change, from);
    const after = toAddress(this.state);
    if (after !== before) this.#history.write(after);
    this.redraw();
  }

  /** Makes a change that the user did not ask for, which is no step in the history. */
  amend(change: Change): void {
    this.state = this.after(change);
    this.#history.amend(toAddress(this.state));
    this.redraw();
  }

  /** Makes a change that leads to another screen, and takes the eye and the keyboard there. */
  go(screen: Screen, change: Change = {}): void {
    this.update({ ...change, screen });
    this.drawNow();
    document.getElementById(screen)!.focus({ preventScroll: true });
    scrollTo({ top: 0 });
  }

  redraw(): void {
    if (this.#frameAsked) return;
    this.#frameAsked = true;
    requestAnimationFrame(() => {
      this.#frameAsked = false;
      this.drawNow();
    });
  }

  drawNow(): void {
    for (const { view, part } of this.#views) if (!part.closest("[hidden]")) view(this.state);
  }
}

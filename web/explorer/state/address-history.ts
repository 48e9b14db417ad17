/** Safari refuses more than a hundred changes of address in thirty seconds. */
const LULL_MS = 350;
const PAUSE_MS = 800;

/**
 * Writes the address, with one history entry for each gesture. A gesture is all that is done to one control without
 * a pause: a drag, a spell of typing or scrolling, a run of presses.
 */
export class AddressHistory {
  /** What the user is working, and what they were at the last change. */
  #control: EventTarget | null = null;
  #gesture: { control: EventTarget | null; lastChange: number } | undefined;
  #pointerDownAt: number | undefined;
  #waiting: { address: string; isNewEntry: boolean } | undefined;
  /** Runs for a while after each change. A write takes about a frame, so a gesture's later ones wait for a lull. */
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(onTravel: () => void) {
    for (const type of ["pointerdown", "keydown", "wheel", "input"])
      addEventListener(
        type,
        ({ target }) => (this.#control = target instanceof HTMLCanvasElement ? target.parentElement : target),
        { capture: true, passive: true },
      );
    addEventListener("pointerdown", () => (this.#pointerDownAt ??= performance.now()), true);
    for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => (this.#pointerDownAt = undefined), true);
    addEventListener("popstate", () => {
      this.#waiting = this.#gesture = undefined;
      onTravel();
    });
  }

  write(address: string): void {
    const [gesture, now] = [this.#gesture, performance.now()];
    // Holding still in a drag is no pause.
    const goesOn = gesture?.control === this.#control && (this.#pointerDownAt ?? now) - gesture.lastChange < PAUSE_MS;
    this.#gesture = { control: this.#control, lastChange: now };
    if (!goesOn) this.#flush();
    this.#waiting = { address, isNewEntry: !goesOn || Boolean(this.#waiting?.isNewEntry) };
    if (!goesOn || this.#timer === undefined) this.#flush();
    else this.#awaitLull();
  }

  /** Rewrites the latest entry. */
  amend(address: string): void {
    this.#waiting = { address, isNewEntry: Boolean(this.#waiting?.isNewEntry) };
    this.#flush();
  }

  #awaitLull(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#flush(), LULL_MS);
  }

  #flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (!this.#waiting) return;
    this.#awaitLull();
    try {
      history[this.#waiting.isNewEntry ? "pushState" : "replaceState"](null, "", this.#waiting.address);
      this.#waiting = undefined;
    } catch {
      // The browser has had too many for now. The timer tries again.
    }
  }
}

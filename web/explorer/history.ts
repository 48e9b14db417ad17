/** Safari refuses more than a hundred changes of address in thirty seconds. */
const REPLACE_EVERY_MS = 350;
const PAUSE_MS = 800;

/** Writes the address, with one history entry for each gesture: a drag, a spell of typing or scrolling, a press. */
export class AddressHistory {
  #inGesture = false;
  #pointerDown = false;
  #lastWrite = 0;
  #waiting: string | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(onTravel: () => void) {
    const on = <Type extends keyof WindowEventMap>(type: Type, listener: (event: WindowEventMap[Type]) => void): void =>
      addEventListener(type, listener, true);
    on("pointerdown", ({ isPrimary }) => {
      this.#pointerDown = true;
      if (isPrimary) this.#endGesture();
    });
    for (const type of ["pointerup", "pointercancel"] as const) {
      on(type, () => {
        this.#pointerDown = false;
        this.flush();
      });
    }
    on("keydown", ({ repeat, target }) => {
      if (!repeat && (target as HTMLInputElement).type !== "text") this.#endGesture();
    });
    on("focusin", () => this.#pointerDown || this.#endGesture());
    addEventListener("change", () => this.#pointerDown || this.#endGesture());
    on("popstate", () => {
      [this.#waiting, this.#inGesture] = [undefined, false];
      onTravel();
    });
  }

  write(query: string): void {
    if (query === (this.#waiting ?? location.search)) return;
    if (!this.#pointerDown && performance.now() - this.#lastWrite > PAUSE_MS) this.#endGesture();
    this.#lastWrite = performance.now();
    if (this.#inGesture) {
      this.#waiting = query;
      this.#timer ??= setTimeout(() => this.flush(), REPLACE_EVERY_MS);
    } else {
      this.#inGesture = true;
      history.pushState(null, "", query);
    }
  }

  flush(): void {
    if (this.#waiting !== undefined) history.replaceState(null, "", this.#waiting);
    clearTimeout(this.#timer);
    this.#waiting = this.#timer = undefined;
  }

  #endGesture(): void {
    this.flush();
    this.#inGesture = false;
  }
}

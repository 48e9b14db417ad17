import type { Series } from "../index.js";

/** In milliseconds. */
const INTERVAL = 250;

/** Notices when a `Series` has been added to. A series tells nobody, so that adding stays cheap, and so this polls. */
export class SeriesWatcher {
  #timer: ReturnType<typeof setInterval> | undefined;

  constructor(private readonly onChange: () => void) {}

  /** Until it is stopped, reports that any `Series` among these differs from how it is now. Saved ones never change. */
  watch(given: unknown[]): void {
    const watched = given.filter(isSeries);
    const state = (): string => JSON.stringify(watched.map((series) => series.summary()));
    const drawn = state();
    if (watched.length > 0) this.#timer = setInterval(() => !document.hidden && state() !== drawn && this.onChange(), INTERVAL);
  }

  stop(): void {
    clearInterval(this.#timer);
  }
}

/** By its shape, since a page may hold two copies of the package. */
function isSeries(value: unknown): value is Series {
  return typeof (value as Partial<Series> | undefined)?.summary === "function";
}

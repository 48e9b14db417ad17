import { getHeapStatistics, setFlagsFromString } from "node:v8";

/** What is kept may fill this share of Node's heap. The rest is for saving and printing it. */
const SHARE_OF_HEAP = 0.75;
/** V8 counts this towards its limit, but keeps nothing there for long. */
const LARGEST_NURSERY = 48 * 2 ** 20;

/** Left alone, V8 doubles its nursery as a run goes on, and memory would creep up with the input. */
export function holdNursery(hold: boolean): void {
  setFlagsFromString(`--semi-space-growth-factor=${hold ? 1 : 2}`);
}

/** The size of Node's heap in MB, if it is too full to go on. */
export function fullHeap(): number | undefined {
  const { used_heap_size: used, heap_size_limit } = getHeapStatistics();
  const limit = heap_size_limit - LARGEST_NURSERY;
  // Once this much is kept, a small nursery saves little, and collecting it takes most of the time.
  if (used > 2 * LARGEST_NURSERY) holdNursery(false);
  return used > SHARE_OF_HEAP * limit ? Math.round(limit / 2 ** 20) : undefined;
}

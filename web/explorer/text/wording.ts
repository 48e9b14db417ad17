// Numbers as the page says them.
import { formatCount, formatDuration } from "dripstone";

const THREE_FIGURES = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });
/** A loose bound can be past the safe integers. */
const UNCOUNTABLE = "over 9 quadrillion";

const isRound = (count: number): boolean => Number(count.toPrecision(3)) === count;

export function exact(count: number): string {
  return count > Number.MAX_SAFE_INTEGER ? UNCOUNTABLE : formatCount(count, { exact: true });
}

/** In words where they lose nothing: `1.2 billion`. */
export function exactBriefly(count: number): string {
  return isRound(count) && count <= Number.MAX_SAFE_INTEGER ? formatCount(count) : exact(count);
}

/** Where room is short. What is rounded says so: `≈1.23 billion`. */
export function rough(count: number): string {
  if (count > Number.MAX_SAFE_INTEGER) return UNCOUNTABLE;
  const words = formatCount(count);
  return isRound(count) || words === exact(count) ? words : `≈${words}`;
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${exactBriefly(count)} ${count === 1 ? noun : plural}`;
}

/** A stretch of the stream: `63 observations`, or with an interval `10 min`. */
export function span(count: number, every: number | undefined): string {
  return every === undefined ? counted(count, "observation") : formatDuration(count * every);
}

/** A spacing, a length or an age: `897`, or with an interval `897 (2.5 h)`. */
export function withTime(count: number, every: number | undefined): string {
  return every === undefined ? exactBriefly(count) : `${exactBriefly(count)} (${formatDuration(count * every)})`;
}

/** A depth, as seen from the depth `now`: `at depth 897`, or with an interval `3 days ago`, `now` or `in 2 h`. */
export function when(depth: number, now: number, every: number | undefined): string {
  if (every === undefined) return `at depth ${exactBriefly(depth)}`;
  if (depth === now) return "now";
  const distance = formatDuration(Math.abs(depth - now) * every);
  return depth < now ? `${distance} ago` : `in ${distance}`;
}

/** A heading for one observation, as seen from the depth `now`: `Rank 897`, or with an interval `7 days ago (rank 897)`. */
export function observation(rank: number, now: number, every: number | undefined): string {
  if (every === undefined) return `Rank ${exactBriefly(rank)}`;
  const arrival = rank < now ? when(rank, now, every) : `Due ${when(rank + 1, now, every)}`;
  return `${arrival} (rank ${exactBriefly(rank)})`;
}

/** A gap for a table. */
export function gapCell(gap: number, every: number | undefined): string {
  if (gap === 0 || gap === Infinity) return gap === 0 ? "none" : "no limit";
  return every === undefined ? rough(gap) : formatDuration(gap * every);
}

export function threeFigures(value: number): string {
  return THREE_FIGURES.format(value);
}

/** `25%`, or `4 ×`. */
export function ratio(value: number): string {
  if (value === Infinity) return "no limit";
  return value < 1 ? `${threeFigures(100 * value)}%` : `${value < 1000 ? threeFigures(value) : rough(Math.round(value))} ×`;
}

/** A gap as a share of its age: `25% of its age`, or `4 × its age`. */
export function ofAge(value: number): string {
  return `${ratio(value)} ${value < 1 ? "of " : ""}its age`;
}

export function bytes(count: number): string {
  const units = [count === 1 ? "byte" : "bytes", "kB", "MB", "GB", "TB", "PB", "EB"];
  const power = count < 10_000 ? 0 : Math.min(units.length - 1, Math.floor(Math.log10(count) / 3));
  return `${power === 0 ? exact(count) : threeFigures(count / 1000 ** power)} ${units[power]}`;
}

/** What a policy promises about gaps, given its bounds on them. */
export function gapPromise(gap: number, relative: number, every: number | undefined): string {
  if (gap === Infinity) return "There is no limit on how wide a gap can be.";
  if (gap === 0) return "Nothing is dropped, so there are no gaps.";
  return `No gap is wider than ${relative < gap ? ofAge(relative) : span(gap, every)}.`;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

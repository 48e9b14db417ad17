// Numbers as the page says them.
import { formatCount } from "dripstone";

export function exact(count: number): string {
  return formatCount(count, { exact: true });
}

/** In words where they lose nothing: `1.2 billion`. */
export function exactBriefly(count: number): string {
  return formatCount(count, { exact: Number(count.toPrecision(3)) !== count });
}

/** A count that may be past the safe integers, as a loose bound can be. */
export function rough(count: number): string {
  return count > Number.MAX_SAFE_INTEGER ? "over 9 quadrillion" : formatCount(count);
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${rough(count)} ${count === 1 ? noun : plural}`;
}

const THREE_FIGURES = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });

/** A gap as a share of its age: `25% of its age`, or `4 × its age`. */
export function ofAge(ratio: number): string {
  if (ratio < 1) return `${THREE_FIGURES.format(100 * ratio)}% of its age`;
  return `${ratio < 1000 ? THREE_FIGURES.format(ratio) : rough(Math.round(ratio))} × its age`;
}

export function bytes(count: number): string {
  const units = ["bytes", "kB", "MB", "GB", "TB", "PB", "EB"];
  const power = count < 10_000 ? 0 : Math.min(units.length - 1, Math.floor(Math.log10(count) / 3));
  return `${power === 0 ? exact(count) : THREE_FIGURES.format(count / 1000 ** power)} ${units[power]}`;
}

/** What a policy promises about gaps, given its bounds on them. */
export function gapPromise(gap: number, relative: number): string {
  if (gap === Infinity) return "No gap is guaranteed.";
  if (gap === 0) return "Nothing is dropped, so there are no gaps.";
  return relative < gap ? `No gap is wider than ${ofAge(relative)}.` : `No gap is wider than ${counted(gap, "observation")}.`;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

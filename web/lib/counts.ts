import { shown, text, whole } from "./check.js";

const UNITS = ["thousand", "million", "billion", "trillion", "quadrillion"];
const SUFFIXES = "kmbtq";
const DECIMAL = /^(\d{1,3}(?:[,_ ]\d{3})+|\d+)(?:\.(\d+))?(?:e([+-]?\d{1,3}))? ?([a-z]*)$/;
const POWER = /^(\d{1,16}) ?(?:\^|\*\*) ?(\d{1,3})(?: ?([+-]) ?(\d{1,16}))?$/;

/**
 * Reads a whole number as people type one: `1e9`, `2^30`, `1,000,000`, `10k` or `1.2 billion`.
 * Nothing is rounded. `name` says what the number is, in the error.
 */
export function parseCount(typed: string, name = "the number"): number {
  const value = exactly(text(typed, name).trim().toLowerCase().replace(/\s+/g, " "));
  if (value === undefined || value < 0n) {
    throw new RangeError(`${name} must be a whole number, such as 1,000,000, 1e9, 2^30 or 10k, got ${shown(typed)}`);
  }
  if (value > Number.MAX_SAFE_INTEGER) throw new RangeError(`${name} must be at most 9,007,199,254,740,991, got ${shown(typed)}`);
  return Number(value);
}

function exactly(typed: string): bigint | undefined {
  const [, base, exponent = "", sign, offset = "0"] = POWER.exec(typed) ?? [];
  if (base) return BigInt(base) ** BigInt(exponent) + (sign === "-" ? -1n : 1n) * BigInt(offset);

  const [, digits, fraction = "", power = "0", unit = ""] = DECIMAL.exec(typed) ?? [];
  const thousands = unit ? (unit.length === 1 ? SUFFIXES : UNITS).indexOf(unit) + 1 : 0;
  if (!digits || (unit && !thousands)) return undefined;
  // Much of the world writes a thousand as 1.000.
  if (fraction.length === 3 && !unit && power === "0") return undefined;
  const mantissa = BigInt(digits.replace(/\D/g, "") + fraction);
  const shift = Number(power) + 3 * thousands - fraction.length;
  const scale = 10n ** BigInt(Math.abs(shift));
  return shift >= 0 ? mantissa * scale : mantissa % scale === 0n ? mantissa / scale : undefined;
}

/** A whole number for a sentence: `1,024`, and from ten million on `1.23 billion`, unless `exact`. */
export function formatCount(count: number, { exact = false }: { exact?: boolean } = {}): string {
  if (whole(count, "the count") < 1e7 || exact) return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
  const rounded = Number(count.toPrecision(3));
  const thousands = Math.floor((String(rounded).length - 1) / 3);
  return `${rounded / 1000 ** thousands} ${UNITS[thousands - 1]}`;
}

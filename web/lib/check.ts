// Checks on what JavaScript callers pass. Limits that depend on the policy are checked in Rust.

/** A value as an error message shows it. */
export function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value) return Array.isArray(value) ? "an array" : "an object";
  return String(value);
}

/** Refuses all but a whole number from 0 to 2^53 − 1. */
export function whole(value: unknown, name: string): number {
  if (Number.isSafeInteger(value) && (value as number) >= 0) return value as number;
  const rule = `a whole number from 0 to ${Number.MAX_SAFE_INTEGER}`;
  throw new (typeof value === "number" ? RangeError : TypeError)(`${name} must be ${rule}, got ${shown(value)}`);
}

export function finite(value: unknown, name: string): number {
  if (Number.isFinite(value)) return value as number;
  throw new (typeof value === "number" ? RangeError : TypeError)(`${name} must be a finite number, got ${shown(value)}`);
}

export function text(value: unknown, name: string): string {
  if (typeof value === "string") return value;
  throw new TypeError(`${name} must be a string, got ${shown(value)}`);
}

export function list(value: unknown, name: string): unknown[] {
  if (Array.isArray(value)) return value;
  throw new TypeError(`${name} must be an array, got ${shown(value)}`);
}

export function record(value: unknown, name: string): Record<string, unknown> {
  if (typeof value === "object" && value && !Array.isArray(value)) return value as Record<string, unknown>;
  throw new TypeError(`${name} must be an object, got ${shown(value)}`);
}

export function flag(value: unknown, name: string): boolean {
  if (typeof value === "boolean") return value;
  throw new TypeError(`${name} must be true or false, got ${shown(value)}`);
}

export function oneOf<const Word extends string>(value: unknown, name: string, words: readonly Word[]): Word {
  if (words.includes(value as Word)) return value as Word;
  const rule = words.map((word) => `"${word}"`).join(" or ");
  throw new (typeof value === "string" ? RangeError : TypeError)(`${name} must be ${rule}, got ${shown(value)}`);
}

export function callback<F>(value: F, name: string): F {
  if (value === undefined || typeof value === "function") return value;
  throw new TypeError(`${name} must be a function, got ${shown(value)}`);
}

/** Refuses a misspelled option, which would otherwise be ignored. */
export function options<T extends object>(value: T, name: string, known: (keyof T & string)[]): T {
  const unknown = Object.keys(record(value, `${name}: the options`)).find((key) => !(known as string[]).includes(key));
  if (unknown !== undefined) throw new TypeError(`${name}: unknown option ${shown(unknown)}; use ${known.join(", ")}`);
  return value;
}

export function bytes(value: unknown, name: string): Uint8Array {
  // By tag, so that bytes from another realm pass.
  const tag = Object.prototype.toString.call(value);
  if (tag === "[object Uint8Array]") return value as Uint8Array;
  if (tag === "[object ArrayBuffer]") return new Uint8Array(value as ArrayBuffer);
  throw new TypeError(`${name} must be a Uint8Array or an ArrayBuffer, got ${shown(value)}`);
}

import { finite, text } from "./check.js";
import { wasm } from "./engine/policy.js";

/**
 * The milliseconds in a duration such as `10s`, `1.5 h`, `2 years` or `1h 30m`. `m` is a minute, a year is
 * 365.25 days and a month is a twelfth of that. `name` says what the duration is, in the error.
 */
export function parseDuration(typed: string, name = "the duration"): number {
  return parsed(wasm.parse_duration, typed, name);
}

/** The bytes in a size such as `4096`, `4 KiB` or `1.5 MB`. `kB` and `KB` are 1,000 bytes, and `KiB` is 1,024. */
export function parseBytes(typed: string, name = "the size"): number {
  return parsed(wasm.parse_bytes, typed, name);
}

/** Milliseconds for a sentence, to two figures or more: `26 min`, `1.5 h`, `3 days`. */
export function formatDuration(milliseconds: number): string {
  if (finite(milliseconds, "the duration") < 0) throw new RangeError(`the duration must be at least 0, got ${milliseconds}`);
  return wasm.format_duration(milliseconds);
}

function parsed(parse: (typed: string) => number, typed: string, name: string): number {
  text(typed, name);
  try {
    return parse(typed);
  } catch (error) {
    // eslint-disable-next-line preserve-caught-error -- it is the same error under the caller's name for the value
    throw new RangeError((error as Error).message.replace(/^a \w+/, () => name));
  }
}

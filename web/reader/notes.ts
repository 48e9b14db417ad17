/** What a user can set to settle a doubt. The command has a flag for each, and the explorer a control. */
export type Setting = "format" | "delimiter" | "header" | "skip" | "encoding" | "keepEmpty" | "quotes" | SummarySetting;
type SummarySetting = "time" | "step" | "value" | "every" | "maxJump" | "timeUnit" | "dateOrder" | "decimal" | SelectionSetting;
type SelectionSetting = "where" | "pool" | "missing" | "onlyNewer" | "sum";

/** Something that the reader assumed or left out. It is a warning, unless it is a `detail`. */
export interface Note {
  text: string;
  settings: Setting[];
  /** Values of the first setting, any of which would settle the matter. */
  offers?: string[];
  /** It tells of what is ordinary, and is shown only on request. */
  detail?: true;
}

/** Input that cannot be read without a guess that might be wrong. */
export class InputError extends Error implements Note {
  readonly settings: Setting[];
  offers: string[] = [];

  constructor(
    readonly text: string,
    ...settings: Setting[]
  ) {
    super(text);
    this.settings = settings;
  }

  offering(offers: string[]): this {
    this.offers = offers;
    return this;
  }
}

const LONGEST_EXCERPT = 40;
export const MOST_EXCERPTS = 8;

/** A user's text in a message: quoted, on one line, and cut short. */
export function excerpt(text: string): string {
  // A control character is written as an escape, which takes up to six.
  let length = Math.min(text.length, LONGEST_EXCERPT);
  while (JSON.stringify(text.slice(0, length)).length > LONGEST_EXCERPT + 2) length--;
  return JSON.stringify(length < text.length ? `${text.slice(0, length)}…` : text);
}

/** The first few of a list. */
export function excerpts(texts: string[]): string {
  const more = texts.length - MOST_EXCERPTS;
  return texts.slice(0, MOST_EXCERPTS).map(excerpt).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** The library's refusal of a record, as when a policy has no room for more, as an error in the input. Other errors go on. */
export function refusalAt(line: number, error: unknown, ...settings: Setting[]): InputError {
  if (error instanceof RangeError)
    return new InputError(`line ${line}: ${error.message}; use a policy with more room`, ...settings);
  throw error;
}

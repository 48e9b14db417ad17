/** What a user can set to settle a doubt. The command has a flag for each, and the explorer a control. */
export type Setting = "format" | "delimiter" | "header" | "skip" | "encoding" | "keepEmpty" | "quotes" | SummarySetting;
type SummarySetting = "time" | "value" | "every" | "maxJump" | "timeUnit" | "dateOrder" | "decimal";

/** Something that the reader assumed or left out. */
export interface Note {
  text: string;
  settings: Setting[];
}

/** Input that cannot be read without a guess that might be wrong. */
export class InputError extends Error implements Note {
  readonly settings: Setting[];

  constructor(
    readonly text: string,
    ...settings: Setting[]
  ) {
    super(text);
    this.settings = settings;
  }
}

/** A user's text in a message: quoted, on one line, and cut short. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

/** The library's refusal of a record, as when a policy has no room for more, as an error in the input. Other errors go on. */
export function refusalAt(line: number, error: unknown, ...settings: Setting[]): InputError {
  if (error instanceof RangeError)
    return new InputError(`line ${line}: ${error.message}; use a policy with more room`, ...settings);
  throw error;
}

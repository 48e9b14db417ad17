/** What a user can set to settle a doubt. The command has a flag for each, and the explorer a control. */
export type Setting = "format" | "delimiter" | "header" | "skip" | "encoding" | "keepEmpty" | "quotes";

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

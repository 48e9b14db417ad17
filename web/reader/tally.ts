import { formatCount } from "dripstone";
import type { Note, Setting } from "./notes.js";

/** How often something was met, and where first. */
export class Tally {
  count = 0;
  firstLine = 0;
  firstText = "";

  add(line: number, text = "", count = 1): void {
    if (this.count === 0) [this.firstLine, this.firstText] = [line, text];
    this.count += count;
  }

  clone(): Tally {
    return Object.assign(new Tally(), this);
  }

  /** No note if it was never met. `sentence` is given the count with its noun, as in "3 empty rows". */
  notes(noun: string, sentence: (counted: string) => string, ...settings: Setting[]): Note[] {
    if (this.count === 0) return [];
    return [
      { text: `${sentence(counted(this.count, noun))}, ${this.count === 1 ? "at" : "from"} line ${this.firstLine}`, settings },
    ];
  }

  /** The same, for what is ordinary. */
  details(...parts: Parameters<Tally["notes"]>): Note[] {
    return this.notes(...parts).map((note) => ({ ...note, detail: true }));
  }
}

export function counted(count: number, noun: string): string {
  return `${formatCount(count, { exact: true })} ${noun}${count === 1 ? "" : "s"}`;
}

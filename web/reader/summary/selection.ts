// Takes only the records that meet the user's conditions.
import { columnCalled } from "../guess/columns.js";
import { excerpt, excerpts, InputError, MOST_EXCERPTS } from "../notes.js";
import { textAt, type Column, type Fields } from "./fields.js";
import type { Condition } from "./settings.js";

/** A `COLUMN=TEXT` as its two parts. */
export function parseCondition(typed: string): [column: string, text: string] {
  const at = typed.indexOf("=");
  if (at < 1) throw new InputError(`a condition must be COLUMN=TEXT, got ${excerpt(typed)}`, "where");
  return [typed.slice(0, at), typed.slice(at + 1).trim()];
}

export class Selection {
  readonly conditions: Condition[];
  /** Some of what the records that were passed over had, in the column that ruled them out. */
  readonly #seen = new Set<string>();

  /** The conditions that were `kept` from earlier input still hold, and cannot be changed. */
  constructor(typed: string[], columns: Column[], kept: Condition[]) {
    const known = [...columns, ...kept.map(({ column }) => column)];
    const given = new Map<string, Condition>();
    for (const [called, text] of typed.map(parseCondition)) {
      const column = columnCalled(called, known, "where");
      given.set(column.name, { column, texts: [...(given.get(column.name)?.texts ?? []), text] });
    }
    const spelt = (texts: string[]): string => JSON.stringify([...new Set(texts)].sort());
    for (const { column, texts } of kept) {
      if (spelt(given.get(column.name)?.texts ?? texts) !== spelt(texts))
        throw new InputError(`the earlier records were those whose ${excerpt(column.name)} is ${excerpts(texts)}`, "where");
      given.delete(column.name);
    }
    this.conditions = [...kept, ...given.values()];
  }

  takes(fields: Fields): boolean {
    for (const { column, texts } of this.conditions) {
      const text = textAt(fields, column).trim();
      if (texts.includes(text)) continue;
      if (this.#seen.size < MOST_EXCERPTS) this.#seen.add(`${column.name}=${text}`);
      return false;
    }
    return true;
  }

  /** For when it took none. */
  refusal(): InputError {
    const seen = [...this.#seen];
    return new InputError(`no record meets the condition; there are such as ${excerpts(seen)}`, "where").offering(seen);
  }
}

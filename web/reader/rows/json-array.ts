// A file that is one JSON array, read as if it were JSON Lines.
import { parseJson, type Settings } from "../layout.js";
import { InputError } from "../notes.js";
import { RECIPES } from "../recipes.js";
import { NAMED } from "../guess/format.js";

/** Whether a sample begins one JSON value that holds all the records. A line of JSON Lines may be an array too. */
export function isOneJsonValue(sample: string, { format, delimiter, name = "", earlier }: Settings): boolean {
  if (format ?? delimiter) return false;
  const [first = "", second] = sample.trim().split(/[\r\n]+/, 2);
  if (parseJson(first) === undefined) return /^(\{\s*$|\[\s*($|[[{]))/.test(first);
  if (second !== undefined || NAMED.jsonl.test(name)) return false;
  return /^\[\s*[[{]/.test(first) || (!earlier && /^\[|\[\s*[[{]/.test(first));
}

/** An item that is a bare number gets the key `value`. */
export function itemsAsLines(text: string): string {
  const items = parseJson(text);
  if (items === undefined) throw new InputError("the input begins as JSON, but is not valid", "format");
  if (!Array.isArray(items))
    throw new InputError(
      `the input is one JSON object; take the list of records out of it, as in: ${RECIPES.nestedArray}`,
      "format",
    );
  return items.map((item: unknown) => `${JSON.stringify(typeof item === "object" && item ? item : { value: item })}\n`).join("");
}

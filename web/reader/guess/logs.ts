// Logs whose numbers have no column of their own, so that the number at one place may mean something else on each line.
import { InputError } from "../notes.js";
import { FOR_MESSAGES, RECIPES } from "../recipes.js";
import { kindOf } from "./kinds.js";
import { most } from "./sample.js";

export function refuseLog(rows: string[][], delimiter: string): void {
  if (most(rows, (cells) => /(^| )\w+=\S.* \w+=/.test(cells.join(" "))))
    throw new InputError(`the input is logfmt; convert it with a line such as: ${RECIPES.logfmt}`, "value");
  // The first word may be a level, which changes while the message does not.
  const wordings = rows.map((cells) => cells.filter((cell) => kindOf(cell) === "word").slice(1));
  if (delimiter === " " && most(wordings, (words) => words.length > 1) && new Set(wordings.map(String)).size > 1)
    throw new InputError(`the lines are messages, so a column is taken only by its number${FOR_MESSAGES}`, "value");
}

// A table whose rows have one cell more than its header. R gives its row labels no heading, and other programs the last column.
import { INDEX_NAME, TIME_NAME } from "./columns.js";
import { kindOf } from "./kinds.js";
import { most } from "./sample.js";

/** Whether the first cell of each row is a label, or undefined if that is unclear. */
export function hasRowLabels(names: string[], rows: string[][]): boolean | undefined {
  const holdsTimes = (column: number): boolean => most(rows, (cells) => kindOf(cells[column] ?? "") === "time");
  const time = names.findIndex((name) => TIME_NAME.test(name));
  if (time >= 0 && holdsTimes(time) !== holdsTimes(time + 1)) return holdsTimes(time + 1);
  const firsts = rows.map(([first = ""]) => first.trim());
  if (new Set(firsts).size < firsts.length) return false;
  const areLabels = firsts.every((first, row) => kindOf(first) === "word" || Number(first) === row + 1);
  return areLabels && !INDEX_NAME.test(names[0]!) && !/name/i.test(names[0]!) ? true : undefined;
}

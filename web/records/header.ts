// Finds the header of a table. docs/command-line.md lists these rules.
import { isValue } from "./kinds.js";
import { best, filled, isComment, isFull, most, type Row, type Table } from "./sample.js";

export function findHeader(table: Table): Row | undefined {
  const { rows, width, valueColumns } = table;
  const first = rows.find((row) => isFull(row, width));
  if (valueColumns.length === 0) return first && isNames(first, table) ? first : undefined;

  const firstRecord = rows.findIndex((row) => isRecord(row, table));
  const above = rows.slice(0, Math.max(0, firstRecord));
  const names = above.filter(
    (row) => isNames(row, table) && valueColumns.some((column) => (row.kinds[column] ?? "blank") !== "blank"),
  );
  const uncommented = names.filter((row) => !isComment(row));
  if (uncommented.length === 0) return names.find((row) => row === above.at(-1) && row.cells.length === width);

  // The row that names most columns, and no others. Of equals, the first of the last run: metadata is above, and units below.
  const named = (row: Row): number => (filled(row) > width ? width - 1 / 2 : filled(row));
  const mostNamed = named(best(uncommented, named)!);
  const equals = uncommented.filter((row) => named(row) === mostNamed);
  return equals.findLast((row, index) => equals[index - 1]?.number !== row.number - 1);
}

/** A record starts with a value, or at least has no word where the others have values. */
function isRecord(row: Row, table: Table): boolean {
  const fits = isValue(row.kinds[0]) || table.valueColumns.every((column) => row.kinds[column] !== "word");
  return fits && isFull(row, table.width) && !isNames(row, table);
}

/** Names are words or numbered columns. A title has one cell, and metadata has a key with a colon. */
export function isNames(row: Row, table: Table): boolean {
  const isTitle = filled(row) === 1 && table.width > 1 && row.kinds[0] !== "blank";
  const isMetadata = row.cells[0]!.trim().endsWith(":") && !row.cells[1]?.trim().endsWith(":") && table.width > 1;
  if (isTitle || isMetadata || (table.valueColumns.length === 0 && recurs(row, table))) return false;
  return !row.kinds.some(isValue) || (isNumbered(row) && differsInKind(row, table));
}

/** Its values are years, dates, 0 and 1, or three or more in even steps. */
function isNumbered({ text, cells, kinds }: Row): boolean {
  const values = kinds.filter(isValue);
  if (values.every((kind) => kind === "year")) return true;
  if (values.length === 1) return /^[,;\t]0$/.test(text);
  const numbers = cells.filter((_, column) => isValue(kinds[column])).map(Number);
  const [start, step] = numbers.length > 2 ? [numbers[0]!, numbers[1]! - numbers[0]!] : [0, 1];
  return (
    values.every((kind) => kind === "time") || (step > 0 && numbers.every((number, index) => number === start + index * step))
  );
}

/** Under its values stand mostly others of another kind, or under one of its labels stand values. */
function differsInKind({ kinds, number }: Row, { rows, valueColumns }: Table): boolean {
  const below = rows.filter((row) => row.number > number);
  const isLabel = (column: number): boolean => !isValue(kinds[column]) && below.every((row) => isValue(row.kinds[column]));
  const pairs = below.flatMap((row) => kinds.map((own, column) => ({ own, under: row.kinds[column] })));
  const valuePairs = pairs.filter(({ own, under }) => isValue(own) && isValue(under));
  // One year among whole numbers may be just another of them.
  const isAlone = kinds.filter(isValue).length === 1;
  const differs = most(valuePairs, ({ own, under }) => own !== under && !(isAlone && under === "whole"));
  return differs || (valuePairs.length > 0 && valueColumns.some(isLabel));
}

/** A word that is found again in its column, apart from its digits, is no name. */
export function recurs({ cells, kinds, number, text }: Row, { rows }: Table): boolean {
  const shape = (cell = ""): string => cell.replace(/\d+/g, "0");
  const others = rows.filter((row) => row.number > number && row.text !== text);
  return cells.some((cell, column) => kinds[column] === "word" && others.some((row) => shape(row.cells[column]) === shape(cell)));
}

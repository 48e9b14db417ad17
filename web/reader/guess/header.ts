// Finds the header of a table. docs/input-files.md lists these rules.
import { isValue } from "./kinds.js";
import { best, filled, isComment, isFull, most, type Row, type Table } from "./sample.js";

export function findHeader(table: Table): Row | undefined {
  const { rows, width, valueColumns } = table;
  const first = rows.find((row) => isFull(row, width));
  if (valueColumns.length === 0) return first && (namesInComment(first, table) ?? (isNames(first, table) ? first : undefined));

  const firstRecord = rows.findIndex((row) => isRecord(row, table));
  const above = rows.slice(0, firstRecord < 0 ? rows.indexOf(first!) + 1 : firstRecord).filter((row) => !isComment(row));
  const names = above.filter(
    (row) => isNames(row, table) && valueColumns.some((column) => (row.kinds[column] ?? "blank") !== "blank"),
  );
  if (names.length === 0) return namesInComment(rows[firstRecord], table);

  // The row that names most columns, and no others. Of equals, the first of the last run: metadata is above, and units below.
  const named = (row: Row): number => (filled(row) > width ? width - 1 / 2 : filled(row));
  const mostNamed = named(best(names, named)!);
  const equals = names.filter((row) => named(row) === mostNamed);
  return equals.findLast((row, index) => equals[index - 1]?.number !== row.number - 1);
}

/** A comment just above the records, with a name for each column. Over words, it must not read as a sentence. */
function namesInComment(record: Row | undefined, table: Table): Row | undefined {
  const row = record && table.rows[table.rows.indexOf(record) - 1];
  const isTerse = table.valueColumns.length > 0 || (table.width > 1 && /^#\S/.test(row?.text ?? ""));
  return row && isComment(row) && row.cells.length === table.width && isTerse && isNames(row, table) ? row : undefined;
}

/** A record starts as the others do, with a word or a value, and has a value where they have one. */
function isRecord(row: Row, table: Table): boolean {
  const startsAlike = row.kinds[0] !== "word" || !table.valueColumns.includes(0);
  const hasValue = isValue(row.kinds[0]) || table.valueColumns.some((column) => isValue(row.kinds[column]));
  const isPadded = row.kinds[0] === "word" && filled(row) === 2 && table.width > 2;
  return startsAlike && hasValue && isFull(row, table.width) && !isPadded && !hasKey(row) && !isNames(row, table);
}

function hasKey({ cells: [first = "", second] }: Row): boolean {
  return first.trim().endsWith(":") && second !== undefined && !second.trim().endsWith(":");
}

/** Names are words or numbered columns. A title has one cell, and metadata has a key with a colon. */
export function isNames(row: Row, table: Table): boolean {
  const isTitle = filled(row) === 1 && table.width > 1 && row.kinds[0] !== "blank";
  if (isTitle || hasKey(row) || (table.valueColumns.length === 0 && recurs(row, table))) return false;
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

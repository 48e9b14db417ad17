// Gives the records of tables and of JSON Lines one shape: named columns of text.
import { InputError } from "../notes.js";
import { parseJson, type Layout } from "../layout.js";
import type { Batch } from "../reader.js";
import { cellsOf } from "../rows/rows.js";
import { refuseLog } from "../guess/logs.js";
import { hasRowLabels } from "../guess/row-labels.js";
import { most } from "../guess/sample.js";

const MOST_COLUMNS = 1000;
const DEEPEST_KEY = 8;

export interface Column {
  name: string;
  /** A table's column from 0, or the keys that lead to a value in JSON. */
  path: (number | string)[];
}

/** The cells of a table's row, or a parsed line of JSON. */
export type Fields = unknown;

/** A record, with the number of its first line and its index among all records. */
export interface Entry {
  fields: Fields;
  line: number;
  index: number;
}

/** Null for a later header. */
export function fieldsOf(batch: Batch, index: number, { format }: Layout): Fields {
  return format === "jsonl" ? parseJson(batch.text(index)) : batch.cells(index);
}

/** Empty if the record has nothing there. */
export function textAt(fields: Fields, { path }: Column): string {
  const cell = Array.isArray(fields) && path.length === 1 && (fields[path[0] as number] as unknown);
  if (typeof cell === "string") return cell;
  let value = fields;
  for (const key of path) value = isContainer(value) && Object.hasOwn(value, key) ? value[key] : undefined;
  return value === undefined || isContainer(value) ? "" : String(value ?? "");
}

/** `byNumber` says that the user counts columns, so their names need not be trusted. */
export function columnsOf(sample: Fields[], layout: Layout, byNumber: boolean): Column[] {
  if (layout.format !== "jsonl") return tableColumns(sample as string[][], layout, byNumber);
  const columns = new Map<string, Column>();
  const visit = (value: unknown, path: string[]): void => {
    if (isContainer(value) && path.length < DEEPEST_KEY) for (const key of Object.keys(value)) visit(value[key], [...path, key]);
    else if (path.length > 0 && columns.size < MOST_COLUMNS) columns.set(path.join("."), { name: path.join("."), path });
  };
  for (const fields of sample) visit(Array.isArray(fields) ? fields.slice(0, MOST_COLUMNS) : fields, []);
  const isList = most(sample, Array.isArray);
  return [...columns.values()].map((column, index) => (isList ? { ...column, name: unnamed(index) } : column));
}

function tableColumns(rows: string[][], { header, delimiter }: Layout, byNumber: boolean): Column[] {
  const names = cellsOf(header ?? "", delimiter).map((name) => name.trim().replace(/^#\s*(?=.)/, ""));
  if (delimiter === " " && names[0] === "#") names.shift();
  if (!byNumber && (header?.includes("=") ?? true)) refuseLog(rows, delimiter);
  if (header !== null && most(rows, (cells) => Boolean(cells[names.length]?.trim()))) {
    const hasLabels = hasRowLabels(names, rows);
    const mayBeDecimalCommas = delimiter === "," && !header.startsWith('"') && !rows.some((cells) => cells.some(hasDecimalPoint));
    if (!byNumber && (mayBeDecimalCommas || hasLabels === undefined)) {
      const doubt = mayBeDecimalCommas ? "as when decimal commas are not quoted" : "and either the first or the last has no name";
      const remedy = "mend the file, or give the column's number";
      throw new InputError(`the rows have more cells than the header's ${names.length}, ${doubt}; ${remedy}`, "value");
    }
    if (hasLabels) names.unshift("");
  }
  const width = Math.min(MOST_COLUMNS, Math.max(names.length, ...rows.map((cells) => cells.length)));
  return Array.from({ length: width }, (_, index) => ({ name: names[index] || unnamed(index), path: [index] }));
}

function hasDecimalPoint(cell: string): boolean {
  return /^\s*-?\d+\.\d{1,2}(\d{2,})?\s*$/.test(cell);
}

function unnamed(index: number): string {
  return `column ${index + 1}`;
}

function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

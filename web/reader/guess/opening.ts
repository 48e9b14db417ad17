// Settles the layout of an input from the settings, the earlier input and the guesses, and says what was assumed.
import { guessFormat, isJson, NAMED } from "./format.js";
import { findHeader, isNames, recurs } from "./header.js";
import { excerpt, InputError, type Note } from "../notes.js";
import { isValue } from "./kinds.js";
import { described, type Layout, type Settings } from "../layout.js";
import { RECIPES } from "../recipes.js";
import { cellsOf, type Quotes } from "../rows/rows.js";
import { isFull, rowsOf, tableOf, withBlanksJoined, type Row, type Table } from "./sample.js";

export interface Opening {
  layout: Layout;
  /** Where the records begin in the sample, and how many cells most of them have. */
  start: number;
  width: number;
  notes: Note[];
}

export function openingOf(text: string, settings: Settings): Opening {
  const sample = withBlanksJoined(text);
  const shape = toldFormat(settings) ?? guessFormat(sample, settings);
  const isTable = shape.format === "csv";
  const table = tableOf(rowsOf(sample, isTable ? shape.delimiter : undefined));
  const found = settings.header === false ? undefined : headerOf(table, isTable, settings);
  const header = settings.earlier ? earlierHeader(table, found, settings) : found;
  const layout: Layout = { ...shape, header: settings.earlier ? settings.earlier.header : (header?.text ?? null) };
  if (!header && settings.earlier?.laterHeader) layout.laterHeader = settings.earlier.laterHeader;
  return { layout, start: header?.next ?? 0, width: table.width, notes: notesOn(layout, table, header, settings) };
}

/** A stray quote is an error only in a file that is surely CSV. */
export function quotesOf({ delimiter, header }: Layout, { quotes, format, name = "" }: Settings): Quotes {
  if (quotes !== undefined) return quotes ? "strict" : "text";
  const isSure = header !== null || format === "csv" || NAMED.table.test(name);
  return isSure && !"\t| ".includes(delimiter) ? "strict" : "loose";
}

/** What the settings say, or else the earlier input. */
export function toldFormat({ format, delimiter, earlier }: Settings): Omit<Layout, "header"> | undefined {
  if (format === "lines" || format === "jsonl") return { format, delimiter: "," };
  if (format === "tsv" || delimiter) return { format: "csv", delimiter: delimiter ?? "\t" };
  return earlier && (format ?? earlier.format) === earlier.format
    ? { format: earlier.format, delimiter: earlier.delimiter }
    : undefined;
}

function headerOf(table: Table, isTable: boolean, { header, skip }: Settings): Row | undefined {
  const [first] = table.rows;
  if (isTable && skip === undefined) return findHeader(table) ?? (header ? (firstFullRow(table) ?? first) : undefined);
  return header || (isTable && first && isNames(first, table)) ? first : undefined;
}

function firstFullRow({ rows, width }: Table): Row | undefined {
  return rows.find((row) => isFull(row, width));
}

/** A later part of a stream may repeat the header or leave it out, but may not have another. */
function earlierHeader(table: Table, found: Row | undefined, { earlier, header }: Settings): Row | undefined {
  const { header: known, delimiter } = earlier!;
  const top = table.rows.filter((row, index) => index === 0 || (found && row.number <= found.number));
  const again = header === false ? undefined : top.find(({ text }) => known !== null && sameNames(text, known, delimiter));
  const isSure = found && (header || (known !== null && table.valueColumns.length > 0 && !found.kinds.some(isValue)));
  if (again || !isSure) return again;
  const before = known === null ? "had none" : `had ${excerpt(known)}`;
  throw new InputError(`this input's header is ${excerpt(found.text)}, but the earlier input ${before}`, "header");
}

function sameNames(one: string, other: string, delimiter: string): boolean {
  const names = (row: string): string => JSON.stringify(cellsOf(row, delimiter).map((cell) => cell.trim()));
  return names(one) === names(other);
}

function notesOn(layout: Layout, table: Table, header: Row | undefined, settings: Settings): Note[] {
  const notes: Note[] = [];
  const note = (text: string, ...settings: Note["settings"]): void => void notes.push({ text, settings });
  const { rows } = table;
  const heading = header ? `under the header ${excerpt(header.text)}` : "with no header";
  notes.push({ text: `read as ${described(layout)}, ${heading}`, settings: ["format", "delimiter", "header"], detail: true });

  const doubt = layout.format === "csv" && settings.header === undefined && !settings.earlier && doubtOn(table, header);
  if (doubt) note(doubt, "header", "skip");
  const titles = header ? rows.indexOf(header) : 0;
  if (titles > 0)
    note(`left out ${titles === 1 ? "a title" : `${titles} rows`} above the header: ${excerpt(rows[0]!.text)}`, "skip");
  if (layout.format === "lines" && rows[0]?.text.trim() === "[")
    note(`this looks like one JSON array; to curate its items, use: ${RECIPES.longArray}`);
  const stray = layout.format === "jsonl" && rows.find((row) => !isJson(row));
  if (stray) note(`${excerpt(stray.text)} is not a JSON object or array, but is taken as a record`, "skip");
  return notes;
}

function doubtOn(table: Table, header: Row | undefined): string | undefined {
  const first = header ? table.rows[table.rows.indexOf(header) + 1] : firstFullRow(table);
  if (header?.kinds.some(isValue)) return "the header holds numbers or dates, so it may really be a record";
  if (header && table.valueColumns.length === 0) return "no column holds numbers or dates, so the header may really be a record";
  if (!first?.kinds.includes("word")) return undefined;
  if (!first.kinds.some(isValue))
    return header && `${excerpt(first.text)} has no number or date, so it may be more of the header, but it is taken as a record`;
  return header || recurs(first, table)
    ? undefined
    : `${excerpt(first.text)} holds a number or a date, so it is taken as a record and not as a header`;
}

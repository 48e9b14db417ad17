// Guesses whether an input is plain lines, JSON Lines or a table. docs/input-files.md lists these rules.
import { findHeader } from "./header.js";
import { isValue } from "./kinds.js";
import { DELIMITER_NAMES, parseJson, type Layout, type Settings } from "../layout.js";
import { best, isComment, most, rowsOf, share, tableOf, type Row } from "./sample.js";

/** Each ending may have a rotation's number or date after it, and `.gz`. */
export const NAMED = {
  table: /\.(csv|tsv|tab|psv)\b[^a-z]*(gz)?$/i,
  jsonl: /\.(jsonl|ndjson)\b[^a-z]*(gz)?$/i,
  log: /\.(log|out|err)\b[^a-z]*(gz)?$/i,
};
/** The share of rows that must be of one width, where no header at the top vouches for them. */
const EVEN = 0.75;
const COMMA_IN_TIMESTAMP = /^[^"]*\d:\d\d:\d\d,\d{3}[ \]|:]/;
const LOG_LEVEL = /\b(TRACE|DEBUG|INFO|NOTICE|WARN|WARNING|ERROR|SEVERE|CRITICAL|FATAL)\b/;
const CLOCK = /\d:\d\d:\d\d/;

export function guessFormat(sample: string, { format, columns, name = "" }: Settings): Omit<Layout, "header"> {
  const lines = rowsOf(sample).filter((line) => !isComment(line));
  const isTold = format === "csv" || NAMED.table.test(name);
  if (!isTold && (NAMED.jsonl.test(name) || most(lines, isJson))) return { format: "jsonl", delimiter: "," };
  const isTable = isTold || columns;
  const isLog = !isTable && (NAMED.log.test(name) || lines.some(({ text }) => text.includes("\r")));
  // The commas of a single column may be decimal, so they must not split it.
  const spaced = columns ? splitAt(" ", sample) : undefined;
  if (!isLog && isNamedColumn(lines)) return { format: "csv", delimiter: spaced?.hasColumns && spaced.isHeaded ? " " : ";" };

  const splits = Object.keys(DELIMITER_NAMES).map((delimiter) => splitAt(delimiter, sample));
  const tables = splits.filter((split) => split.hasColumns && (isTable || isEvident(split, isLog)));
  const delimiter = best(tables, ({ isHeaded, evenness }) => Number(isHeaded) + evenness)?.delimiter;
  if (!delimiter && spaced?.hasColumns) return { format: "csv", delimiter: " " };
  return { format: delimiter || isTable ? "csv" : "lines", delimiter: delimiter ?? (/\.tsv\b/i.test(name) ? "\t" : ",") };
}

interface Split extends Record<"titles" | "records", Row[]> {
  delimiter: string;
  header: Row | undefined;
  /** Whether there is a header, and it stands over numbers or times. */
  isHeaded: boolean;
  hasColumns: boolean;
  evenness: number;
}

function splitAt(delimiter: string, sample: string): Split {
  const table = tableOf(rowsOf(sample, delimiter));
  const header = findHeader(table);
  const rows = table.rows.filter((row) => !isComment(row));
  const titles = rows.filter((row) => header && row.number < header.number);
  const body = rows.slice(titles.length);
  const records = body.filter((row) => row !== header);
  const isHeaded = header !== undefined && table.valueColumns.length > 0;
  const evenness = share(body, (row) => row === header || row.cells.length === table.width);
  const isSplit = ({ cells, text }: Row): boolean => cells.length > 1 && !(delimiter === "," && COMMA_IN_TIMESTAMP.test(text));
  return { delimiter, header, titles, records, isHeaded, evenness, hasColumns: most(body, isSplit) };
}

/** Whether there is real evidence of a table. What looks like a log needs the most. */
function isEvident({ delimiter, header, titles, records, isHeaded, evenness }: Split, isLog: boolean): boolean {
  const isHeadedAtTop = isHeaded && titles.length === 0;
  const isMostlyTitles = titles.filter((row) => row.cells.length === 1).length > records.length;
  if (isLog || most(records, isLogLine)) return isHeadedAtTop && !isProse(header!);
  if (isHeaded)
    return isHeadedAtTop || (evenness >= EVEN && !isMostlyTitles && !most(titles, ({ text }) => LOG_LEVEL.test(text)));
  return evenness >= EVEN && !isMostlyTitles && (header ? !isProse(header) : delimiter !== "|") && !most(records, isProse);
}

/** It has a level, a time among words, or the indent of a stack trace. */
function isLogLine({ text, cells, kinds }: Row): boolean {
  return LOG_LEVEL.test(text) || /^\t\D/.test(text) || cells.some((cell, column) => kinds[column] === "word" && CLOCK.test(cell));
}

function isProse({ cells, kinds }: Row): boolean {
  return cells.slice(1).every((cell) => cell.startsWith(" ")) && !kinds.slice(1).some(isValue);
}

export function isJson({ text }: Row): boolean {
  return /^\s*[[{]/.test(text) && parseJson(text) !== undefined;
}

/** One value a line, under a name and at most a title and a unit. */
function isNamedColumn(lines: Row[]): boolean {
  const firstValue = lines.findIndex(({ kinds }) => isValue(kinds[0]));
  const name = lines.findLastIndex(({ kinds, text }) => kinds[0] === "word" || text.includes("\t"));
  return name >= 0 && name < Math.min(firstValue, 3) && !/[,;\t|]/.test(lines[name]!.text);
}

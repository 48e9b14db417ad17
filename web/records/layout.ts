// Guesses how a file is laid out from its first lines.
import { excerpt, InputError, type Note } from "./input-error.js";
import { isEmpty, parseRows, type Newline, type Row } from "./rows.js";

export type Format = "lines" | "jsonl" | "csv";

export interface Layout {
  format: Format;
  /** Of a CSV; a tab makes it a TSV. */
  delimiter: string;
  /** The header as it stands in the file. */
  header: string | null;
}

/** What the user has settled. The rest is guessed. */
export interface Settings {
  format?: Format | "tsv" | undefined;
  delimiter?: string | undefined;
  header?: boolean | undefined;
  /** How many lines to pass over before the header or the first record. */
  skip?: number | undefined;
  encoding?: string | undefined;
  keepEmpty?: boolean | undefined;
  /** The file's name, whose ending is a hint. */
  name?: string | undefined;
  /** The layout of earlier input that this input continues. */
  earlier?: Layout | undefined;
}

export interface Guess {
  layout: Layout;
  /** Where the records begin in the sample. */
  start: number;
  notes: Note[];
}

/** In order of preference: a table with semicolons may have commas in all its numbers, but not the reverse. */
const DELIMITERS: Record<string, string> = { "\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars" };
const MOST_TITLE_ROWS = 20;

export function guessLayout(sample: string, newline: Newline, settings: Settings): Guess {
  const { format, delimiter } = guessFormat(sample, newline, settings);
  const rows = (format === "csv" ? parseRows(sample, delimiter, newline) : linesOf(sample, newline)).filter(
    (row) => !isEmpty(row),
  );
  const { index, doubt } = findHeader(rows, format, delimiter, settings);
  const header = rows[index];
  const kind =
    format === "csv"
      ? `a table split at ${DELIMITERS[delimiter] ?? excerpt(delimiter)}`
      : format === "jsonl"
        ? "JSON Lines"
        : "plain lines";
  const heading = header ? `under the header ${excerpt(header.text)}` : "with no header";
  const notes: Note[] = [
    {
      text: `read as ${kind}, ${heading}`,
      settings: format === "csv" ? ["format", "delimiter", "header"] : ["format", "header"],
    },
  ];
  if (doubt) notes.push({ text: doubt, settings: ["header", "skip"] });
  if (format === "lines" && rows[0]?.text.trim() === "[")
    notes.push({ text: "this looks like one JSON array; write it as JSON Lines to curate its items", settings: [] });
  const stray = format === "jsonl" ? rows.find((row) => !isJson(row.text.trim())) : undefined;
  if (stray)
    notes.push({ text: `${excerpt(stray.text)} is not a JSON object or array, but is taken as a record`, settings: ["skip"] });
  if (index > 0)
    notes.push({
      text: `left out ${index === 1 ? "a title" : `${index} rows`} above the header: ${excerpt(rows[0]!.text)}`,
      settings: ["skip"],
    });
  const ending = header ? sample.indexOf(newline, header.start + header.text.length) : 0;
  const start = !header ? 0 : ending < 0 ? sample.length : ending + 1;
  return {
    layout: { format, delimiter, header: settings.earlier ? settings.earlier.header : (header?.text ?? null) },
    start,
    notes,
  };
}

function guessFormat(
  sample: string,
  newline: Newline,
  { format, delimiter, name = "", earlier }: Settings,
): Omit<Layout, "header"> {
  if (format === "tsv") [format, delimiter] = ["csv", delimiter ?? "\t"];
  if (earlier) {
    if ((format ?? earlier.format) === earlier.format && (delimiter ?? earlier.delimiter) === earlier.delimiter) return earlier;
    throw new InputError(
      `the earlier input was read as ${earlier.format}${earlier.format === "csv" ? ` split at ${excerpt(earlier.delimiter)}` : ""}, and one state holds one format`,
      "format",
    );
  }
  if (format === "lines" || format === "jsonl") return { format, delimiter: "," };
  if (delimiter) return { format: "csv", delimiter };

  const lines = linesOf(sample, newline)
    .filter((row) => !isEmpty(row))
    .map((row) => row.text.trim());
  const isTable = format === "csv" || /\.[ct]sv$/i.test(name);
  if (!isTable && (/\.(jsonl|ndjson)$/i.test(name) || share(lines, isJson) > 0.5)) return { format: "jsonl", delimiter: "," };
  // One column of numbers under a name. Its commas may be decimal, so they must not split it.
  const firstNumber = lines.findIndex(isValue);
  const named = firstNumber > 0 && firstNumber <= 3 && !/[,;\t|]/.test(lines[firstNumber - 1]!);
  if (named && lines.slice(firstNumber).every((line) => isValue(line) && !/[;\t|]|,.*,|\..*,|,.*[.:-]/.test(line)))
    return { format: "csv", delimiter: ";" };

  const fits = Object.keys(DELIMITERS).map((delimiter) => ({
    delimiter,
    fit: fitOf(parseRows(sample, delimiter, newline), isTable),
  }));
  const best = fits.reduce((best, next) => (next.fit > best.fit ? next : best));
  if (best.fit >= (isTable ? 0.01 : 0.75)) return { format: "csv", delimiter: best.delimiter };
  return { format: isTable ? "csv" : "lines", delimiter: isTable && /\.tsv$/i.test(name) ? "\t" : "," };
}

/** How much of the sample is a table of two columns or more, from 0 to 1. */
function fitOf(all: Row[], isTable: boolean): number {
  const rows = all.filter((row) => !isEmpty(row));
  const width = usualWidth(rows);
  const body = rows.slice(Math.max(0, headerBelowTitle(rows)));
  const isProse = (row: Row): boolean => row.cells.slice(1).every((cell) => cell.startsWith(" ")) && !row.cells.some(isValue);
  if (width < 2) return 0;
  // A header settles it, even over ragged rows or a stray quote.
  const headed = body[0]!.cells.length > 1 && couldBeHeader(body[0]!) && hasValues(body.slice(1));
  if (!isTable && !headed && (share(body, isProse) > 0.8 || body.some((row) => row.fault === "stray"))) return 0;
  return Math.max(
    share(body, (row) => row.cells.length === width),
    headed ? 0.9 * share(body, (row) => row.cells.length > 1) : 0,
  );
}

/** The header's index, or -1. */
function findHeader(
  rows: Row[],
  format: Format,
  delimiter: string,
  { header, skip, earlier }: Settings,
): { index: number; doubt?: string } {
  if (header === false || rows.length === 0) return { index: -1 };
  const index = format === "csv" && skip === undefined ? Math.max(0, headerBelowTitle(rows)) : 0;
  const [first, below] = [rows[index]!, rows.slice(index + 1)];
  const plausible = format === "csv" && couldBeHeader(first);
  const evident = plausible && hasValues(below);
  if (earlier) {
    const names = (text: string): string => JSON.stringify(parseRows(text, delimiter, "\n")[0]?.cells.map((cell) => cell.trim()));
    const known = earlier.header === null ? undefined : names(earlier.header);
    const again = rows.slice(0, index + 1).findIndex((row) => names(row.text) === known);
    if (again >= 0 || !(header ?? (evident && known !== undefined))) return { index: again };
    throw new InputError(
      `this input's header is ${excerpt(first.text)}, but the earlier input ${earlier.header === null ? "had none" : `had ${excerpt(earlier.header)}`}`,
      "header",
    );
  }
  if (header === undefined && evident && couldBeHeader(below[0]!)) {
    return {
      index,
      doubt: `${excerpt(below[0]!.text)} has no number or date, so it may be more of the header, but it is taken as a record`,
    };
  }
  if (header || evident) return { index };
  if (format !== "csv" || first.cells.every((cell) => isValue(cell) || !cell.trim())) return { index: -1 };
  // In a table of words, a name that recurs in its column, or is shaped like the cell below, is data.
  const shape = (cell = ""): string => cell.replace(/\d+/g, "0");
  const isData = first.cells.some(
    (cell, column) => cell.trim() && !isValue(cell) && below.some((row) => shape(row.cells[column]) === shape(cell)),
  );
  if (plausible && !isData) return { index, doubt: "no column holds numbers or dates, so the header may really be a record" };
  return isData
    ? { index: -1 }
    : { index: -1, doubt: `${excerpt(first.text)} holds a number or a date, so it is taken as a record and not as a header` };
}

/** The index of a header that has a title above it, or -1. Short rows with no header after them are records. */
function headerBelowTitle(rows: Row[]): number {
  const width = usualWidth(rows);
  const filled = (row: Row): number => row.cells.filter((cell) => cell.trim()).length;
  const setApart = (row: Row, next?: Row): boolean => next !== undefined && couldBeHeader(next) && next.number > row.number + 1;
  // In one column, only a blank line tells a title from a header with "n/a" under it.
  if (width === 1)
    return rows.slice(0, 3).findLastIndex((row, at) => at > 0 && setApart(rows[at - 1]!, row) && hasValues(rows.slice(at + 1)));
  const index = rows.findIndex((row, at) => row.cells.length >= width && filled(row) > 1 && !setApart(row, rows[at + 1]));
  const titled = index > 0 && index <= MOST_TITLE_ROWS && couldBeHeader(rows[index]!);
  return titled && (hasValues(rows.slice(index + 1)) || rows.slice(0, index).every((row) => filled(row) === 1)) ? index : -1;
}

function usualWidth(rows: Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

function couldBeHeader(row: Row): boolean {
  return !row.cells.some(isValue);
}

/** Whether some column is mostly numbers or dates. */
function hasValues(rows: Row[]): boolean {
  const columns = Array.from({ length: usualWidth(rows) }, (_, column) =>
    rows.map((row) => row.cells[column]?.trim() ?? "").filter(Boolean),
  );
  return columns.some((cells) => share(cells, isValue) > 0.5);
}

/** A number, a date or a time, in any of their usual spellings. */
function isValue(cell: string): boolean {
  return /^[-+−($€£]{0,2}\.?\d[\d\s.,:/'+\-TZe]{0,40}(?:[%)€]|[AP]M|UTC)?$/i.test(cell.trim());
}

function isJson(line: string): boolean {
  try {
    return /^[[{]/.test(line) && typeof JSON.parse(line) === "object";
  } catch {
    return false;
  }
}

function share<T>(items: T[], holds: (item: T) => boolean): number {
  return items.filter(holds).length / Math.max(1, items.length);
}

function linesOf(sample: string, newline: Newline): Row[] {
  let start = 0;
  return sample.split(newline).map((line, number) => {
    const text = line.replace(/\r$/, "");
    start += line.length + 1;
    return { text, cells: [text], number, lines: 1, start: start - line.length - 1, fault: undefined };
  });
}

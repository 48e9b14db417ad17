import Papa from "papaparse";

export type Newline = "\n" | "\r";

/** One row of a table, which may span lines. */
export interface Row {
  /** As it stands in the file, less its line ending. */
  text: string;
  cells: string[];
  /** How many rows come before it. */
  number: number;
  /** How many lines it takes. */
  lines: number;
  /** Where it starts in the text that was parsed. */
  start: number;
  fault: "unclosed" | "stray" | undefined;
}

export function parseRows(text: string, delimiter: string, newline: Newline): Row[] {
  const rows: Row[] = [];
  let start = -1;
  // A first, empty row keeps Papa Parse from dropping a leading byte-order mark, and its place with it.
  Papa.parse<string[]>(newline + text, {
    delimiter,
    newline,
    step({ data: cells, errors, meta }) {
      const end = meta.cursor - 1;
      if (start >= 0 && start < end) {
        const fault =
          errors.length === 0 ? undefined : errors.some(({ code }) => code === "InvalidQuotes") ? "stray" : "unclosed";
        const row = withoutEnding(text, start, text[end - 1] === newline ? end - 1 : end);
        if (cells.at(-1)!.endsWith("\r")) cells.push(cells.pop()!.slice(0, -1));
        rows.push({ text: row, cells, number: rows.length, lines: 1 + countOf(newline, row), start, fault });
      }
      start = end;
    },
  });
  return rows;
}

/** The cells of one row, given without its line ending. */
export function cellsOf(row: string, delimiter: string): string[] {
  return parseRows(row, delimiter, "\n")[0]?.cells ?? [];
}

/** A line, less the carriage return of a CRLF. */
export function withoutEnding(text: string, start: number, end: number): string {
  return text.slice(start, text.charCodeAt(end - 1) === 13 && end > start ? end - 1 : end);
}

export function countOf(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

export function isEmpty({ cells }: Row): boolean {
  return cells.every((cell) => cell.trim() === "");
}

export type Format = "lines" | "jsonl" | "csv";

export interface Layout {
  format: Format;
  /** Of a CSV; a tab makes it a TSV. */
  delimiter: string;
  /** The header as it stands in the file. */
  header: string | null;
  /** The header that now holds, if one further down has moved the columns. */
  laterHeader?: string;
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
  /** Whether a quote that begins a cell always encloses it, or never does. */
  quotes?: boolean | undefined;
  /** The file's name, whose ending is a hint. */
  name?: string | undefined;
  /** The caller wants columns, so what is not JSON Lines is a table. */
  columns?: boolean | undefined;
  /** The layout of earlier input that this input continues. */
  earlier?: Layout | undefined;
}

/** In order of preference: a table with semicolons may have commas in all its numbers, but not the reverse. */
export const DELIMITER_NAMES: Record<string, string> = { "\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars" };

/** Such as "a table split at commas". */
export function described({ format, delimiter, header }: Layout): string {
  if (format !== "csv") return format === "jsonl" ? "JSON Lines" : "plain lines";
  if (header !== null && !header.includes(delimiter)) return "a single column";
  return `a table split at ${DELIMITER_NAMES[delimiter] ?? (delimiter === " " ? "spaces" : JSON.stringify(delimiter))}`;
}

/** Undefined if it is not JSON. The `NaN` and `Infinity` that Python writes are read as null. */
export function parseJson(json: string): unknown {
  const withNulls = (): string => json.replace(/("(?:[^"\\]|\\.)*")|-?Infinity|NaN/g, (_, text?: string) => text ?? "null");
  try {
    return JSON.parse(json.includes("NaN") || json.includes("Infinity") ? withNulls() : json);
  } catch {
    return undefined;
  }
}

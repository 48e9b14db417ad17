// In the worker: whether a few lines of JavaScript read a file as the reader does, so that the page may offer them.
import type { Layout } from "../../../../reader/layout.js";

/** So much of a file is tried. */
const TRIED_BYTES = 2 ** 22;

/** Ways to read a cell as a time, each with the code that follows it in a snippet. */
const TIME_READINGS: [code: (cell: string) => string, read: (cell: string) => number][] = [
  [(cell) => `Date.parse(${cell}.replace(" ", "T") + "Z")`, (cell) => Date.parse(`${cell.replace(" ", "T")}Z`)],
  // Without a zone it would be the machine's, which may be UTC here and not there.
  [(cell) => `Date.parse(${cell})`, (cell) => (/^\d{4}-\d\d-\d\d(.*:.*(Z|[+-]\d\d:\d\d))?$/.test(cell) ? Date.parse(cell) : NaN)],
  [(cell) => `Number(${cell})`, Number],
  [(cell) => `Math.round(1000 * ${cell})`, (cell) => Math.round(1000 * Number(cell))],
];

export interface PlainReading {
  /** Expressions in `cells`, which is a row split at its delimiter. */
  value: string;
  time: string | undefined;
}

/** `expected` has what the reader made of each row. */
export async function plainReadingOf(
  file: Blob,
  { format, delimiter, header }: Layout,
  valueColumn: number,
  timeColumn: number | undefined,
  expected: { times: number[]; values: number[] },
): Promise<PlainReading | undefined> {
  if (format !== "csv") return undefined;
  const isWhole = file.size <= TRIED_BYTES;
  const lines = (await file.slice(0, TRIED_BYTES).text()).trim().split(/\r?\n/);
  const rows = lines.slice(header === null ? 0 : 1, isWhole ? undefined : -1).map((line) => line.split(delimiter));
  if (rows.length === 0 || (isWhole && rows.length !== expected.values.length)) return undefined;

  const agrees = (column: number, read: (cell: string) => number, numbers: number[]): boolean =>
    rows.every((cells, row) => column < cells.length && Object.is(read(cells[column]!), numbers[row]));
  if (!agrees(valueColumn, parseFloat, expected.values)) return undefined;
  const value = `parseFloat(cells[${valueColumn}])`;
  if (timeColumn === undefined) return { value, time: undefined };
  const [code] = TIME_READINGS.find(([, read]) => agrees(timeColumn, read, expected.times)) ?? [];
  return code && { value, time: code(`cells[${timeColumn}]`) };
}

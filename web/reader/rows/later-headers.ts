// Where files were joined or a logger was restarted, a table has its header again, perhaps with the columns in another order.
import type { Layout } from "../layout.js";
import { excerpt, type Note } from "../notes.js";
import { Tally } from "../tally.js";
import { cellsOf, type Row } from "./rows.js";

const startsWithDigit = (cell: string): boolean => /^\s*-?\d/.test(cell);
const plain = (name: string): string => name.trim().toLowerCase();
const picked = (cells: string[], positions: number[]): string[] => positions.map((position) => cells[position] ?? "");

export class LaterHeaders {
  /** How many cells the latest of them has. */
  width: number | undefined;
  readonly #names: string[];
  readonly #hasNumbers: boolean;
  /** Where each of the first header's columns now stands, or -1 if it has gone. Undefined while none has moved. */
  #positions: number[] | undefined;
  readonly #changed = new Tally();

  /** It keeps the layout's `laterHeader` up to date. */
  constructor(private readonly layout: Layout) {
    this.#names = this.#namesIn(layout.header ?? "");
    this.#hasNumbers = this.#names.some(startsWithDigit);
    if (layout.laterHeader !== undefined) this.#follow(layout.laterHeader);
  }

  /** A record's cells in the order of the first header. Null for a header, which holds for the rows that follow it. */
  align(row: Row, textOf: (row: Row) => string): string[] | null {
    if (!this.#isHeader(row.cells)) return this.#positions ? picked(row.cells, this.#positions) : row.cells;
    this.#follow(textOf(row));
    if (this.#positions) this.#changed.add(row.line, textOf(row));
    return null;
  }

  notes(): Note[] {
    return this.#changed.notes(
      "header",
      () => `matched the columns by name under a new header, ${excerpt(this.#changed.firstText)}`,
    );
  }

  /** It is the first header again, or else it has no numbers and at least half of that header's names. */
  #isHeader(cells: string[]): boolean {
    const names = this.#names;
    if (names.length === 0) return false;
    if (cells.some(startsWithDigit))
      return this.#hasNumbers && names.every((name, column) => plain(cells[column] ?? "") === name);
    const shared = new Set(cells.map(plain).filter((cell) => cell && names.includes(cell)));
    return shared.size > 0 && shared.size >= new Set(names.filter(Boolean)).size / 2;
  }

  #follow(header: string): void {
    const later = this.#namesIn(header);
    this.width = later.length;
    const positions = this.#names.map((name, column) => (later[column] === name ? column : later.indexOf(name)));
    this.#positions = positions.some((position, column) => position !== column) ? positions : undefined;
    if (this.#positions) this.layout.laterHeader = header;
    else delete this.layout.laterHeader;
  }

  #namesIn(header: string): string[] {
    return cellsOf(header, this.layout.delimiter).map(plain);
  }
}

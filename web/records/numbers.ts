import { excerpt, type Note } from "./input-error.js";
import { Span } from "./span.js";
import { counted } from "./tally.js";

export type DecimalMark = "." | ",";

/** Digits may be grouped in threes, or as in India. */
const SPELLINGS = {
  ".": /^[-+]?(?:(?:[1-9]\d{0,2}(?:[,' ]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3}|\d+)(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i,
  ",": /^[-+]?(?:(?:[1-9]\d{0,2}(?:[.' ]\d{3})+|\d+)(?:,\d*)?|,\d+)(?:e[-+]?\d+)?$/i,
};
/** A whole number of this many digits is exact, and so is each of these powers, so their quotient is correctly rounded. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const [COMMA, MINUS, POINT, ZERO] = [44, 45, 46, 48];
const span = new Span();

/** NaN if the cell is not a number with this decimal mark. A currency's sign or a percent sign is passed over. */
export function numberIn(cell: string, mark: DecimalMark): number {
  const plain = plainNumberAt(span.set(cell), mark);
  return Number.isNaN(plain) ? formattedNumberIn(cell, mark) : plain;
}

/** NaN unless the cell is just digits, with at most a minus and the mark, if one is given. */
export function plainNumberAt({ text, codes, start, end }: Span, mark: DecimalMark | undefined): number {
  const markCode = mark === "." ? POINT : mark === "," ? COMMA : -1;
  const isNegative = start < end && codes[start] === MINUS;
  const first = isNegative ? start + 1 : start;
  let whole = 0;
  let markAt = -1;
  for (let at = first; at < end; at++) {
    const digit = codes[at]! - ZERO;
    if (digit >= 0 && digit <= 9) whole = 10 * whole + digit;
    else if (digit === markCode - ZERO && markAt < 0) markAt = at;
    else return NaN;
  }
  const digits = end - first - (markAt < 0 ? 0 : 1);
  if (digits === 0) return NaN;
  if (digits > EXACT_DIGITS)
    return finite(Number(mark === "." ? text.slice(start, end) : text.slice(start, end).replace(",", ".")));
  const size = markAt < 0 ? whole : whole / POWERS_OF_TEN[end - markAt - 1]!;
  return isNegative ? -size : size;
}

function formattedNumberIn(cell: string, mark: DecimalMark): number {
  let text = cell.trim();
  if (!SPELLINGS[mark].test(text)) text = undressed(text);
  if (!SPELLINGS[mark].test(text)) return NaN;
  return finite(Number(mark === "." ? text.replace(/[,' ]/g, "") : text.replace(/[.' ]/g, "").replace(",", ".")));
}

/** Without what a spreadsheet or a locale puts on a number. Accountants write a negative one in brackets. */
function undressed(text: string): string {
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\s/g, " ")
    .replaceAll("’", "'")
    .replace("−", "-")
    .replace(/^\((.*)\)$/, "-$1")
    .replace(/^([-+]?)\p{Sc} ?| ?[\p{Sc}%]$/u, "$1");
}

function finite(value: number): number {
  return Number.isFinite(value) ? value : NaN;
}

/** A column read under one decimal mark. */
class Reading {
  readonly values: number[] = [];
  misses = 0;
  firstMiss = "";

  constructor(readonly mark: DecimalMark) {}

  add(cell: string): number {
    const value = numberIn(cell, this.mark);
    if (Number.isNaN(value) && this.misses++ === 0)
      this.firstMiss = `${cell.trim() ? excerpt(cell) : "empty"}, at rank ${this.values.length}`;
    this.values.push(value);
    return value;
  }
}

/** A column of numbers, read under both decimal marks until its cells show which is meant. */
export class NumberColumn {
  readonly #point = new Reading(".");
  readonly #comma = new Reading(",");
  #twoFaced: string | undefined;

  add(cell = ""): void {
    if (Math.abs(this.#point.add(cell) - this.#comma.add(cell)) > 0) this.#twoFaced ??= cell;
  }

  /** `usual` is the mark to take when the cells leave it open. */
  finish(given: DecimalMark | undefined, usual: DecimalMark): { values: Float64Array; notes: Note[] } {
    const lead = this.#comma.misses - this.#point.misses;
    const mark = given ?? (lead === 0 ? usual : lead > 0 ? "." : ",");
    const { values, misses, firstMiss } = mark === "." ? this.#point : this.#comma;
    const texts = [
      !given &&
        lead === 0 &&
        this.#twoFaced &&
        `${excerpt(this.#twoFaced)} could be a decimal or in the thousands, and is read as ${numberIn(this.#twoFaced, mark)}; “Decimal mark” settles it`,
      !given && lead < 0 && "read numbers with a decimal comma",
      misses > 0 &&
        `${counted(misses, "cell")} in this column ${misses === 1 ? "is not a number, and is" : "are not numbers, and are"} not drawn; the first is ${firstMiss}`,
    ];
    return { values: Float64Array.from(values), notes: texts.flatMap((text) => (text ? [{ text, settings: [] }] : [])) };
  }
}

import { Span } from "../rows/span.js";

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

/** Without what a spreadsheet or a locale puts on a number. Accounts put a negative one in brackets, or its minus last. */
function undressed(text: string): string {
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\s/g, " ")
    .replaceAll("’", "'")
    .replace("−", "-")
    .replace(/^\((.*)\)$|^(.*\d)-$/, "-$1$2")
    .replace(/^([-+]?)\p{Sc} ?| ?[\p{Sc}%]$/u, "$1");
}

function finite(value: number): number {
  return Number.isFinite(value) ? value : NaN;
}

export type DecimalMark = "." | ",";

/** Digits may be grouped in threes, or as in India. */
const SPELLINGS = {
  ".": {
    plain: /^-?\d+(?:\.\d+)?$/,
    grouped: /^[-+]?(?:(?:[1-9]\d{0,2}(?:[,' ]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3}|\d+)(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i,
  },
  ",": { plain: /^-?\d+(?:,\d+)?$/, grouped: /^[-+]?(?:(?:[1-9]\d{0,2}(?:[.' ]\d{3})+|\d+)(?:,\d*)?|,\d+)(?:e[-+]?\d+)?$/i },
};
/** A number, and then a unit such as `W`, `°C` or `km/h`. */
const WITH_UNIT = /^(.*\d)\s?([\p{L}°][\p{L}°²³/·]{0,7})$/u;

/** NaN if the cell is not a number with this decimal mark. A currency's sign or a percent sign is passed over. */
export function numberIn(cell: string, mark: DecimalMark): number {
  let text = cell.trim();
  if (SPELLINGS[mark].plain.test(text)) return finite(parseFloat(mark === "." ? text : text.replace(",", ".")));
  text = undressed(text);
  if (!SPELLINGS[mark].grouped.test(text)) return NaN;
  return finite(Number(mark === "." ? text.replace(/[,' ]/g, "") : text.replace(/[.' ]/g, "").replace(",", ".")));
}

/** Whether the cell is a number with either decimal mark. */
export function isNumber(cell: string): boolean {
  return !Number.isNaN(numberIn(cell, ".")) || !Number.isNaN(numberIn(cell, ","));
}

/** A whole number from 0, or NaN. Until the mark is known, `1.000` is refused, since it could be one or a thousand. */
export function stepIn(cell: string, mark: DecimalMark | undefined): number {
  const step = !mark && /[.,]\d{3}\s*$/.test(cell) ? NaN : numberIn(cell, mark ?? ".");
  return Number.isSafeInteger(step) && step >= 0 ? step : NaN;
}

/** The two parts of a cell such as `55.1 W`, or undefined if it is not a number with a unit. */
export function withUnit(cell: string): { number: string; unit: string } | undefined {
  const [, number, unit] = WITH_UNIT.exec(cell.trim()) ?? [];
  return number && unit && isNumber(number) ? { number, unit } : undefined;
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

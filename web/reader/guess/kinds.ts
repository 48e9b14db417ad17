// What a cell looks like, in any of the usual spellings.

export type Kind = "blank" | "word" | "year" | "whole" | "decimal" | "time";

const LONGEST_VALUE = 64;
const MONTH = "jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|(nov|dec)(ember)?";
const WEEKDAY = "(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?";
/** What may stand among the digits of a time. Each is replaced by a zero. */
const TIME_WORDS = new RegExp(
  `(?<![a-z])(${MONTH}|${WEEKDAY}(?!\\d)|(?<=\\d\\s?)[ap]\\.?m|utc|gmt|(?<=:\\d\\d )[a-z]{2,3}t)(?![a-z])[.,]?|(?<=\\d)([tzq年月日]|,(?= ))|(?<=:\\d\\d),`,
  "gi",
);
const KINDS: [Kind, RegExp][] = [
  ["blank", /^(#?n\/?a|nan|null|none|-*|\?)$/i],
  ["year", /^(1[6-9]|2[01])\d\d$/],
  ["whole", /^[-+−]?\d+$/],
  ["decimal", /^(?=.*\d)[-+−($€£]{0,2}(\d{1,3}([,.'’\s]\d{3})+|\d*)([.,]\d*)?(e[-+]?\d+)?\s?[%)€]?$/i],
];

export function kindOf(cell: string): Kind {
  const text = cell.trim();
  if (text.length > LONGEST_VALUE) return "word";
  const kind = KINDS.find(([, pattern]) => pattern.test(text))?.[0];
  return kind ?? (isTime(text) ? "time" : "word");
}

/** Digits and time words, joined by something other than spaces. */
function isTime(text: string): boolean {
  return (
    /\d.*\d/.test(text) && /\d[-/:]\d|\d\.\d+\.\d|\p{L}/u.test(text) && /^\d[\d\s.:/+W-]+$/.test(text.replace(TIME_WORDS, "0"))
  );
}

export function isValue(kind: Kind | undefined): boolean {
  return kind !== undefined && kind !== "word" && kind !== "blank";
}

// Guesses the encoding of text that does not declare one.
import { analyse } from "chardet";
import { excerpt, type Note } from "../notes.js";
import { countOf } from "../rows/lines.js";
import { CONTROLS } from "../bytes/not-text.js";

export const REPLACEMENT = "\ufffd";

const WESTERN = "windows-1252";
const OTHER_LATIN = ["windows-1250", "iso-8859-2", "windows-1254", "iso-8859-9", "windows-1257"];
const OTHER_ALPHABETS = [
  "windows-1251",
  "koi8-r",
  "iso-8859-5",
  "windows-1253",
  "iso-8859-7",
  "windows-1255",
  "iso-8859-8",
  "windows-1256",
  "iso-8859-6",
];
const EAST_ASIAN = ["shift_jis", "gb18030", "big5", "euc-kr", "euc-jp", "iso-2022-jp"];
/** ISO-2022-JP is all ASCII, but for this escape to its two-byte characters. */
// eslint-disable-next-line no-control-regex
export const JAPANESE_ESCAPE = /\x1b\$[@B]/;

/** What chardet's confidence, out of 100, must reach. Another Latin code page must lead Windows-1252 by that much. */
const CONFIDENCE = { eastAsian: 80, alphabet: 25, latinLead: 25 };
/** chardet passes no verdict on a few East Asian characters, so a shorter text is repeated up to this many bytes. */
const ENOUGH_TO_JUDGE = 256;

/** These describe bytes as Windows-1252 shows them. Accents stand among plain letters, and other scripts do not. */
const NOT_LATIN = /[^\0-\x7f]{4}|[\x81\x8d\x8f\x90ƒ]/;
const NO_LETTER = /[\x80-\x9fÿ]/;
const ALL_CYRILLIC_LETTERS = /^[\0-\x7fÀ-ÿ¨¸]*$/;

export function decodeAs(encoding: string, bytes: Uint8Array): string {
  // As a stream: otherwise some releases of Node read Windows-1252 as Latin-1.
  return new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes, { stream: true });
}

/** Whether text in this encoding could hardly pass for UTF-8, so that a line that does pass must be UTF-8. */
export function isSingleByte(encoding: string): boolean {
  return !encoding.startsWith("utf") && !EAST_ASIAN.includes(encoding);
}

/** Mostly ASCII in UTF-16 has a zero in every other byte. */
export function unmarkedUtf16(opening: Uint8Array): string | undefined {
  const zeros = (parity: number): number => opening.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(even - odd) > opening.length / 4) return odd > even ? "utf-16le" : "utf-16be";
  return undefined;
}

/** The encoding of bytes that are not all ASCII, with a warning if it is not UTF-8. */
export function guessEncoding(evidence: Uint8Array): { encoding: string; note?: Note } {
  const western = decodeAs(WESTERN, evidence);
  if (JAPANESE_ESCAPE.test(western) && likeliest(["iso-2022-jp"], evidence)) return guessed("iso-2022-jp", evidence, true);
  if (isMostlyUtf8(evidence)) return { encoding: "utf-8" };
  const isLatin = !NOT_LATIN.test(western);
  const oddLines = western.match(/^.*[^\0-\x7f].*$/gm)!.join("\n");
  const hasControls = oddLines.search(CONTROLS) >= 0;
  const script = isLatin || hasControls ? undefined : otherScript(evidence, western);
  if (!script && (hasControls || NO_LETTER.test(oddLines))) return { encoding: "utf-8" };
  return guessed(script ?? (isLatin ? latinPage(evidence) : WESTERN), evidence, isLatin || script !== undefined);
}

function guessed(encoding: string, evidence: Uint8Array, isLikely: boolean): { encoding: string; note: Note } {
  const example = excerpt(/[^\s,;|"]*[^\0-\x7f][^\r\n,;|"]{0,20}/.exec(decodeAs(encoding, evidence))?.[0] ?? "");
  const text = isLikely
    ? `the text is not UTF-8, so it is read as ${encoding}, a guess that gives ${example}`
    : `the text is not UTF-8, and its code page is unknown; it is read as ${encoding}, which is probably wrong and gives ${example}`;
  return { encoding, note: { text, settings: ["encoding"] } };
}

function isMostlyUtf8(bytes: Uint8Array): boolean {
  const text = decodeAs("utf-8", bytes);
  const bad = badBytesIn(text, bytes);
  const good = text.replace(/[\0-\x7f]+/g, "").length - bad;
  return good >= bad;
}

/** How many replacement characters in `text` were not already in the UTF-8 that it came from. */
export function badBytesIn(text: string, utf8: Uint8Array): number {
  let count = countOf(REPLACEMENT, text);
  for (let at = utf8.indexOf(0xef); at >= 0 && count > 0; at = utf8.indexOf(0xef, at + 1))
    if (utf8[at + 1] === 0xbf && utf8[at + 2] === 0xbd) count--;
  return count;
}

function latinPage(bytes: Uint8Array): string {
  const toBeat = likeliest([WESTERN, "iso-8859-1"], bytes)?.confidence ?? 0;
  return likeliest(OTHER_LATIN, bytes, toBeat + CONFIDENCE.latinLead)?.encoding ?? WESTERN;
}

function otherScript(bytes: Uint8Array, western: string): string | undefined {
  // Numbers and English would drown the words that matter. A character of Windows-1252 is a byte, so places agree.
  const words = Array.from(western.matchAll(/[^\0-\x7f][^\0-?]*/g)).flatMap(({ index, 0: word }) => [
    ...bytes.subarray(index, index + word.length),
    " ".charCodeAt(0),
  ]);
  const repeated = Uint8Array.from(
    Array<number[]>(Math.ceil(ENOUGH_TO_JUDGE / words.length))
      .fill(words)
      .flat(),
  );
  const match =
    likeliest(EAST_ASIAN, repeated, CONFIDENCE.eastAsian) ?? likeliest(OTHER_ALPHABETS, repeated, CONFIDENCE.alphabet);
  return match?.encoding ?? (ALL_CYRILLIC_LETTERS.test(western) ? "windows-1251" : undefined);
}

function likeliest(encodings: string[], bytes: Uint8Array, least = 0): { encoding: string; confidence: number } | undefined {
  // The last character may have been cut in two.
  const fits = (encoding: string): boolean => !decodeAs(encoding, bytes).trimEnd().slice(0, -1).includes(REPLACEMENT);
  return analyse(bytes)
    .map(({ name, confidence }) => ({ encoding: name.toLowerCase(), confidence }))
    .find(({ encoding, confidence }) => encodings.includes(encoding) && confidence >= least && fits(encoding));
}

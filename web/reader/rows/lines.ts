// Line endings, of any kind and in any mix.

export const LF = 10;
export const CR = 13;
/** Text that was converted twice has more than one CR before an LF. Without a limit, a long run of CRs would take quadratic time. */
const MOST_CRS = 4;
export const LINE_ENDINGS = new RegExp(`\\r{0,${MOST_CRS}}\\n|\\r`, "g");

/** Where the next line starts, or -1 if that cannot be told yet. A line ends at a lone CR, or at an LF with the CRs before it. */
export function afterEnding(text: string, ending: number, final: boolean): number {
  let at = ending;
  while (at < text.length && at < ending + MOST_CRS && text.charCodeAt(at) === CR) at++;
  if (at === text.length) return final ? at : -1;
  return text.charCodeAt(at) === LF ? at + 1 : ending + 1;
}

export function countOf(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

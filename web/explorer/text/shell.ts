/** A command line for a POSIX shell, on which each word stays one word and only text. */
export function commandLine(words: string[]): string {
  return words.map((word) => (/^[\w.,:/=-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`)).join(" ");
}

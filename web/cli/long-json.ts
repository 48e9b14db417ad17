// JSON that ends in a list too long for one string, which in V8 holds about 512 million characters.

/** About how many characters of the list go on a line. */
const LINE_LENGTH = 2 ** 16;
const EMPTY_LIST_AT_END = /\[\]\}+$/;

/**
 * The text of `document` with `items` in the empty list that is the last thing in it. Joined by nothing, the pieces are
 * what `JSON.stringify` would give. Joined by line breaks, they are what {@link parseLines} reads without joining them.
 */
export function* jsonPieces(document: object, items: Iterable<unknown>): Generator<string> {
  const text = JSON.stringify(document);
  const inList = text.search(EMPTY_LIST_AT_END) + 1;
  if (inList === 0) return yield text;
  yield text.slice(0, inList);
  let line = "";
  for (const item of items) {
    if (line.length > LINE_LENGTH) {
      yield `${line},`;
      line = "";
    }
    line += `${line && ","}${JSON.stringify(item)}`;
  }
  if (line) yield line;
  yield text.slice(inList);
}

/** Parses any JSON, given as lines. `listIn` finds the last list, for text that {@link jsonPieces} laid out. */
export function parseLines<T>(lines: string[], listIn: (document: T) => unknown[] | undefined): T {
  const [first = "", last = ""] = [lines[0], lines.at(-1)];
  if (!first.endsWith("[") || !/^\]\}+$/.test(last)) return JSON.parse(lines.join("\n")) as T;
  const document = JSON.parse(first + last) as T;
  const list = listIn(document) ?? [];
  for (let index = 1; index < lines.length - 1; index++) {
    for (const item of JSON.parse(`[${lines[index]!.replace(/,$/, "")}]`) as unknown[]) list.push(item);
    lines[index] = "";
  }
  return document;
}

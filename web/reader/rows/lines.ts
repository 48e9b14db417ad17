// Line endings, of any kind and in any mix.

const CR = 13;
/** Text that was converted twice has several CRs before an LF. Without a limit, a long run of CRs would take quadratic time. */
const LONE_CR = /\r(?!\r{0,3}\n)/g;
const SURELY_LONE_CR = /\r(?!\r{0,3}(\n|$))/g;
const BLANK_LINES = /\s*\n/y;

/** The whole lines of a text, and a position among them. */
export class Lines {
  /** Where the next line starts. */
  at = 0;
  /** Each line ends in an LF, and each character is where it is in the original. */
  readonly text: string;

  /** `line` is the number of the next line. Unless the text is `final`, a last line with no ending is left for later. */
  constructor(
    private readonly original: string,
    public line: number,
    { crEndsLines, final }: { crEndsLines: boolean; final: boolean },
  ) {
    const text = crEndsLines && original.includes("\r") ? original.replace(final ? LONE_CR : SURELY_LONE_CR, "\n") : original;
    const whole = text.lastIndexOf("\n") + 1;
    this.text = final && whole < text.length ? `${text}\n` : text.slice(0, whole);
  }

  get isDone(): boolean {
    return this.at === this.text.length;
  }

  /** The start of the line after the one that holds this position. */
  after(position: number): number {
    return this.text.indexOf("\n", position) + 1 || this.text.length;
  }

  /** The original text from one line's start up to another's, less the last line ending. */
  between(start: number, next: number): string {
    let end = next - 1;
    while (end > start && this.text.charCodeAt(end - 1) === CR) end--;
    return this.original.slice(start, end);
  }

  /** Moves past any blank lines, and returns how many there were. */
  skipBlank(): number {
    BLANK_LINES.lastIndex = this.at;
    const [blank = ""] = BLANK_LINES.exec(this.text) ?? [];
    const count = countOf("\n", blank);
    this.at += blank.length;
    this.line += count;
    return count;
  }
}

/** How many line endings a text has. */
export function linesIn(text: string, crEndsLines: boolean): number {
  return countOf("\n", crEndsLines ? text.replace(LONE_CR, "\n") : text);
}

export function countOf(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** A slice of a string keeps all of that string in memory, and this copy does not. */
export function detached(slice: string): string {
  return ` ${slice}`.slice(1);
}

/** Part of a text. Reading a cell where it lies is several times faster than making a string of it first. */
export class Span {
  text = "";
  start = 0;
  end = 0;

  constructor(text = "") {
    this.set(text);
  }

  set(text: string, start = 0, end = text.length): this {
    this.text = text;
    this.start = start;
    this.end = end;
    return this;
  }

  toString(): string {
    return this.text.slice(this.start, this.end);
  }
}

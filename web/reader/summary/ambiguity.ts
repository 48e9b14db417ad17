/** A cell's readings under two answers. NaN is for an answer under which it cannot be read. */
export type Readings = readonly [number, number];

/**
 * Something that cells may leave open for a long time, such as whether the day comes first. Each cell is read under
 * both answers until one is met that can be read under only one.
 */
export class Ambiguity<Answer> {
  /** The last cell, under each answer. Once the matter is settled, the two are the same. */
  readonly readings = new Float64Array(2);
  /** The first cell that the answers read differently, for as long as the matter is open. */
  example: { cell: string; line: number; readings: Readings } | undefined;
  #settled: number;

  constructor(
    readonly answers: readonly [Answer, Answer],
    private readonly parse: (cell: string) => Readings,
    given: Answer | null | undefined,
  ) {
    this.#settled = answers.indexOf(given!);
  }

  get answer(): Answer | undefined {
    return this.#settled < 0 ? undefined : this.answers[this.#settled];
  }

  /** Returns whether this cell opened a doubt or settled the matter. */
  read(cell: string, line: number): boolean {
    const both = this.parse(cell);
    const isNews = this.#settled < 0 && !Object.is(both[0], both[1]);
    if (isNews && both.some(Number.isNaN)) [this.#settled, this.example] = [Number.isNaN(both[0]) ? 1 : 0, undefined];
    const isOpen = this.#settled < 0;
    this.readings[0] = both[isOpen ? 0 : this.#settled]!;
    this.readings[1] = both[isOpen ? 1 : this.#settled]!;
    if (!isNews || this.example) return false;
    if (isOpen) this.example = { cell, line, readings: both };
    return true;
  }

  /** Takes the answer under which more of these cells can be read, if they differ and it is not settled already. */
  learn(cells: string[]): void {
    const all = cells.map(this.parse);
    const [first, second] = [0, 1].map((answer) => all.filter((both) => !Number.isNaN(both[answer])).length);
    if (this.#settled < 0 && first !== second) this.#settled = first! > second! ? 0 : 1;
  }
}

/**
 * Something that cells may leave open for a long time, such as whether the day comes first. Each cell is read under
 * both answers until one is met that can be read under only one.
 */
export class Question<Answer> {
  /** The last cell, under each answer. Once the question is settled, the two are the same. */
  readonly readings = new Float64Array(2);
  /** The first cell that the answers read differently, for as long as the question is open. */
  twoFaced: { cell: string; line: number; readings: number[] } | undefined;
  #settled: number;

  /** `parse` gives NaN for a cell that cannot be read under an answer. */
  constructor(
    readonly answers: readonly [Answer, Answer],
    private readonly parse: (cell: string, answer: Answer) => number,
    given: Answer | null | undefined,
  ) {
    this.#settled = answers.indexOf(given!);
  }

  get answer(): Answer | undefined {
    return this.#settled < 0 ? undefined : this.answers[this.#settled];
  }

  /** Returns whether this cell opened a doubt or settled the question. */
  read(cell: string, line: number): boolean {
    const { readings } = this;
    const first = (readings[0] = readings[1] = this.parse(cell, this.answer ?? this.answers[0]));
    if (this.#settled >= 0) return false;
    const second = this.parse(cell, this.answers[1]);
    if (Object.is(first, second)) return false;
    if (Number.isNaN(first) || Number.isNaN(second)) {
      this.#settled = Number.isNaN(first) ? 1 : 0;
      this.twoFaced = undefined;
      readings.fill(Number.isNaN(first) ? second : first);
      return true;
    }
    readings[1] = second;
    if (this.twoFaced) return false;
    this.twoFaced = { cell, line, readings: [first, second] };
    return true;
  }

  /** The answer under which more of these cells can be read, if they differ. */
  likelier(cells: string[]): Answer | undefined {
    const [first, second] = this.answers.map((answer) => cells.filter((cell) => !Number.isNaN(this.parse(cell, answer))).length);
    return first === second ? undefined : this.answers[first! > second! ? 0 : 1];
  }

  /** Unless it is settled already. */
  settle(answer: Answer | undefined): void {
    if (this.#settled < 0) this.#settled = this.answers.indexOf(answer!);
  }
}

import type { Settings } from "../reader/layout.js";
import { Reader, type Batch, type Place } from "../reader/reader.js";
import { counted } from "../reader/tally.js";
import { Edges, type Bookmarks } from "./bookmarks.js";
import type { Input } from "./input.js";
import type { Messages } from "./messages.js";

/** A test of whether an input begins with the records that a state was made from. */
export interface Overlap {
  /** How many records that is. */
  length: number;
  /** Given the input's batches in turn, answers once it can. */
  test(batch: Batch): boolean | undefined;
}

/** Where a run starts in an input, some of which an earlier run may have read. */
export class Start {
  /** Undefined for the top. */
  place: Place | undefined;
  edges = new Edges();
  /** How many of the input's records have gone by, in this run or before its place. */
  records = 0;
  /** How many records at the top of the input the state already has. */
  #known = 0;

  constructor(
    private readonly input: Input,
    private readonly bookmarks: Bookmarks,
    private overlap: Overlap | undefined,
    private readonly messages: Messages,
  ) {}

  /** Moves to where the last run stopped. */
  async resume(settings: Settings): Promise<void> {
    const [{ found, displaced }, { name }, overlap] = [this.bookmarks, this.input, this.overlap];
    this.overlap = undefined;
    if (found) {
      [this.place, this.records] = [found.place, found.records];
      this.edges = await Edges.of(this.input, found.place.offset);
      if (this.edges.endsLine) this.messages.detail(`going on from line ${found.place.line}`);
      else
        this.messages.warn(
          `going on in line ${found.place.line - 1}, which the last run took unfinished, so any more of it is a record of its own`,
        );
    } else if (displaced) {
      this.messages.warn(
        `${name} was rotated or truncated, so it is read from its start; to read any last lines of the old file, name that too with --resume`,
      );
    } else if (overlap && (await this.#beginsWith(overlap, settings))) {
      this.#known = overlap.length;
      this.messages.detail(`going on after the ${counted(overlap.length, "record")} that the state already has`);
    } else if (settings.earlier) {
      this.messages.detail(`${name} is new to this state, so it is read from its start`);
    }
  }

  /** Stays at the top, and warns, now or once the records show it, if that repeats an earlier run. */
  warnOfRepeat(): void {
    const { found } = this.bookmarks;
    if (!found?.records) return;
    this.overlap = undefined;
    this.#warn(found.records);
  }

  /** The records of the next batch that are to be taken. */
  newIn(batch: Batch): Batch {
    const overlaps = this.overlap?.test(batch);
    if (overlaps) this.#warn(this.overlap!.length);
    if (overlaps !== undefined) this.overlap = undefined;
    const known = Math.min(this.#known - this.records, batch.length);
    this.records += batch.length;
    return known > 0 ? withoutFirst(batch, known) : batch;
  }

  #warn(records: number): void {
    const fix = this.input.size === undefined ? "name the file and give --resume" : "give --resume";
    const repeat = `${this.input.name} begins with the ${counted(records, "record")} read before, now counted twice`;
    this.messages.insist({ text: `${repeat}; ${fix} to read only what is new`, settings: [] });
  }

  async #beginsWith(overlap: Overlap, settings: Settings): Promise<boolean> {
    let answer: boolean | undefined;
    const test = (batch: Batch): void => void (answer ??= overlap.test(batch));
    const reader = new Reader(settings, test, () => {});
    for await (const piece of this.input.piecesFrom(0)) {
      reader.write(piece);
      if (answer !== undefined) return answer;
    }
    reader.end(true);
    // The state may have taken a last line that still has no ending.
    if (answer === undefined && reader.unfinishedLine !== undefined && !reader.place?.unfinished) reader.end();
    return answer ?? false;
  }
}

function withoutFirst(batch: Batch, count: number): Batch {
  return {
    length: batch.length - count,
    text: (index) => batch.text(index + count),
    cells: (index) => batch.cells(index + count),
    line: (index) => batch.line(index + count),
  };
}

// A binner puts values into a series. This one goes by rank, and `time-binner.ts` has the one for times and steps.
import { Series, type Tick } from "dripstone";
import { refusalAt, type Note } from "../notes.js";

export interface Counts {
  /** Numbers that were put in the series, and records that were passed over as no newer than it. */
  added: number;
  notNewer: number;
}

export interface Binner {
  /** Undefined until the tick is known. */
  readonly series: Series<Tick> | undefined;
  readonly latest: number | null;
  readonly counts: Counts;
  /** Returns false if it passes over the record at once. */
  add(time: number, value: number, line: number): boolean;
  /** A failure is kept until this is called, since the binner may be a draft that will be dropped. */
  throwFailure(): void;
  /** Answers "again" if it must be given the same records once more. */
  finish(): "again" | void;
  clone(): Binner;
  notes(): Note[];
}

export function copyOf(series: Series<Tick>): Series<Tick> {
  return Series.fromBytes(series.toBytes());
}

/** For values that have no time, each of which is a tick. */
export class RankBinner implements Binner {
  readonly latest = null;

  constructor(
    readonly series: Series<Tick>,
    readonly counts: Counts = { added: 0, notNewer: 0 },
  ) {}

  add(_time: number, value: number, line: number): boolean {
    try {
      this.series.add(value);
    } catch (error) {
      throw refusalAt(line, error);
    }
    if (!Number.isNaN(value)) this.counts.added++;
    return true;
  }

  throwFailure(): void {}

  finish(): void {}

  clone(): RankBinner {
    return new RankBinner(copyOf(this.series), { ...this.counts });
  }

  notes(): Note[] {
    return [];
  }
}

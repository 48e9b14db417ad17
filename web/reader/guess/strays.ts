// Tells a wrong time from an outage. After an outage the times go on, and after a wrong time they come back.
import { stepsIn } from "./sample.js";

/** A gap is in doubt if it is longer than all the other times together span, and than this many ticks. */
export const LONG_GAP_TICKS = 50;
/** At most this many records of a lot are taken for wrong. */
export const MOST_STRAYS = 10;

/** The times that belong together. */
export interface Extent {
  earliest: number;
  latest: number;
}

export interface Limits {
  maxJump: number;
  /** The length of a tick. It is Infinity if the user has set `maxJump`, which then decides alone. */
  tick: number;
}

export function distanceFrom({ earliest, latest }: Extent, time: number): number {
  return Math.max(0, earliest - time, time - latest);
}

/** How far from an extent a time may lie and raise no doubt. */
export function reachOf({ earliest, latest }: Extent, { tick, maxJump }: Limits): number {
  return Math.min(maxJump, Math.max(latest - earliest, LONG_GAP_TICKS * tick));
}

/**
 * Widens the `known` extent, or else the median, over a lot of times in the input's order. `ends` has the input's first
 * and last times, if they are among these. A few far times are left out, but are `doubtful` and kept if they are at an
 * end or the input has no order, since then nothing shows that they are wrong.
 */
export function extentOf(
  times: number[],
  known: Extent | undefined,
  ends: number[],
  limits: Limits,
): Extent & { doubtful: number[] } {
  const sorted = times.toSorted((a, b) => a - b);
  const median = sorted[Math.floor(sorted.length / 2)]!;
  const { earliest, latest } = known ?? { earliest: median, latest: median };
  const few = known ? MOST_STRAYS : Math.min(MOST_STRAYS, Math.ceil(times.length / 10));
  const turns = Math.min(...[1, -1].map((way) => stepsIn(times).filter((step) => way * step > 0).length));
  const doubtful: number[] = [];
  const edgeOf = (edge: number, outwards: number[]): number => {
    for (const [index, time] of outwards.entries()) {
      const gap = Math.abs(time - edge);
      if (gap > limits.maxJump) break;
      // The other edge is taken to be as far from the middle as this one.
      const reach = reachOf({ earliest: 0, latest: Math.abs(2 * edge - earliest - latest) }, limits);
      if (gap > reach && outwards.length - index <= few) {
        if (turns <= Math.max(few, times.length / 4) && !outwards.slice(index).some((far) => ends.includes(far))) break;
        doubtful.push(time);
      }
      edge = time;
    }
    return edge;
  };
  const [before, after] = [sorted.filter((time) => time < earliest).reverse(), sorted.filter((time) => time > latest)];
  return { earliest: edgeOf(earliest, before), latest: edgeOf(latest, after), doubtful };
}

// A series beside two stores that do its job: Graphite's whisper, with the same retention, and a table in SQLite.
import { Series } from "dripstone";
import { withPeer } from "./peer.js";
import { asyncRounds, bytes, each, heading, row, timed, type Rounds } from "./table.js";

const RETENTION = "10s:1h,1m:2d,1h:1y";
const START = Date.UTC(2026, 0);
const DAY = 86_400_000;
const DAYS = 30;
const EVERY = 10_000;

interface Costs {
  /** Nanoseconds to add one reading, and to read the last day. */
  add: number;
  read: number;
  bytes: number;
  /** Of the last day, to check that the stores give the same answer. */
  mean: number;
}

const times = Array.from({ length: (DAYS * DAY) / EVERY }, (_, index) => START + EVERY * index);
const values = times.map((_, index) => 50 + 40 * Math.sin(index / 1e4) + (index % 17));

function inSeries(): Costs & { readAfterAdd: number } {
  const series = new Series(RETENTION);
  const lastDay = { from: START + (DAYS - 1) * DAY };
  const add = each(values.length, () => {
    for (let index = 0; index < values.length; index++) series.add(values[index]!, times[index]);
    series.summary();
  });
  const costs = { add, bytes: series.toBytes().length, mean: series.summary(lastDay).mean };
  const read = timed(() => series.bins(lastDay));
  // A read must first merge any values that are waiting, which is a pass over all of the bins.
  const readAfterAdd = timed(() => {
    series.add(costs.mean, times.at(-1));
    return series.bins(lastDay);
  });
  return { ...costs, read, readAfterAdd };
}

export async function stores(): Promise<void> {
  await withPeer("stores_peer.py", async (ask) => {
    for (const store of ["whisper", "SQLite"]) {
      const question = JSON.stringify({ store, retention: RETENTION, seconds: times.map((time) => time / 1000), values });
      const turns = await asyncRounds(async () => [await ask<Costs>(question), inSeries()] as const);
      const [theirs, ours] = turns[0]!;
      if (!(Math.abs(theirs.mean - ours.mean) < 1e-9))
        throw new Error(`The last day's mean is ${theirs.mean} in ${store}, and ${ours.mean} here.`);
      const of = (cost: keyof Costs): Rounds => turns.map(([theirs, ours]) => [theirs[cost], ours[cost]] as const);
      heading(`${DAYS} days of readings, 10 s apart, under \`${RETENTION}\``, store, "`Series`, in memory");
      row("adding a reading", of("add"), store === "whisper" ? { atLeast: 100 } : undefined);
      row("reading the last day", of("read"));
      const live: Rounds = turns.map(([theirs, ours]) => [theirs.read, ours.readAfterAdd]);
      row("reading the last day, just after an add", live);
      row("bytes stored", of("bytes"), undefined, bytes);
    }
  });
}

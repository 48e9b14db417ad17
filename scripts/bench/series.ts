import * as dripstone from "dripstone";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { RELEASE, releaseFolder } from "../setup/release.js";
import { bytesEach } from "./memory.js";
import type * as Work from "./series-work.js";
import { bytes, heading, rounds, row, timed } from "./table.js";

const START = 1_800_000_000_000;
const BIN_BYTES = 40;
const CLOCKS = {
  "a value each tick": "1s",
  "60 values each tick": "1m",
  "999 empty ticks between values": "1ms",
  "no times": undefined,
};

async function besideRelease(): Promise<void> {
  const values = Float64Array.from({ length: 3e6 }, (_, index) => 50 + 40 * Math.sin(index / 1e4) + (index % 17));
  const times = values.map((_, index) => START + 1000 * index);
  const timer = async ({ Series }: typeof dripstone, copy: string) => {
    const work: typeof Work = await import(`./series-work.js?${copy}`);
    return (method: keyof typeof Work, policy: string, every: string | undefined): number =>
      work[method](new Series(policy, { every }), values, every ? times : undefined);
  };
  const own = await timer(dripstone, "own");
  const released = await timer(await import(pathToFileURL(join(await releaseFolder(), "dist/index.js")).href), "released");

  for (const method of ["add", "addAll"] as const) {
    heading(`\`Series.${method}\`, for each of 3 million values`, "now", RELEASE);
    for (const policy of ["recent:500", "recent:100000"]) {
      for (const [name, every] of Object.entries(CLOCKS)) {
        const turns = rounds(() => [own(method, policy, every), released(method, policy, every)] as const);
        row(`${policy}, ${name}`, turns, { atMost: 1.5 });
      }
    }
  }
}

function afterOutage(ticks: number): number {
  return timed(() => {
    const cpu = new dripstone.Series("recent:500", { every: "1s" });
    cpu.addAll([1, 1], [START, START + 1000 * ticks]);
    return cpu.bins();
  });
}

export async function series(): Promise<void> {
  await besideRelease();

  heading("An outage at one tick a second, under recent:500", "a year", "as many ticks as the room");
  const outages = rounds(() => [afterOutage(31_557_600), afterOutage(500)] as const);
  row("adding the value after it", outages, { atMost: 1.5 });

  heading("Live memory of 10,000 `recent:200` series that take turns, one value at a time", "each series", "its bins");
  // A batch fills and empties, so memory is sampled at several points of its cycle.
  for (const steps of [500, 2000, 5000]) {
    const live = bytesEach(
      10_000,
      'new Series("recent:200", { every: "1s" })',
      steps,
      `holder.add(step % 97, ${START} + 1000 * step)`,
    );
    row(`after ${steps} values each`, [[live, 200 * BIN_BYTES]], { atMost: 3 }, bytes);
  }
}

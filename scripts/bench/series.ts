import { Curator, Series } from "dripstone";
import { each, heading, rounds, row, timed } from "./table.js";

const DEPOSITS = 3e6;

function plainLoop(values: Float64Array): number[] {
  let min = Infinity;
  let max = -Infinity;
  let sum = 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index]!;
    if (value < min) min = value;
    if (value > max) max = value;
    sum += value;
  }
  return [min, max, sum];
}

export function series(): void {
  const START = 1_800_000_000_000;
  const values = Float64Array.from({ length: 1e7 }, (_, index) => 50 + 40 * Math.sin(index / 1e4) + (index % 17));
  const times = values.map((_, index) => START + 1000 * index);
  const pushed = (policy: string): number => {
    const log = new Curator<number>(policy);
    return each(DEPOSITS, () => {
      for (let index = 0; index < DEPOSITS; index++) log.push(values[index]!);
    });
  };
  const added = (policy: string, every: string | undefined): number => {
    const cpu = new Series(policy, { every });
    return each(DEPOSITS, () => {
      for (let index = 0; index < DEPOSITS; index++) cpu.add(values[index]!, every ? times[index] : undefined);
      cpu.bins();
    });
  };
  const CLOCKS = {
    "a value each tick": "1s",
    "60 values each tick": "1m",
    "999 empty ticks between values": "1ms",
    "no times": undefined,
  };

  heading("`Series.add`", "`add`", "`Curator.push`");
  for (const policy of ["recent:500", "recent:100000"]) {
    for (const [name, every] of Object.entries(CLOCKS))
      row(
        `${policy}, ${name}`,
        rounds(() => [added(policy, every), pushed(policy)] as const),
        { atMost: 3 },
      );
  }
  heading("`Series.addAll` of 10^7 values", "`addAll`", "a loop for minimum, maximum and sum");
  for (const [name, every] of Object.entries(CLOCKS)) {
    const all = (): void => new Series("recent:500", { every }).addAll(values, every ? times : undefined);
    row(
      name,
      rounds(() => [timed(all), timed(() => plainLoop(values))] as const),
      { atMost: 3 },
    );
  }
  heading("An outage at one tick a second, under recent:500", "a year", "as many ticks as the room");
  const outage = (ticks: number): number =>
    timed(() => {
      const cpu = new Series("recent:500", { every: "1s" });
      cpu.addAll([1, 1], [START, START + 1000 * ticks]);
      return cpu.bins();
    });
  row(
    "adding the value after it",
    rounds(() => [outage(31_557_600), outage(500)] as const),
    { atMost: 1.5 },
  );
}

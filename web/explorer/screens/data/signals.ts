// Synthetic signals, for those with no file. Each is the same on every visit.

const ROWS = 20_000;
const SENSOR = {
  start: Date.UTC(2024, 0),
  every: 300_000,
  rowsInDay: 288,
  spikeRow: 7_321,
  outage: { from: 16_400, to: 17_500 },
};

interface Signal {
  header: string;
  /** A row, or nothing for one that is missing. `noise` is from −1 to 1, and `drift` is its sum so far. */
  row(step: number, noise: number, drift: number): string | undefined;
}

export const SIGNALS: Record<string, Signal> = {
  Sensor: {
    header: "time,temperature",
    row(step, noise, drift) {
      const { start, every, rowsInDay, spikeRow, outage } = SENSOR;
      if (step >= outage.from && step < outage.to) return undefined;
      const daily = 2 * Math.sin((2 * Math.PI * step) / rowsInDay);
      const spike = step === spikeRow ? 24 : 0;
      return `${new Date(start + step * every).toISOString()},${(18 + daily + drift / 12 + noise / 2 + spike).toFixed(2)}`;
    },
  },
  "Random walk": { header: "step,position", row: (step, _, drift) => `${step},${drift.toFixed(4)}` },
  "Training loss": {
    header: "step,loss",
    row(step, noise) {
      const trend = 0.3 + 40 / Math.sqrt(step + 150);
      const afterRateCut = step > 12_000 ? 0.7 : 1;
      return `${step},${(trend * afterRateCut * (1 + noise / 12)).toFixed(4)}`;
    },
  },
};

export function syntheticFile(name: string): File {
  const { header, row } = SIGNALS[name]!;
  let [random, drift] = [7, 0];
  const rows = Array.from({ length: ROWS }, (_, step) => {
    // Park and Miller's generator.
    random = (random * 48_271) % 2_147_483_647;
    const noise = random / 2 ** 30 - 1;
    drift += noise;
    return row(step, noise, drift) ?? [];
  });
  return new File([`${[header, ...rows.flat()].join("\n")}\n`], `synthetic-${name.toLowerCase().replaceAll(" ", "-")}.csv`);
}

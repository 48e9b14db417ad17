// Synthetic signals, for those with no file. Each is the same on every visit.

const ROWS = 20_000;

/** Each gives the next value from the step, some noise and the last value. */
export const SIGNALS: Record<string, (step: number, noise: number, last: number) => number> = {
  "Random walk": (_step, noise, last) => last + noise,
  Seasons: (step, noise) => 12 + 9 * Math.sin(step / 900) + step / 4000 + noise,
  "Training loss": (step, noise) => (0.3 + 40 / Math.sqrt(step + 150)) * (1 + noise / 12) * (step > 12_000 ? 0.7 : 1),
};

export function syntheticFile(name: string): File {
  let [random, value] = [7, 0];
  const rows = Array.from({ length: ROWS }, (_, step) => {
    // Park and Miller's generator.
    random = (random * 48_271) % 2_147_483_647;
    value = SIGNALS[name]!(step, random / 2 ** 30 - 1, value);
    return `${step},${value.toFixed(4)}\n`;
  });
  return new File([`step,${name} (synthetic)\n`, rows.join("")], `synthetic-${name.toLowerCase().replaceAll(" ", "-")}.csv`);
}

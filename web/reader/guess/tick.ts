import { best, share } from "./sample.js";

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
const ROUND_TICKS = [
  ...[1, 2, 5, 10, 20, 50, 100, 200, 250, 500],
  ...[SECOND, MINUTE].flatMap((unit) => [1, 2, 3, 5, 10, 15, 20, 30].map((count) => count * unit)),
  ...[1, 2, 3, 4, 6, 8, 12].map((count) => count * HOUR),
];

/** The usual step between distinct times in ascending order: itself if half are just that, and else the nearest round one. */
export function guessTick(times: number[]): number | undefined {
  const steps = times.slice(1).map((time, index) => time - times[index]!);
  const median = steps.toSorted((a, b) => a - b)[Math.floor((steps.length - 1) / 2)];
  if (median === undefined) return undefined;
  const isSteady = steps.filter((step) => step === median).length > 1 && share(steps, (step) => step === median) >= 1 / 2;
  const wholeDays = Math.max(1, Math.round(median / DAY)) * DAY;
  return isSteady ? median : best([...ROUND_TICKS, wholeDays], (tick) => -Math.abs(Math.log(tick / median)));
}

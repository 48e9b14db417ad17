import { DAY, HOUR, MINUTE, SECOND } from "../cells/times.js";
import { lengthOf, type Every } from "../summary/every.js";
import { best, share, stepsIn } from "./sample.js";

const ROUND_TICKS = [
  ...[1, 2, 5, 10, 20, 50, 100, 200, 250, 500],
  ...[SECOND, MINUTE].flatMap((unit) => [1, 2, 3, 5, 10, 15, 20, 30].map((count) => count * unit)),
  ...[1, 2, 3, 4, 6, 8, 12].map((count) => count * HOUR),
];

/** The usual step between distinct times in ascending order: itself if half are just that, and else the nearest round one. */
export function guessTick(times: number[], areSteps: boolean): Every | undefined {
  const steps = stepsIn(times).sort((a, b) => a - b);
  const median = steps[Math.floor((steps.length - 1) / 2)];
  if (median === undefined || areSteps) return median && { steps: median };
  const usual = steps.filter((step) => step === median).length;
  const months = Math.round(median / lengthOf({ months: 1 }));
  // Months differ in length, so steps that never do are of 28 or 30 days.
  const isFixed = months < 12 && usual > 3 && usual > 0.9 * steps.length;
  if (!isFixed && keepsToCalendar(times, months)) return { months };
  const wholeDays = Math.max(1, Math.round(median / DAY)) * DAY;
  return usual > 1 && usual >= steps.length / 2
    ? median
    : best([...ROUND_TICKS, wholeDays], (tick) => -Math.abs(Math.log(tick / median)));
}

/** Whether the times lie at much the same place in periods of this many months, be it the start, the middle or the end. */
function keepsToCalendar(times: number[], months: number): boolean {
  if (months === 0 || (12 % months !== 0 && months % 12 !== 0)) return false;
  const periods = times.map((time) => (time - times[Math.floor(times.length / 2)]!) / lengthOf({ months }));
  return share(periods, (period) => Math.abs(period - Math.round(period)) < 0.15) > 3 / 4;
}

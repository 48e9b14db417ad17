// What `dripstone choose` prints.
import { formatCount, formatDuration, type Choice, type Demands } from "dripstone";
import { gapsBack, type Lookback } from "../advice/budget.js";
import { depthLimit, economy, lifespan } from "../advice/sentences.js";

export interface Question {
  demands: Demands;
  /** The milliseconds from one value to the next, if they are known. */
  every: number | undefined;
}

const UNBOUNDED = "no limit";
const INDENT = "    ";

const exact = (count: number): string => formatCount(count, { exact: true });

function ratio(value: number): string {
  return value === Infinity ? UNBOUNDED : value.toLocaleString("en-US", { maximumSignificantDigits: 3, roundingMode: "ceil" });
}

function time(milliseconds: number): string {
  return milliseconds === Infinity ? UNBOUNDED : milliseconds === 0 ? "none" : formatDuration(milliseconds);
}

/** A bound as wide as the stream promises nothing. */
function gap({ gapBound }: Choice, { demands, every }: Question): string {
  if (gapBound >= demands.depth) return UNBOUNDED;
  return every === undefined ? exact(gapBound) : time(gapBound * every);
}

/** One line for each choice. On a terminal `width` columns wide, its remarks are wrapped beneath it. */
export function choiceTable(choices: Choice[], question: Question, width: number | undefined): string[] {
  const { demands, every } = question;
  const lookbacks = choices.map(({ policy }) => (every === undefined ? {} : gapsBack(policy, demands.depth, every)));
  const ages = (Object.keys(lookbacks[0]!) as Lookback[]).map((lookback) => `1 ${lookback} back`);
  const figures = choices.map((choice, index) => [
    String(choice.policy),
    exact(choice.sizeBound),
    gap(choice, question),
    ratio(choice.relativeGapBound),
    ...Object.values(lookbacks[index]!).map(time),
  ]);
  const [heading, ...rows] = aligned([["policy", "size ≤", "gap ≤", "gap/age ≤", ...ages], ...figures]);
  const remarks = choices.map((choice) =>
    [economy(choice, demands), lifespan(choice, every), choice.tradeOff].filter(Boolean).join(" "),
  );
  if (!width) return [`${heading}  remarks`, ...rows.map((row, index) => `${row}  ${remarks[index]}`)];
  return [heading!, ...rows.flatMap((row, index) => [row, ...wrapped(remarks[index]!, width)])];
}

export function whatWasTaken({ demands }: Question): string {
  return `that is room for ${exact(demands.maxSize)} of ${exact(demands.depth)} values`;
}

/** What a policy from outside the paper would gain over the best in it, if anything. */
export function outsiderHint(outsider: Choice, best: Choice, question: Question): string | undefined {
  const even = question.demands.favor === "even";
  if (even ? outsider.gapBound >= best.gapBound : outsider.relativeGapBound >= best.relativeGapBound) return undefined;
  const [better, worse] = [outsider, best].map((choice) => (even ? gap(choice, question) : ratio(choice.relativeGapBound)));
  const gain = `${even ? "gap" : "gap/age"} ≤ ${better} against ${worse}`;
  const limit = depthLimit(outsider.policy, question.every)?.replace("Goes", " It goes") ?? "";
  return `${outsider.policy}, which is not in the paper, would do better: ${gain}.${limit} Add --all to rank it too.`;
}

/** The first column to the left, and the rest to the right. */
export function aligned(rows: string[][]): string[] {
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  return rows.map((row) => row.map((cell, column) => cell[column === 0 ? "padEnd" : "padStart"](widths[column]!)).join("  "));
}

function wrapped(text: string, width: number): string[] {
  const line = new RegExp(`\\S.{0,${Math.max(20, width - INDENT.length - 2)}}(?= |$)`, "g");
  return text.match(line)!.map((words) => INDENT + words);
}

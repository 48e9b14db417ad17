export const POLICIES = ["fr:32", "dpr:8", "dpr-tapered:8", "rpr:4", "gsnr:6", "crpr:64"];

/** Two measurements from each round. The first divided by the second is that round's ratio. */
export type Rounds = (readonly [number, number])[];

export type Target = { atMost: number } | { atLeast: number };

export function quantile(values: number[], share = 0.5): number {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))]!;
}

export function figure(value: number): string {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
}

export function duration(nanoseconds: number): string {
  const power = Math.max(0, Math.min(3, Math.floor(Math.log10(nanoseconds) / 3)));
  return `${figure(nanoseconds / 1000 ** power)} ${["ns", "µs", "ms", "s"][power]}`;
}

export function bytes(count: number): string {
  return count < 1e6 ? `${figure(count / 1e3)} KB` : `${figure(count / 1e6)} MB`;
}

export function heading(title: string, first: string, second: string): void {
  console.log(`\n### ${title}\n\n| case | ${first} | ${second} | ratio (range) | target |\n| --- | --: | --: | --: | --- |`);
}

/** Prints medians, and the median ratio with the least and greatest over the rounds. A miss is marked, and is no failure. */
export function row(name: string, rounds: Rounds, target?: Target, unit: (value: number) => string = duration): void {
  const ratios = rounds.map(([first, second]) => first / second);
  const [least, ratio, most] = [0, 0.5, 1].map((share) => quantile(ratios, share)) as [number, number, number];
  const met = !target || ("atMost" in target ? ratio <= target.atMost : ratio >= target.atLeast);
  const wanted = !target ? "" : "atMost" in target ? `≤ ${figure(target.atMost)}` : `≥ ${figure(target.atLeast)}`;
  const sides = [0, 1].map((side) => unit(quantile(rounds.map((round) => round[side]!))));
  console.log(
    `| ${name} | ${sides.join(" | ")} | ${figure(ratio)}${most > least ? ` (${figure(least)}–${figure(most)})` : ""} | ${wanted}${met ? "" : " **missed**"} |`,
  );
}

/** Keeps the compiler from leaving out work whose result is unused. */
const sink: { result?: unknown } = {};

/** Nanoseconds for each call of `work`, over at least `milliseconds`. */
export function timed(work: () => unknown, milliseconds = 100): number {
  const start = performance.now();
  let calls = 0;
  for (let batch = 1; performance.now() - start < milliseconds; batch = Math.ceil(calls / 4)) {
    for (let call = 0; call < batch; call++) sink.result = work();
    calls += batch;
  }
  return ((performance.now() - start) * 1e6) / calls;
}

export function rounds<T>(round: () => T, count = 5): T[] {
  return Array.from({ length: count }, round);
}

export async function asyncRounds<T>(round: () => Promise<T>, count = 5): Promise<T[]> {
  const results: T[] = [];
  while (results.length < count) results.push(await round());
  return results;
}

/** Nanoseconds for each of the `count` steps that one call of `work` makes. */
export function each(count: number, work: () => void): number {
  const start = performance.now();
  work();
  return ((performance.now() - start) * 1e6) / count;
}

// `curate` and `summarize`, from the start of the process to its end, beside the release's.
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { RELEASE, releaseFolder } from "../setup/release.js";
import { ask, run } from "../shell.js";
import { bytes, each, heading, rounds, row } from "./table.js";

const MAIN = "dist/cli/main.js";
const CURATE = ["curate", "crpr:64", "--quiet"];
const SUMMARIZE = ["summarize", "recent:200", "--quiet"];
const PRINT_PEAK = "data:text/javascript,process.on('exit',()=>console.log(1024*process.resourceUsage().maxRSS))";
const BLOCK_LINES = 100_000;

interface Input {
  header?: string;
  line: (index: number) => string;
}

const timeOf = (index: number): number => Date.UTC(2026, 0) + 1000 * index;
const isoTime = (index: number): string => new Date(timeOf(index)).toISOString();
const level = (index: number): string => (20 + 9 * Math.sin(index)).toFixed(2);

function table(time: (index: number) => string | number): Input {
  return { header: "time,level,site\n", line: (index) => `${time(index)},${level(index)},roof` };
}

const LOG: Input = { line: (index) => `${isoTime(index)} INFO worker-${index % 8} finished job ${index} in ${index % 977} ms` };
const CURATED: Record<string, Input> = { "log lines": LOG, "short lines": { line: String }, CSV: table(isoTime) };
const SUMMARIZED: Record<string, Input> = {
  "CSV with ISO 8601 times": table(isoTime),
  "CSV with ISO 8601 times in quotes": table((index) => `"${isoTime(index)}"`),
  "CSV with seconds since 1970": table((index) => timeOf(index) / 1000),
  "JSON Lines": { line: (index) => `{"time":"${isoTime(index)}","level":${level(index)},"site":"roof"}` },
};

function fill(path: string, { header = "", line }: Input, size: number): void {
  writeFileSync(path, header);
  for (let first = 0; statSync(path).size < size; first += BLOCK_LINES)
    appendFileSync(path, Array.from({ length: BLOCK_LINES }, (_, index) => `${line(first + index)}\n`).join(""));
}

function besideRelease(release: string, file: string, command: string[], inputs: Record<string, Input>, atMost: number): void {
  const time = (main: string): number =>
    each(1, () => run(process.execPath, [main, ...command, file], { stdio: ["ignore", "ignore", 2] }));
  heading(`\`${command[0]} ${command[1]}\` on 100 MB`, "now", RELEASE);
  for (const [name, input] of Object.entries(inputs)) {
    fill(file, input, 1e8);
    const turns = rounds(() => [time(MAIN), time(join(release, MAIN))] as const, 3);
    row(name, turns, { atMost });
  }
}

function peakMemory(file: string): void {
  fill(file, LOG, 1e8);
  const peak = (copies: number): number => {
    const pipeline = `cat ${'"$0" '.repeat(copies)} | "$@" | tail -n 1`;
    return Number(ask("sh", ["-c", pipeline, file, process.execPath, "--import", PRINT_PEAK, MAIN, ...CURATE]));
  };
  heading("Peak memory of `curate crpr:64`", "1 GB", "100 MB");
  row("log lines, from a pipe", [[peak(10), peak(1)]], { atMost: 1.2 }, bytes);
}

export async function command(): Promise<void> {
  const release = await releaseFolder();
  const folder = mkdtempSync(join(tmpdir(), "dripstone-bench-"));
  const file = join(folder, "input");
  try {
    besideRelease(release, file, CURATE, CURATED, 1.5);
    besideRelease(release, file, SUMMARIZE, SUMMARIZED, 2);
    peakMemory(file);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ask, run } from "../shell.js";
import { figure, heading, rounds, row, timed, type Rounds } from "./table.js";

const COMMAND = ["dist/cli/main.js", "curate", "crpr:64", "--quiet"];
const SUMMARIZE = ["dist/cli/main.js", "summarize", "recent:200", "--quiet"];
const TIMES: Record<string, (time: number) => string | number> = {
  "ISO 8601 times": (time) => new Date(time).toISOString(),
  "ISO 8601 times in quotes": (time) => `"${new Date(time).toISOString()}"`,
  "seconds since 1970": (time) => time / 1000,
};
const PRINT_PEAK = "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";

function logLine(index: number): string {
  return `2026-05-01T12:00:00.${index % 1000}Z INFO worker-${index % 8} finished job ${index} in ${index % 977} ms`;
}

/** A table of readings, one a second, that is at least this long. */
function fillTable(path: string, timeOf: (time: number) => string | number, bytes: number): string {
  const BLOCK_ROWS = 100_000;
  writeFileSync(path, "time,level,site\n");
  for (let first = 0; statSync(path).size < bytes; first += BLOCK_ROWS) {
    const line = (index: number): string =>
      `${timeOf(Date.UTC(2026, 0) + 1000 * index)},${(20 + 9 * Math.sin(index)).toFixed(2)},roof`;
    appendFileSync(path, Array.from({ length: BLOCK_ROWS }, (_, index) => `${line(first + index)}\n`).join(""));
  }
  return path;
}

function fill(path: string, line: (index: number) => string, bytes: number): string {
  const block = Buffer.from(Array.from({ length: 100_000 }, (_, index) => `${line(index)}\n`).join(""));
  rmSync(path, { force: true });
  for (let written = 0; written < bytes; written += block.length) appendFileSync(path, block);
  return path;
}

function time(command: string, args: string[]): number {
  return timed(() => run(command, args, { stdio: "ignore" }), 1);
}

export function summarize(path: string): void {
  heading("`summarize recent:200` on 100 MB", "Dripstone", "awk");
  for (const [name, timeOf] of Object.entries(TIMES)) {
    const file = fillTable(path, timeOf, 1e8);
    const total = ["-F,", "{ total += $2 } END { print total }", file];
    row(
      name,
      rounds(() => [time(process.execPath, [...SUMMARIZE, file]), time("awk", total)] as const, 3),
      { atMost: 3 },
    );
  }
}

export function curate(): void {
  const folder = mkdtempSync(join(tmpdir(), "dripstone-bench-"));
  const peak = (script: string, file: string): number =>
    Number(
      ask("sh", ["-c", script, file, process.execPath, "--import", PRINT_PEAK, ...COMMAND])!
        .split("\n")
        .at(-1),
    );
  try {
    const besideAwk = (file: string): Rounds =>
      rounds(() => [time(process.execPath, [...COMMAND, file]), time("awk", ["NR % 1000 == 0", file])] as const, 3);
    const [small, large] = [join(folder, "small"), join(folder, "large")];
    heading("`curate crpr:64` on plain lines", "Dripstone", "awk");
    row("1 GB of short lines", besideAwk(fill(large, String, 1e9)), { atMost: 3 });
    row("1 GB of log lines", besideAwk(fill(large, logLine, 1e9)), { atMost: 3 });
    row("100 MB of log lines", besideAwk(fill(small, logLine, 1e8)));
    heading("Peak memory of `curate crpr:64`", "1 GB", "100 MB");
    for (const [name, script] of Object.entries({ "from a file": '"$@" "$0"', "from a pipe": 'cat "$0" | "$@"' })) {
      row(
        name,
        rounds(() => [peak(script, large), peak(script, small)] as const, 3),
        { atMost: 1.2 },
        (kilobytes) => `${figure(kilobytes / 1024)} MB`,
      );
    }
    summarize(small);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

// Runs of the command that use each flag that this release added. `printed.json` holds what each printed on stdout.
import { timeOf, valueOf } from "./program.js";

const lines = (from, to, line) => Array.from({ length: to - from }, (_, index) => `${line(from + index)}\n`).join("");

export const logLines = (from, to) => lines(from, to, (index) => `line ${index}`);
export const csvRows = (from, to) => lines(from, to, (index) => `${new Date(timeOf(index)).toISOString()},${valueOf(index)}`);
export const jsonRows = (from, to) =>
  lines(from, to, (index) => JSON.stringify({ at: timeOf(index), cpu: { load: valueOf(index) } }));
export const HEADER = "time,level\n";

const DATES = "day;level\n01/02/2024;1,5\n02/02/2024;2,5\n03/02/2024;4,5\n";
const numbered = (first) => `t,v\n${first},1\n${first + 1},2\n`;

/** Each is the arguments, and what goes to stdin. */
export const RUNS = [
  ["choose --memory 4KiB --value-size 4 --every 10s --for 2y --max-gap 30d --all --json"],
  ["curate fr:1 --format csv --header --quotes --json", 'a,b\n"1\n2",3\n'],
  ["curate fr:1 --format csv --header --no-quotes --json", 'a,b\n"1,3\n2,4\n'],
  ["summarize recent:12", HEADER + csvRows(0, 100)],
  ["summarise recent:12 - --value level --time time --every 5m --json -q", HEADER + csvRows(0, 100)],
  ["summarize recent:12 --value 2 --no-time --no-header --format csv --quotes --quiet", csvRows(0, 30)],
  ["summarize recent:12 --format jsonl --value cpu.load --time at --time-unit ms --every 1m", jsonRows(0, 100)],
  ["summarize fr:1 --day-first --decimal comma --delimiter ; --header --every 1d", DATES],
  ["summarize recent:12 --month-first --decimal , --every 1d", DATES],
  ["summarize fr:1 --format tsv --no-quotes --skip 1 --encoding utf-8 --decimal point --no-time", "title\nv\n1.5\n2\n"],
  ["summarize fr:1 --decimal . --every 1m --max-jump 1h", `${HEADER + csvRows(0, 6)}2025-03-01T00:00:00Z,9\n`],
  ...Object.entries({ s: 1.7e9, us: 1.7e15, ns: 1.7e15, excel: 45_000, year: 2020 }).map(([unit, first]) => [
    `summarize recent:12 --time t --value v --time-unit ${unit} --every 1d`,
    numbered(first),
  ]),
];

/** Each is the arguments, a file that has grown since its state was stored, and what that file now holds. */
export const RESUMED = [
  ["curate recent:12 app.log --state curate-log.state --resume", "app.log", (count) => logLines(0, count)],
  ["curate recent:12 level.csv --state curate-csv.state --resume", "level.csv", (count) => HEADER + csvRows(0, count)],
  [
    "summarize recent:12 level.csv --every 1m --state summarize-csv.state --resume",
    "level.csv",
    (count) => HEADER + csvRows(0, count),
  ],
  [
    "summarize recent:12 cpu.jsonl --value cpu.load --no-time --state summarize-jsonl.state --resume --save-every 1",
    "cpu.jsonl",
    (count) => jsonRows(0, count),
  ],
];

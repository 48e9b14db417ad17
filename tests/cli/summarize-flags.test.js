// The flags of `summarize` through the command: what a state keeps of them, and what a run says.
import assert from "node:assert/strict";
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { dripstone, output, project, range, root, sample, scratch } from "../support/files.js";
import { lines, source } from "../support/reading.js";

const { RECIPES } = await source("reader/recipes");

const inputs = (...names) => scratch(Object.fromEntries(names.map((name) => [name, sample(`inputs/${name}`)])));
const column = (stdout, index) =>
  stdout
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => row.split(",").at(index));

test("a run prints one line, then warnings with their flags, and the rest under --verbose", () => {
  const cwd = inputs("sentinel.csv", "two-sensors.csv");
  const said = (flags) => dripstone(`summarize recent:30 ${flags}`, { cwd }).stderr;
  const line = (count) =>
    `dripstone: put ${count} values of "temp" by "time" in 12 bins, from 2026-03-01T00:00:00Z to 2026-03-01T00:12:00Z in ticks of 1 min\n`;
  assert.equal(said("sentinel.csv --missing -9999"), line(10));
  assert.equal(
    said("sentinel.csv"),
    `${line(12)}dripstone: warning: took -9999 as a value in 2 cells, though it often marks a missing one, from line 5 (see --missing -9999)\n`,
  );
  assert.match(
    said("sentinel.csv --missing -9999 --verbose"),
    /^dripstone: put 10 .*split at commas.*goes no further than.*2 cells as missing/s,
  );
  assert.match(said("two-sensors.csv"), /"sensor.hall", "sensor.power" \(see --where entity_id=sensor.hall, --pool\)\n$/);
  const long = dripstone("curate recent:8", {
    input: lines([`${"\x07".repeat(50)},${"b".repeat(500)}`, ...range(40).map((row) => `${row},1`)]),
  });
  assert.match(
    long.stderr,
    /^dripstone: kept 8 of 40 records, .{0,100}\ndripstone: warning: recent:8 goes no further than depth 128, and is 31% of the way there\n$/,
  );
});

test("overlapping exports get a warning even under --quiet, and --only-newer is kept", () => {
  const cwd = inputs("export-1.csv", "export-2.csv");
  const run = (flags) => dripstone(`summarize recent:30 ${flags}`, { cwd });
  run("export-1.csv --state plain --resume");
  assert.match(run("export-2.csv --state plain --resume -q").stderr, /^dripstone: warning: .*overlaps.*\(see --only-newer\)\n$/);
  run("export-1.csv --state newer --resume --only-newer");
  for (const [flags, passedOver] of [
    [" --resume", 3],
    ["", 7],
  ]) {
    const { stdout, stderr } = run(`export-2.csv --state newer${flags}`);
    assert.deepEqual(column(stdout, 2), Array(10).fill("1"));
    assert.match(stderr, new RegExp(`^[^\n]*passed over ${passedOver} records as no newer; the series holds 10\n$`));
  }
});

test("the sample state of version 2 goes on with all its flags, and refuses others", () => {
  const state = sample("summarize-state-v2.json");
  const input = "2024,2,roof,7 mm\n2024,3,shed,50 mm\n2024,3,roof,2 mm\n2024,4,roof,-99 mm\n2024,5,roof,4 mm\n";
  const run = (flags) => dripstone(`summarize fr:1 --state state${flags}`, { cwd: scratch({ state }), input });
  const rows = [
    "2024-01-01T00:00:00Z,2024-04-01T00:00:00Z,3,2,3.6666666666666665,6,11",
    "2024-04-01T00:00:00Z,2024-07-01T00:00:00Z,1,4,4,4,4",
  ];
  assert.equal(run("").stdout, lines(["start,end,count,min,mean,max,sum", ...rows]));
  const again = run(" --time year,month --every quarter --where site=roof --no-sum --no-only-newer --json");
  assert.deepEqual(JSON.parse(again.stdout).bins[0], {
    start: "2024-01-01T00:00:00Z",
    end: "2024-04-01T00:00:00Z",
    count: 4,
    min: 2,
    mean: 4.5,
    max: 7,
  });
  assert.match(run(" --where site=shed").stderr, /earlier records were those whose "site" is "roof"/);
  assert.match(run(" --every month").stderr, /made with --every 1 calendar quarter/);
  assert.match(run(" --step year").stderr, /one series has one clock/);
});

test("a state keeps its steps, and the order of the columns under a later header", () => {
  const cwd = scratch({ log: "step,loss,rate\n0,4,9\n100,3,9\nrate,step,loss\n9,200,2\n" });
  dripstone("summarize fr:1 log --step step --every 200 --state state --resume", { cwd });
  appendFileSync(join(cwd, "log"), "9,400,1\n");
  const { stdout } = dripstone("summarize fr:1 log --every 200 --state state --resume", { cwd });
  assert.equal(stdout, lines(["start,end,count,min,mean,max", "0,200,2,3,3.5,4", "200,400,1,2,2,2", "400,600,1,1,1,1"]));
});

test("--resume reads a JSON array that has no last line ending, and leaves one that is being written", () => {
  const array = JSON.stringify(JSON.parse(sample("inputs/array.json")), null, 2);
  const cwd = scratch({ whole: array, part: array.slice(0, -30) });
  const run = (name) => dripstone(`summarize fr:1 ${name} --state state --resume`, { cwd });
  assert.match(run("part").stderr, /read no records\n.*unfinished record at line 1, for the next run/);
  assert.deepEqual(column(run("whole").stdout, -1), ["1", "2", "3", "4", "5", "6"]);
});

test("1mo is still a twelfth of a year", () => {
  const { every } = JSON.parse(dripstone("summarize fr:1 monthly.csv --every 1mo --json", { cwd: inputs("monthly.csv") }).stdout);
  assert.equal(every, (365.25 / 12) * 86_400_000);
});

test("both commands take tiers and retentions, and say what expired", () => {
  const input = lines(["time,v", ...range(600).map((row) => `${Date.UTC(2026, 0) / 1000 + 60 * row},${row}`)]);
  const { stdout, stderr } = dripstone("summarize 1m:10m,1h:3h --sum", { input });
  assert.equal(dripstone("summarize tiers:10x1,3x60 --sum", { input }).stdout, stdout);
  const sumOf = (from, to) => String(range(to - from, from).reduce((sum, value) => sum + value));
  assert.deepEqual(column(stdout, -1), [sumOf(420, 480), sumOf(480, 540), sumOf(540, 590), ...range(10, 590).map(String)]);
  assert.match(stderr, /; the oldest 420 values expired\n$/);
  for (const [flags, reason] of [
    ["--every 5m", /5 ?m/],
    ["--every month", /cannot go with --every month; write it as tiers:10x1,3x60/],
  ])
    assert.match(dripstone(`summarize 1m:10m,1h:3h ${flags}`, { input }).stderr, reason);

  const curated = dripstone("curate 1m:3m", { input: lines(range(10)) });
  assert.equal(curated.stdout, "7\n8\n9\n");
  assert.match(curated.stderr, /the oldest 7 expired\n.*warning: curate reads no times.*tiers:3x1\n$/);
});

test("what is another tool's job is refused with a recipe that works, and that the manual has", () => {
  const manual = readFileSync(join(root, "docs/input-files.md"), "utf8");
  const times = ["2026-03-29T00:59:00Z", "2026-03-29T01:00:00Z"];
  const items = times.map((time, row) => ({ time, value: 5 + row }));
  for (const [recipe, input, flags = ""] of [
    [RECIPES.logfmt, lines(items.map(({ time, value }) => `time=${time} level=info msg="job 9 done" duration=${value}`))],
    [
      RECIPES.messages,
      lines([`${times[0]} INFO the job took 5ms`, `${times[0]} INFO a job began now`, `${times[1]} WARN a job took 6ms`]),
    ],
    [RECIPES.localTime, "time,v\n2026-03-29 01:59:00 CET,5\n2026-03-29 03:00:00 CEST,6\n", " --time time"],
    [RECIPES.longArray, JSON.stringify(items).replace("[", `[${" ".repeat(17 << 20)}`)],
    [RECIPES.nestedArray, JSON.stringify({ status: "ok", data: items })],
  ]) {
    const name = recipe.split(" ").at(-1);
    const cwd = project({ [name]: input });
    const { status, stderr } = dripstone(`summarize fr:1 ${name}${flags}`, { cwd });
    assert.ok(status === 2 && stderr.includes(recipe), stderr);
    assert.ok(manual.includes(recipe), recipe);
    const stdout = output("sh", ["-c", `${recipe} | node_modules/.bin/dripstone summarize fr:1`], { cwd });
    assert.deepEqual([column(stdout, 0), column(stdout, -1)], [times, ["5", "6"]], recipe);
  }
});

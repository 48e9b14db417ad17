import { Policy, Series } from "dripstone";
import { toSvg } from "dripstone/plot";
import assert from "node:assert/strict";
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { gzipSync } from "node:zlib";
import { dripstone, eventually, range, sample, scratch, started } from "../support/files.js";
import { dice, lines } from "../support/reading.js";
import { summarized } from "../support/summarizing.js";

const [MINUTE, DAY] = [60_000, 86_400_000];
const POLICY = "recent:40";
const iso = (time) => new Date(time).toISOString().replace(".000", "");

/** Pairs of a time and a value, with an outage, repeated times and late ones. Quarters add up exactly in any order. */
const READINGS = (() => {
  const roll = dice(7);
  let clock = Date.UTC(2024, 2, 1, 0, 2);
  return range(5000).map((row) => {
    clock += row === 3000 ? 9 * DAY : roll(20) === 0 ? 0 : 5 * MINUTE;
    return [clock - (row > 9 && roll(50) === 0 ? 20 * MINUTE : 0), row === 777 ? 98_765.5 : (roll(8000) - 500) / 4];
  });
})();

/** The bins, from all the values at once. Without `every`, times are ranks. */
function bruteForce(readings, every, policy = POLICY) {
  const ticks = readings.map(([time]) => Math.floor(time / (every ?? 1)));
  const [first, last] = [Math.min(...ticks), Math.max(...ticks)];
  const edges = [...Policy.parse(policy).retained(last - first + 1), last - first + 1].map((rank) => first + rank);
  const place = (tick) => (every ? iso(tick * every) : tick);
  return edges.slice(1).map((end, bin) => {
    const values = readings
      .filter(([, value], row) => ticks[row] >= edges[bin] && ticks[row] < end && !Number.isNaN(value))
      .map(([, value]) => value);
    const sum = values.reduce((sum, value) => sum + value, 0);
    const [min, mean, max] =
      values.length > 0 ? [Math.min(...values), sum / values.length, Math.max(...values)] : [null, null, null];
    return { start: place(edges[bin]), end: place(end), count: values.length, min, mean, max };
  });
}

const asCsv = (bins) => lines(["start,end,count,min,mean,max", ...bins.map((bin) => Object.values(bin).join(","))]);
const table = (readings, row = ([time, value]) => `${iso(time)},${value}`, header = "time,level") =>
  lines([header, ...readings.map(row)]);
const EXPECTED = bruteForce(READINGS, 5 * MINUTE);

test("a file, gzip or a pipe gives the bins of brute force, in any time zone, and says what it took", () => {
  const input = table(READINGS, ([time, value]) => `${iso(time).replace("T", " ").replace("Z", "")},${value}`);
  const cwd = scratch({ "a.csv": input, "a.gz": gzipSync(input) });
  for (const [file, TZ] of [
    ["a.csv", "America/New_York"],
    ["a.gz", "Asia/Kathmandu"],
    ["-", "UTC"],
  ]) {
    const { stdout, stderr } = dripstone(`summarize ${POLICY} ${file}`, {
      cwd,
      input: file === "-" ? input : "",
      env: { ...process.env, TZ },
    });
    assert.equal(stdout, asCsv(EXPECTED));
    assert.match(stderr, /^dripstone: put 5,000 values of "level" by "time" in \d+ bins, .* in ticks of 5 min\n$/);
  }
  const json = JSON.parse(dripstone("summarize dpr:30 a.csv --value 2 --time TIME --every 1h --json", { cwd }).stdout);
  const bins = bruteForce(READINGS, 60 * MINUTE, "dpr:30");
  assert.ok(bins.some(({ count }) => count === 0));
  assert.deepEqual({ ...json, depth: 0 }, { policy: "dpr:30", depth: 0, every: 60 * MINUTE, time: "time", value: "level", bins });
});

test("the same table gives the same bins, however it was saved", () => {
  const [english, german] = ["en-US", "de-DE"].map((locale) => new Intl.NumberFormat(locale).format);
  const parts = (time) => iso(time).match(/\d+/g);
  const american = new Intl.DateTimeFormat("en-US", { timeZone: "UTC", dateStyle: "short", timeStyle: "short" }).format;
  const dayFirst = (time, mark) => `${parts(time).slice(0, 3).reverse().join(mark)} ${parts(time).slice(3, 5).join(":")}`;
  for (const [form, input] of Object.entries({
    seconds: table(READINGS, ([time, value]) => `${time / 1000},${value}`),
    milliseconds: table(READINGS, ([time, value]) => `${value},${time}`, "level,ts"),
    offset: table(READINGS, ([time, value]) => `${iso(time + 330 * MINUTE).replace("Z", "+05:30")},${value}`),
    american: table(READINGS, ([time, value]) => `"${american(time)}","${english(value)}"`),
    british: table(READINGS, ([time, value]) => `${dayFirst(time, "/")},${value}`),
    german: `\ufeffsep=;\r\nDach;\r\n${table(READINGS, ([time, value]) => `${dayFirst(time, ".")};${german(value)}\r`, "Zeit;Pegel\r\n;m\r")}Summe;5\r\n`,
    unicodeText: Buffer.from(
      `\ufeff${table(READINGS, ([time, value]) => `${iso(time)}\t${german(value)}`, "time\tlevel")}`,
      "utf16le",
    ),
    serial: table(READINGS, ([time, value]) => `${(time / DAY + 25_569).toFixed(6)},${value}`, "date,level"),
    twoColumns: table(READINGS, ([time, value]) => `${dayFirst(time, "/").replace(" ", ";")};${value}`, "Date;Time;level"),
    indexed: table(READINGS, ([time, value], row) => `${row},roof,7,${iso(time)},${value}`, ",site,sensor,when,level"),
    fromR: table(READINGS, ([time, value], row) => `"${row + 1}" "${iso(time)}" ${value}`, '"time" "level"'),
    bare: lines(READINGS.map(([time, value]) => `  ${time / 1000}   ${value}`)),
    log: lines(READINGS.map(([time, value]) => `${iso(time).replace("T", " ").replace("Z", ",000")} INFO level ${value} m`)),
    json: lines(READINGS.map(([time, value]) => JSON.stringify({ host: "a", at: iso(time), roof: { level: value } }))),
    jsonLists: lines(READINGS.map((reading) => JSON.stringify(reading))),
  }))
    assert.deepEqual(summarized(input).bins, EXPECTED, form);
});

test("what a file leaves open stops the run and names the flag, and the very last row can settle it", () => {
  const days = range(2000).map((row) => [Date.UTC(2024, 1, 1) + row * 5 * MINUTE, 1 + (row % 900) / 8]);
  const row = ([time, value]) =>
    `${iso(time).replace(/(\d+)-(\d+)-(\d+)T(.*)Z/, "$3/$2/$1 $4")};${value.toFixed(3).replace(".", ",")}`;
  const input = table(days, row, "time;level");
  const run = (flags, more = "") => dripstone(`summarize ${POLICY} -q${flags}`, { input: input + more });
  assert.match(run("").stderr, /line 2: "01\/02\/2024 00:00:00" could be 2024-02-01 or 2024-01-02.*--day-first or --month-first/);
  assert.match(run(" --day-first").stderr, /line 2: "1,000" could be 1000 or 1.*--decimal/);
  assert.equal(run(" --day-first --decimal comma").stdout, asCsv(bruteForce(days, 5 * MINUTE)));
  assert.equal(
    run("", "13/02/2024 00:00:00;2,5\n").stdout,
    asCsv(bruteForce([...days, [Date.UTC(2024, 1, 13), 2.5]], 5 * MINUTE)),
  );
  const other = days.map(([time, value]) => [Date.UTC(2024, new Date(time).getUTCDate() - 1, 2) + (time % DAY), 1000 * value]);
  assert.equal(
    run("", "07/13/2024 00:00:00;2.5\n").stdout,
    asCsv(bruteForce([...other, [Date.UTC(2024, 6, 13), 2.5]], 5 * MINUTE)),
  );
  assert.equal(summarized("time,level\n2024-01-01,1.234\n2024-01-02,2.345\n").bins[0].max, 1.234);
  assert.equal(summarized("time;level;other\n2024-01-01;1.234;0,5\n2024-01-02;2.345;1\n").bins[0].max, 1234);
});

test("a file in any order gives the bins of the sorted one, and a pipe that is newest first is refused", () => {
  const roll = dice(2);
  const shuffled = READINGS.map((reading) => [roll(1e6), reading])
    .sort(([a], [b]) => a - b)
    .map(([, reading]) => reading);
  // The tick is that of the oldest records, however different the newest are.
  const faster = [...READINGS, ...range(2000).map((row) => [Date.UTC(2024, 5) + 1000 * row, 1])];
  const decades = range(1500).map((row) => [Date.UTC(1980, 0, 10 * row), row]);
  assert.deepEqual(summarized(table(shuffled)).bins, EXPECTED);
  assert.deepEqual(summarized(table(faster.toReversed())).bins, bruteForce(faster, 5 * MINUTE));
  assert.deepEqual(summarized(table(decades.toReversed())).bins, bruteForce(decades, 10 * DAY));

  const input = table(READINGS.toReversed());
  const cwd = scratch({ "a.gz": gzipSync(input) });
  assert.equal(dripstone(`summarize ${POLICY} a.gz`, { cwd }).stdout, asCsv(EXPECTED));
  for (const [flags, reason] of [
    ["-", /newest first, and a pipe cannot be read again/],
    ["a.gz --resume", /newest first, and --resume/],
  ]) {
    const { status, stdout, stderr } = dripstone(`summarize ${POLICY} ${flags} --state state`, { cwd, input });
    assert.deepEqual([status, stdout, existsSync(join(cwd, "state"))], [2, "", false]);
    assert.match(stderr, reason);
  }
});

test("units, cells that are not numbers and wild times are counted, and spoil nothing", () => {
  const gaps = READINGS.map(([time, value], row) => [time, row % 1000 === 5 ? NaN : value]);
  const rows = gaps.map(
    ([time, value], row) => `${iso(time)},${Number.isNaN(value) ? ["#N/A", "", "Infinity"][row % 3] : value}`,
  );
  const wild = ["1970-01-01T00:00:00Z,5", "2099-01-01T00:00:00Z,5"];
  for (const body of [
    [...wild, ...rows, ...wild],
    [...wild, ...rows.toReversed(), ...wild],
  ]) {
    const { bins, notes } = summarized(lines(["time,level", "UTC,m", ...body, "Total,99"]));
    assert.deepEqual(bins, bruteForce(gaps, 5 * MINUTE));
    assert.match(notes, /left out 2 records from before the series starts at 2024-03-01T00:05:00Z, such as 1970.*, from line 3/);
    assert.match(notes, /left out 2 records more than 10 years after the others, such as 2099.*, from line 4/);
    assert.match(notes, /left out 2 records with no time, such as "UTC", from line 2/);
    assert.match(notes, /found no number in 5 cells/);
  }
});

test("with no time, records go by rank", () => {
  const ranked = range(900).map((rank) => [rank, rank === 4 ? NaN : READINGS[rank][1]]);
  const body = ranked.map(([rank, value]) => `${rank},${value}`);
  assert.deepEqual(summarized(lines(["step,loss", ",nats", ...body, "Total,12345"])).bins, bruteForce(ranked));
  assert.deepEqual(
    summarized(table(READINGS), { time: false }).bins,
    bruteForce(READINGS.map(([, value], rank) => [rank, value])),
  );
  assert.deepEqual(summarized(lines(ranked.map(([, loss]) => `{"loss": ${loss}}`))).bins, bruteForce(ranked));
  assert.equal(
    dripstone("summarize fr:2", { input: "5\n7\n9\n" }).stdout,
    "start,end,count,min,mean,max\n0,2,2,5,6,7\n2,3,1,9,9,9\n",
  );
  assert.equal(dripstone("summarize fr:2", { input: "a,b\n" }).stdout, "start,end,count,min,mean,max\n");
  assert.match(summarized("clock,v\n10:00:00,1\n10:00:01,5\n").notes, /"clock" is not taken as the time/);
  assert.match(dripstone("summarize fr:2", { input: "time,v\n45422.5,1\n45423.5,5\n" }).stderr, /no date \(see --time-unit\)/);
});

test("columns and the tick are guessed", () => {
  const roll = dice(4);
  for (const [header, row, expected] of [
    ["id,bytes,value", (n) => `${n},${roll(99)},${roll(9)}`, [undefined, "value", undefined]],
    ["total,load", (n) => `${1.7e9 + roll(1e8)},${n}`, [undefined, "total", undefined]],
    ["made,seen,v", (n) => `2020-01-01,${iso(1.7e12 + n * 7 * MINUTE)},${roll(9)}`, ["seen", "v", 7 * MINUTE]],
    ["t,v", (n) => `${1.7e12 + n * 10_000 + roll(900)},${n}`, ["t", "v", 10_000]],
    ["ts,host,v", (n) => `${1.7e9 + 60 * Math.floor(n / 100)},h${n % 100},${roll(9)}`, ["ts", "v", MINUTE]],
    [
      "date,v",
      (n) =>
        `${iso(Date.UTC(1900, 0, n))
          .slice(0, 10)
          .replaceAll("-", "")},${roll(9)}`,
      ["date", "v", DAY],
    ],
    ["time,volts", (n) => `${n / 10},${roll(9)}`, [undefined, "volts", undefined]],
    ["year,month,co2", (n) => `${1958 + Math.floor(n / 12)},${1 + (n % 12)},3${roll(99)}`, [undefined, "co2", undefined]],
  ]) {
    const { time, value, every } = summarized(table(range(700, 1), row, header), { pool: header.includes("host") });
    assert.deepEqual([time, value, every], expected, header);
  }
  const rare = `${'{"loss":1}\n'.repeat(600)}{"test":{"loss":7}}\n`;
  assert.equal(summarized(rare, { value: "test.loss" }).bins.at(-1).max, 7);
  assert.equal(summarized("time,volts\n0.1,5\n0.2,6\n0.3,7\n", { time: "time" }).every, 100);
});

test("runs over the parts, or over a growing file, give what one run over the whole gives", () => {
  const rows = table(READINGS).split(/(?<=\n)/);
  const cwd = scratch();
  const parts = [[], rows.slice(0, 700), [rows[0], ...rows.slice(700, 701)], rows.slice(701)].map((part) => part.join(""));
  assert.equal(parts.map((input) => dripstone(`summarize ${POLICY} --state a`, { cwd, input })).at(-1).stdout, asCsv(EXPECTED));
  const runs = table(READINGS)
    .match(/.{1,50000}/gs)
    .map((text) => {
      appendFileSync(join(cwd, "log"), text);
      return dripstone(`summarize ${POLICY} log --state b --resume`, { cwd });
    });
  assert.equal(runs.at(-1).stdout, asCsv(EXPECTED));
  assert.match(dripstone(`summarize ${POLICY} log --state b -q`, { cwd }).stderr, /begins with the 5,000 records read before/);
});

test("a slow pipe is saved as it goes, and its first rows fix no guess", async () => {
  const cwd = scratch();
  const readings = [[Date.UTC(2024, 1, 29), 1], ...READINGS];
  const rows = table(readings).split(/(?<=\n)/);
  const job = started(`summarize ${POLICY} --state state --save-every 0.05`, { cwd });
  job.child.stdin.write(rows.slice(0, 2).join(""));
  await eventually(() => /nothing new is saved for now: .*--every/.test(job.stderr));
  job.child.stdin.write(rows[2]);
  await eventually(() => JSON.parse(readFileSync(join(cwd, "state"))).series.depth === 2);
  job.child.stdin.write(`${rows.slice(3).join("")}2024-04`);
  await eventually(
    () =>
      JSON.parse(readFileSync(join(cwd, "state"))).series.depth ===
      (READINGS.at(-1)[0] - 2 * MINUTE - readings[0][0]) / (5 * MINUTE) + 1,
  );
  job.child.kill("SIGINT");
  assert.deepEqual([await job.status, job.stdout], [130, asCsv(bruteForce(readings, 5 * MINUTE))]);
});

test("the sample state goes on, in the date order and with the decimal mark that it learnt", () => {
  const cwd = scratch({ state: sample("summarize-state-v1.json") });
  const readings = [
    [Date.UTC(2024, 0, 30), 20.5],
    [Date.UTC(2024, 0, 31), 19],
    [Date.UTC(2024, 1, 1), 18],
    [Date.UTC(2024, 1, 3), 1.25],
  ];
  assert.equal(
    dripstone("summarize fr:2 --state state", { cwd, input: "03.02.2024;1,250\n" }).stdout,
    asCsv(bruteForce(readings, DAY, "fr:2")),
  );
});

test("a mistake is refused with its cause, and the state is left untouched", () => {
  const state = String(sample("summarize-state-v1.json"));
  const more = "03.02.2024;1,5\n";
  for (const [line, input, reason] of [
    ["fr:3 --state state", more, /follows fr:2, not fr:3/],
    ["fr:2 --state state --every 1h", more, /was made with --every 1 day/],
    ["fr:2 --state state --value 1", more, /earlier values were from "temp"/],
    ["fr:2 --state state --no-time", more, /earlier records went by "day"/],
    ["fr:2 --state state", "03.02.2020;1,5\n", /most of the times cannot be used.*before the series starts/],
    ["fr:2 --state curated", more, /not a state file of dripstone summarize/],
    ["fr:2 --value wind", "t,v\n1,2\n", /no column "wind"; there are "t", "v"/],
    ["fr:2", "name,city\nAda,London\n", /no column holds numbers/],
    ["fr:2 --value city", "n,city\n1,London\n", /no value in "city" to summarize.*"London"/],
    ["fr:2 --value los", '{"loss":1}\n', /no value in "los"/],
    ["fr:2 --time city", "n,city\n1,London\n", /"city" has cells such as "London"/],
    ["fr:2 --every 5m", "1\n2\n", /a tick needs a column of times/],
    ["fr:2 --every soon", more, /--every must be/],
    ["fr:2", "day,temp\n2024-01-01,20,5\n2024-01-02,19,5\n", /decimal commas are not quoted/],
  ]) {
    const cwd = scratch({ state, input, curated: sample("curate-state-v2.json") });
    const { status, stdout, stderr } = dripstone(`summarize ${line} input -q`, { cwd });
    assert.deepEqual([status, stdout, readFileSync(join(cwd, "state"), "utf8")], [2, "", state], line);
    assert.match(stderr, reason);
  }
});

test("-o draws the figure of the series, and a mistake in it is found before anything is read", () => {
  const cwd = scratch({ "a.csv": table(READINGS) });
  const series = new Series(POLICY, { every: "5m" });
  for (const [time, value] of READINGS) series.add(value, time);
  assert.equal(dripstone(`summarize ${POLICY} a.csv -o a.svg --axis age --width 500`, { cwd }).stdout, "");
  assert.equal(
    readFileSync(join(cwd, "a.svg"), "utf8"),
    toSvg({ kind: "series", series, yLabel: "level", axis: "age", width: 500 }),
  );
  assert.deepEqual(JSON.parse(dripstone(`summarize ${POLICY} a.csv -o a.png --json`, { cwd }).stdout).bins, EXPECTED);
  assert.equal(readFileSync(join(cwd, "a.png")).toString("latin1", 1, 4), "PNG");
  for (const flags of ["-o a.jpg", "-o a.svg --theme pink", "-o a.gif"]) {
    const { status } = dripstone(`summarize ${POLICY} a.csv --state state ${flags}`, { cwd });
    assert.deepEqual([status, existsSync(join(cwd, "state"))], [2, false], flags);
  }
});

test("a policy's depth limit stops a run, and a pipe's records up to it are saved", () => {
  const readings = range(200).map((row) => [row * DAY, row]);
  for (const [command, input, expected] of [
    ["summarize", table(readings), asCsv(bruteForce(readings.slice(0, 128), DAY, "recent:8"))],
    [
      "summarize",
      lines(range(200)),
      asCsv(
        bruteForce(
          range(128).map((rank) => [rank, rank]),
          undefined,
          "recent:8",
        ),
      ),
    ],
    ["curate", lines(range(200)), lines([...Policy.parse("recent:8").retained(128)])],
  ]) {
    const cwd = scratch();
    const { status, stderr } = dripstone(`${command} recent:8 --state state`, { cwd, input });
    assert.equal(status, 2);
    assert.match(stderr, /^dripstone: stdin: line 1(29|30): .*128.*the records before it are saved\n$/);
    assert.equal(dripstone(`${command} recent:8 --state state`, { cwd }).stdout, expected);
  }
});

// Kinds of real file that invite a wrong number. Each is read rightly, or stops and names the flag that settles it.
import { Policy } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";
import { range, sample } from "../support/files.js";
import { dice, lines } from "../support/reading.js";
import { summarized } from "../support/summarizing.js";

const [MINUTE, DAY] = [60_000, 86_400_000];
const START = Date.UTC(2026, 2, 1);
const iso = (time) => new Date(time).toISOString().replace(".000", "");
const minute = (count) => iso(START + count * MINUTE);
const text = (name) => String(sample(`inputs/${name}`));
const file = (name, settings) => summarized(sample(`inputs/${name}`), settings);
const table = (header, count, row) => lines([header, ...range(count).map(row)]);
const tenths = (count, from) => range(count).map((tenth) => (10 * from + tenth) / 10);
const stops = (input, settings, message, ...flags) =>
  assert.throws(
    () => summarized(input, settings),
    (error) => (assert.match(error.message, message), assert.deepEqual(error.settings.slice(0, flags.length), flags), true),
  );

test("each sample gives its values, and a warning only where one is due", () => {
  for (const [name, settings, values, warning = /^$/] of [
    ["wide-rows.csv", { value: "temp" }, tenths(8, 20), /8 rows with more or fewer than 3 cells/],
    ["two-sensors.csv", { where: ["entity_id=sensor.hall"] }, tenths(6, 20)],
    ["array.json", {}, range(6, 1)],
    ["monthly.csv", {}, range(24, 1)],
    ["pm25.csv", {}, [12, 15, 11, 19]],
    ["sentinel.csv", { missing: ["-9999"] }, tenths(12, 20).filter((_, row) => row !== 3 && row !== 7)],
    ["new-header.csv", {}, range(8, 20), /by name under a new header, "time,hum,temp", at line 6/],
    ["nul-hole.csv", {}, range(6, 1), /^passed over 600 NUL bytes, where text may be lost$/],
    ["units.csv", { value: "power" }, range(6, 55).map((watts) => watts + 0.1)],
    ["units.csv", { value: "temp" }, range(6, 20).map((degrees) => degrees + 0.5)],
    ["time-twice.csv", { time: "date", every: 1000 * 20 }, [0, 0.75, 1.5, 0.5, 1.25, 0.25]],
    ["named-zone.csv", {}, range(6, 1)],
    ["steps.csv", { step: "step" }, [1, 0.5, 0.333, 0.25, 0.2, 0.167, 0.143, 0.125]],
  ]) {
    const got = file(name, settings);
    assert.deepEqual(got.values, values, name);
    assert.match(got.warnings, warning, name);
  }
  assert.equal(file("time-twice.csv").value, "load");
});

test("names move right only over row labels, and an unclear table stops", () => {
  const rows = (first) => lines(range(5).map((row) => `${first(row)}\t${row + 0.5}\t7`));
  assert.equal(summarized(`mpg\tcyl\n${rows((row) => `car ${row}`)}`, { value: "cyl" }).total.mean, 7);
  assert.equal(summarized(`mpg\tcyl\n${rows((row) => row + 1)}`, { value: "cyl" }).total.mean, 7);
  assert.equal(summarized(`hall\ttemp\n${rows(() => 3)}`, { value: "temp" }).total.max, 4.5);
  assert.equal(summarized(text("wide-rows.csv").replaceAll(";", ","), { value: "temp" }).total.max, 20.7);
  for (const unclear of [`id\ttemp\n${rows((row) => row + 1)}`, `open\ttemp\n${rows((row) => 9.5 - row)}`]) {
    stops(unclear, { value: "temp" }, /either the first or the last has no name/, "value");
    assert.equal(summarized(unclear, { value: "2" }).total.max, 4.5);
  }
});

test("several series stop the run however they are laid out, and one source with a status does not", () => {
  const roll = dice(6);
  const several = {
    "at the same times": table("time,kind,v", 40, (row) => `${minute(row >> 1)},${["hot", "cold"][row % 2]},${row}`),
    "one after the other": table("time,kind,v", 1600, (row) => `${minute(row % 800)},${row < 800 ? "hot" : "cold"},${row}`),
    "newest first": table("time,kind,v", 40, (row) => `${minute(50 - (row >> 1))},${["hot", "cold"][row % 2]},${row}`),
    "at their own times": table("time,sensor,v", 40, (row) => `${minute(row)},${["hot", "cold"][row % 2]},${row}`),
    "by number": table("time,station_id,v", 40, (row) => `${minute(row >> 1)},${row % 2},${roll(99)}`),
    "with no times": table("device,v", 40, (row) => `${["hot", "cold"][row % 2]},${row}`),
    "in JSON": lines(range(40).map((row) => JSON.stringify({ at: minute(row >> 1), tags: { host: `h${row % 2}` }, v: row }))),
  };
  for (const [layout, input] of Object.entries(several)) {
    stops(input, {}, /names several series, which would be mixed: "\w+", "\w+"$/, "where", "pool");
    assert.equal(summarized(input, { pool: true }).total.count, input.match(/\n/g).length - Number(input[0] !== "{"), layout);
  }
  assert.throws(() => file("two-sensors.csv"), { offers: ["entity_id=sensor.hall", "entity_id=sensor.power"] });
  for (const single of [
    table("time,sensor,v", 600, (row) => `${minute(row >> 2)},hall,${row}`),
    table("time,status,v", 600, (row) => `${minute(row)},${["ok", "low"][roll(2)]},${row}`),
    table("time,method,v", 600, (row) => `${minute(row >> 3)},${["GET", "POST"][roll(2)]},${row}`),
    table("time,note,v", 600, (row) => `${minute(row >> 1)},job ${row} done,${row}`),
    table("time,sensor,v", 600, (row) => `${minute(row)},${row < 300 ? "old" : "new"},${row}`),
  ])
    assert.equal(summarized(single).total.count, 600, single.slice(0, 60));
});

test("conditions choose records before anything is guessed", () => {
  const input = table("time,room,what,state", 1200, (row) =>
    row < 1100 ? `${minute(row)},hall,door,open` : `${minute(row)},${"abcd"[row % 4]},temp,${row % 4}`,
  );
  const sumWhere = (...where) => summarized(input, { where }).total.sum;
  assert.deepEqual([sumWhere("room=b"), sumWhere("ROOM=b", "2=c"), sumWhere("room=d", "what=temp")], [25, 75, 75]);
  stops(input, { where: ["room=attic"] }, /no record meets the condition; there are such as "room=hall", "room=a"/, "where");
  stops(input, { where: ["floor=1"] }, /no column "floor"/, "where");
  stops(input, { where: ["room"] }, /must be COLUMN=TEXT/, "where");
});

test("months, quarters and years are guessed, wherever in the period they are dated", () => {
  for (const months of [1, 3, 12]) {
    const edges = range(21).map((period) => iso(Date.UTC(1967, period * months)));
    for (const day of [(start) => start, (_, end) => end - DAY, (_, end) => end - 1000, (start) => start + 14 * DAY]) {
      const dates = range(20).map((row) => iso(day(Date.parse(edges[row]), Date.parse(edges[row + 1]))));
      const { bins } = summarized(table("date,v", 20, (row) => `${dates[row]},${row}`));
      assert.deepEqual(
        bins.map(({ start, end, mean }) => [start, end, mean]),
        range(20).map((row) => [edges[row], edges[row + 1], row]),
      );
    }
  }
  for (const days of [7, 28, 30, 45, 100])
    assert.equal(summarized(table("date,v", 12, (row) => `${iso(START + row * days * DAY)},1`)).every, days * DAY);
  const starts = ({ bins }) => bins.map(({ start }) => start.slice(0, 10));
  assert.deepEqual(
    starts(file("yearly.csv")),
    range(12, 1990).map((year) => `${year}-01-01`),
  );
  assert.deepEqual(starts(summarized("month,v\n44927,1\n44958,2\n44986,3\n")), ["2023-01-01", "2023-02-01", "2023-03-01"]);
  const local = table("month,v", 9, (row) => `2023-0${row + 1}-01T00:00:00+01:00,1`);
  assert.match(
    summarized(local).warnings,
    /^months are in UTC, so "2023-01-01T00:00:00\+01:00" is not in the month that it names/,
  );
  const decades = table("month,v", 1500, (row) => `${iso(Date.UTC(2020, -row)).slice(0, 7)},1`);
  assert.deepEqual([summarized(decades).total.count, summarized(decades).total.start], [1500, Date.UTC(2020, -1499)]);
});

test("a time may be split over columns", () => {
  assert.deepEqual(
    file("year-month.csv", { time: "year" }).bins.map(({ start, count }) => [start.slice(0, 10), count]),
    [
      ["2020-01-01", 12],
      ["2021-01-01", 12],
    ],
  );
  assert.deepEqual(
    file("year-month.csv", { time: "year,month" }).values,
    range(24).map((row) => 400 + row / 2),
  );
  assert.match(file("year-month.csv").warnings, /go by rank, since their years repeat/);
  for (const [time, cells, expected] of [
    ["YYYY,MM,DD,hh,mn,ss", "2024,2,9,7,5,3", "2024-02-09T07:05:03Z"],
    ["day,month,year", "9,Feb,2024", "2024-02-09T00:00:00Z"],
    ["dteday,hr", "2024-02-09,7", "2024-02-09T07:00:00Z"],
    ["date,clock", "2024-02-09,7:05 PM", "2024-02-09T19:05:00Z"],
    ["year,quarter", "2024,Q3", "2024-07-01T00:00:00Z"],
    ["year,week", "2024,2", "2024-01-08T00:00:00Z"],
    ["year,doy", "2024.0,40", "2024-02-09T00:00:00Z"],
  ])
    assert.equal(summarized(`v,${time}\n1.5,${cells}\n`, { time }).bins[0].start, expected, time);
  assert.equal(summarized('"Date, UTC",v\n2024-02-09,1\n', { time: "Date, UTC" }).bins[0].start, "2024-02-09T00:00:00Z");
  stops("month,day,v\n2,9,1\n", { time: "month,day" }, /must be a date or a year/, "time");
});

test("steps that start over are mixed with a warning, in either order", () => {
  const warnings = (steps, settings) =>
    summarized(lines(["step,loss", ...steps.map((step) => `${step},0.5`)]), { step: "step", ...settings }).warnings;
  const resumed = [...range(900), ...range(700, 600)];
  assert.match(warnings(resumed), /^mixed what may be several runs: the steps start over 1 time, at line 902$/);
  assert.match(warnings(resumed.toReversed()), /start over 1 time, at line 702$/);
  assert.match(warnings([...range(9), ...range(9), ...range(9)]), /start over 2 times, from line 11$/);
  assert.equal(warnings(resumed, { pool: true }), "");
  for (const oneRun of [range(900), range(900).toReversed(), range(900).map((row) => row >> 1)])
    assert.equal(warnings(oneRun), "");
});

test("steps are counted, and not taken for seconds in silence", () => {
  const { bins, every } = file("steps.csv", { step: "step" });
  assert.deepEqual(
    [every, bins.map(({ start, end }) => [start, end])],
    [{ steps: 100 }, range(13).map((bin) => [100 * bin, 100 * bin + 100])],
  );
  assert.deepEqual(
    file("steps.csv", { step: "step", every: { steps: 1000 } }).bins.map(({ count }) => count),
    [5, 3],
  );
  assert.match(file("steps.csv").warnings, /^the records go by rank, and not by their steps$/);
  assert.match(file("steps.csv", { time: "step" }).warnings, /took "step" as seconds since 1970/);
  assert.match(
    summarized(`${text("steps.csv")}1.300,0.1\n`, { step: "step" }).warnings,
    /1 record with no step, such as "1.300"/,
  );
  assert.equal(summarized("step;loss\n900;0,5\n1.000;0,4\n", { step: "step" }).total.end, 1100);
});

test("a value that may stand for none gets a warning, unless it is among the others", () => {
  assert.match(file("sentinel.csv").warnings, /^took -9999 as a value in 2 cells, .* from line 5$/);
  assert.equal(summarized(table("v", 2000, (row) => row)).warnings, "");
  const { values, warnings } = summarized("a;v\nx;1,5\nx;-999,0\nx;off\nx;2,5\n", { missing: ["-999", "off"] });
  assert.deepEqual([values, warnings], [[1.5, 2.5], ""]);
});

test("a wrong time is left out wherever it is, and an outage is kept", () => {
  const { total, warnings } = file("one-future.csv");
  assert.deepEqual([total.count, total.end - total.start], [39, 40 * MINUTE]);
  assert.match(warnings, /^left out 1 record far from all the others, such as 2034.*, at line 22$/);
  assert.equal(file("one-future.csv", { maxJump: 3650 * DAY }).total.count, 40);

  const years = 8 * 365 * 24 * 60;
  const log = (timeOf) => table("time,v", 1200, (row) => `${minute(timeOf(row))},1`);
  for (const wrong of [1, 489, 499, 500, 900, 1198])
    for (const [shift, way, canReread] of [
      [years, 1, false],
      [-years, 1, true],
      [years, -1, true],
    ]) {
      const got = summarized(
        log((row) => way * row + (row === wrong ? shift : 0)),
        { canReread },
      );
      assert.deepEqual([got.total.count, got.total.end - got.total.start], [1199, 1200 * MINUTE], `row ${wrong}`);
      assert.match(got.warnings, new RegExp(`^left out 1 record far .* at line ${wrong + 2}$`));
    }
  for (const outage of [1, 30, 495, 500, 900, 1199]) {
    const got = summarized(
      log((row) => row + (row >= outage ? years : 0)),
      { canReread: false },
    );
    assert.equal(got.total.count, 1200, `outage at row ${outage}`);
    assert.match(got.warnings, outage === 1 || outage === 1199 ? /^stretched the series to hold 1 record far/ : /^$/);
  }
});

test("a later header is matched whatever its letter case, and one that is the same takes no rank", () => {
  assert.deepEqual(summarized(text("new-header.csv").replace("time,temp,hum", "Time,Temp,HUM")).values, range(8, 20));
  const { bins, warnings } = summarized("2020,site\n1.5,a\n2020,site\n2.5,a\n");
  assert.deepEqual([bins.map(({ mean }) => mean), /new header/.test(warnings)], [[1.5, 2.5], false]);
  const lost = summarized("time,temp,hum\n2026-03-01,20,60\ntime,hum\n2026-03-02,61\n");
  assert.deepEqual(lost.values, [20]);
  assert.match(lost.warnings, /new header, "time,hum", at line 3\nfound no number in 1 cell/);
});

test("rows are held to the width of the header above them", () => {
  const widened = "time,temp\n2026-03-01,20\ntime,hum,temp\n2026-03-02,60,21\n2026-03-03,61,22\n";
  assert.doesNotMatch(summarized(widened).warnings, /more or fewer/);
  assert.match(summarized(`${widened}2026-03-04,23\n`).warnings, /1 row with more or fewer than 3 cells, at line 6/);
});

test("a census each decade, and years with a long gap, lose nothing", () => {
  const census = summarized(table("year,people", 12, (row) => `${1900 + 10 * row},${row}`));
  assert.deepEqual([census.values, census.every, census.warnings], [range(12), { months: 120 }, ""]);
  const broken = summarized(table("year,flow", 24, (row) => `${1920 + row + (row < 12 ? 0 : 15)},${row}`));
  assert.deepEqual([broken.values, broken.warnings], [range(24), ""]);
});

test("a column in two units stops with the line", () => {
  const units = text("units.csv");
  stops(units.replace("58.10 W", "0.058 kW"), { value: "power" }, /^line 5: "0.058 kW" is not in W/);
  stops(units.replace("58.10 W", "0.058"), { value: "power" }, /^line 5: "0.058" is not in W/);
  assert.equal(summarized(units.replace("58.10 W", "0")).total.min, 0);
});

test("a JSON array is read however it is laid out, and JSON Lines of arrays are not taken for one", () => {
  const items = JSON.parse(text("array.json"));
  const pairs = items.map(({ time, value }) => [time, value]);
  for (const input of [
    JSON.stringify(items, null, 2),
    `[${items.map((item) => JSON.stringify(item)).join(",\r\n")}]`,
    JSON.stringify(pairs),
    lines(pairs.map((pair) => JSON.stringify(pair))),
    JSON.stringify(range(6, 1)),
  ])
    assert.deepEqual(summarized(input).values, range(6, 1), input);
  stops(JSON.stringify(items, null, 2).slice(0, -9), {}, /begins as JSON, but is not valid/);
});

test("a table that is split at spaces is not taken for one column", () => {
  const { values, notes } = summarized("day level\n2026-03-01 5\n2026-03-02 7\n");
  assert.deepEqual(values, [5, 7]);
  assert.match(notes, /split at spaces/);
  assert.match(file("pm25.csv").notes, /read as a single column/);
});

test("input that overlaps the earlier input gets a warning, or is passed over", () => {
  const { summary: earlier } = file("export-1.csv", { policy: Policy.parse("fr:1") });
  assert.match(
    file("export-2.csv", { earlier }).warnings,
    /overlaps the earlier one: 3 records no later than 2026-03-01T00:05:00Z/,
  );
  const { values, total, warnings } = file("export-2.csv", { earlier, onlyNewer: true });
  assert.deepEqual([values, total.count, warnings], [range(10, 1), 10, ""]);
  // The latest time is the record's own, and not the end of its tick.
  const { summary: hourly } = file("export-1.csv", { every: 60 * MINUTE });
  assert.equal(file("export-2.csv", { earlier: hourly, onlyNewer: true }).total.sum, 55);
});

import { Series } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";
import { edgesOf } from "../support/bins.js";
import { range, sample } from "../support/files.js";
import { seeded } from "../support/random.js";

const SPELLINGS = [
  "fr:7",
  "dpr:8",
  "dpr-tapered:50",
  "rpr:4",
  "gsnr:6",
  "crpr:20",
  "recent:30",
  "recent:700",
  "tiers:40x1,30x8,20x64",
];
const START = 1_800_000_000_000;
const YEAR = 31_557_600_000;

/** Eighths, whose sums are exact in any order. */
const valuesFrom = (below, length) => range(length).map(() => (below(20) === 0 ? NaN : (below(2000) - 1000) / 8));

function bruteForce(spelling, values, times, every) {
  const edges = edgesOf(spelling, times, every);
  const [start, end] = [edges.slice(0, -1), edges.slice(1)];
  const held = Array.from(start, () => []);
  values.forEach((value, index) => Number.isNaN(value) || held[start.findLastIndex((time) => time <= times[index])]?.push(value));
  const figure = (of) => Float64Array.from(held, (list) => (list.length > 0 ? of(list) : NaN));
  const [min, max] = [Math.min, Math.max].map((pick) => figure((list) => pick(...list)));
  const sum = Float64Array.from(held, (list) => list.reduce((total, value) => total + value, 0));
  const count = Float64Array.from(held, (list) => list.length);
  return { start, end, count, sum, min, mean: sum.map((total, bin) => (count[bin] ? total / count[bin] : NaN)), max };
}

const restored = (series, below) =>
  [() => series, () => Series.fromBytes(series.toBytes()), () => Series.fromJSON(JSON.parse(JSON.stringify(series)))][below(3)]();

test("every bin equals brute force, with repeated times, late values and outages", () => {
  const below = seeded(3);
  for (const [spelling, every] of SPELLINGS.flatMap((spelling) => [1, 7, 60_000].map((every) => [spelling, every]))) {
    const first = below(2e9) * 1000 - 1e12 + 0.5;
    let [series, now, values, times] = [new Series(spelling, { every }), first, [], []];
    for (const length of [1, 3, 40, 2200, 0, 2, 1500, 900, 5]) {
      const late = below(2) === 0;
      const next = () =>
        late && below(9) === 0 ? first + below(now - first + 1) : (now += below(below(300) ? 2 * every : 90 * every));
      const [newValues, newTimes] = [valuesFrom(below, length), range(length).map(() => (times.length > 0 ? next() : first))];
      [
        () => newValues.forEach((value, index) => series.add(value, newTimes[index])),
        () => series.addAll(newValues, newTimes),
        () => series.addAll(Float32Array.from(newValues), Float64Array.from(newTimes)),
        () =>
          series.addAll(
            newValues,
            newTimes.map((time, index) => (index % 2 ? new Date(Math.floor(time)) : time)),
          ),
      ][below(4)]();
      [values, times, series] = [[...values, ...newValues], [...times, ...newTimes], restored(series, below)];
      if (below(2) || length === 5) assert.deepEqual(series.bins(), bruteForce(spelling, values, times, every), spelling);
    }
  }
});

test("without every, each value is a tick", () => {
  const below = seeded(4);
  for (const spelling of SPELLINGS) {
    let [series, values] = [new Series(spelling), []];
    for (const length of [0, 5, 2100, 30, 1500, 1, 1000]) {
      const more = valuesFrom(below, length);
      if (below(2)) series.addAll(more);
      else more.forEach((value) => series.add(value));
      [values, series] = [[...values, ...more], restored(series, below)];
    }
    assert.deepEqual(series.bins(), bruteForce(spelling, values, range(values.length), 1));
    assert.deepEqual(
      [series.depth, series.size, series.every, series.origin],
      [4636, series.bins().end.length, undefined, undefined],
    );
  }
});

test("a mean keeps its digits through long sums, cancelling and overflow", () => {
  const mean = (values, repeats) => {
    const series = new Series("recent:8", { every: "1s" });
    for (const times = new Float64Array(values.length); repeats-- > 0;) series.addAll(values, times);
    return Series.fromBytes(series.toBytes()).bins().mean[0];
  };
  // A plain sum of these is wrong from the tenth digit.
  assert.equal(mean(new Float64Array(1e6).fill(0.1), 30), 0.1);
  assert.equal(mean([1e15, 0.75, -1e15], 1000), 0.25);
  assert.equal(mean([1, Number.MAX_VALUE, Number.MAX_VALUE / 2], 1024), Number.MAX_VALUE / 2);
  assert.equal(mean([1e-300, 3e-300], 1000), 2e-300);
});

test("a wild time or value is refused, alone or among many, and changes nothing", () => {
  const series = new Series("recent:100", { every: "1s" });
  assert.throws(() => series.addAll([1, 2], [START / 1000, START]), /56 years ahead|57 years ahead/);
  assert.throws(() => series.add(Infinity, 0), /finite number/);
  assert.deepEqual([series.origin, series.depth, series.bins().start.length], [undefined, 0, 0]);
  series.add(1, new Date(START + 999));
  const before = series.toBytes();
  const unit = /seconds given for milliseconds/;
  for (const [value, time, reason] of [
    [1, START / 1000, unit],
    [1, START - 1, /before the origin, 2027-01-15T08:00:00/],
    [1, START + 10 * YEAR + 2e6, /10 years ahead, and maxJump is 10 years/],
    [1, START * 1000, unit],
    [1, new Date("never"), /years 0 to 9999, got NaN/],
    [1, undefined, /a time must be a Date/],
    [1, "2027-01-16", /a time must be a Date/],
    [-Infinity, START, /finite number, or NaN/],
    ["1", START, /got "1"/],
    [null, START, /got null/],
  ]) {
    assert.throws(() => series.add(value, time), reason);
    for (const good of [3, 5000].map((length) => range(length)))
      assert.throws(() => series.addAll([...good, value, 1], [...good.map((step) => START + step), time, START]), reason);
    assert.deepEqual(series.toBytes(), before);
  }
  assert.throws(() => series.addAll([1, 2], [START]), /a time for each of the 2 values, got 1/);
  series.addAll([2, 3], [START + 10 * YEAR, START + 20 * YEAR]);
  assert.deepEqual([series.origin, series.depth, series.size], [START, (20 * YEAR) / 1000 + 1, 100]);
});

test("a wrong unit is blamed only where it would explain the time", () => {
  const refusal = (first, second) => {
    const series = new Series("recent:100", { every: "1s", maxJump: "1h" });
    try {
      series.addAll([1, 1], [first, second]);
    } catch (error) {
      return error.message.split("; ")[1];
    }
  };
  assert.match(refusal(START, START / 1000), /looks like seconds/);
  assert.match(refusal(START / 1000, START), /earlier times look like seconds/);
  assert.match(refusal(START, START * 1000), /microseconds/);
  assert.match(refusal(START, START * 1e6), /nanoseconds/);
  for (const first of [START, 5000]) {
    assert.equal(refusal(first, first + YEAR), "if it is right, raise maxJump");
    assert.equal(refusal(first, first - 1), "if it is right, start with an earlier origin");
  }
});

test("reading a series does not change what it later saves", () => {
  const below = seeded(6);
  const [read, unread] = [0, 1].map(() => new Series("recent:30", { every: "1s" }));
  for (const step of range(2000)) {
    // So far apart in size that even a sum with its rounding error depends on the grouping.
    const value = (below(1e9) - 5e8) * 10 ** (below(80) - 40);
    for (const series of [read, unread]) series.add(value, 100 * step);
    if (step % 7 === 0) assert.equal(read.summary().count, step + 1);
  }
  assert.deepEqual(read.toBytes(), unread.toBytes());
});

test("maxJump and origin can be given, and are saved", () => {
  const series = Series.fromBytes(new Series("fr:1", { every: "1m", maxJump: "1h", origin: 90_000 }).toBytes());
  assert.deepEqual([series.every, series.maxJump, series.origin], [60_000, 3_600_000, 60_000]);
  assert.throws(() => series.add(1, 62 * 60_000), /maxJump is 1 h/);
  series.addAll([5, 6], [61 * 60_000, 60_000]);
  assert.deepEqual([series.depth, series.bins().max[0], series.bins().max[60]], [61, 6, 5]);
  new Series("recent:64", { every: 1, maxJump: Infinity }).addAll([1, 1], [0, 1000 * YEAR]);
});

test("bad options, and growth past a limit, are refused", () => {
  for (const every of ["0s", "0.5ms", "10", -1, NaN, "2000y"]) assert.throws(() => new Series("fr:1", { every }), RangeError);
  for (const options of [{ every: true }, { evry: "1s" }, { maxJump: "1h" }, null])
    assert.throws(() => new Series("fr:1", options), TypeError);
  assert.throws(() => new Series("fr:1").add(1, START), /without every it keeps no time/);
  assert.throws(() => new Series("fr:1").addAll(5), /must be an array/);
  for (const [spelling, reason] of Object.entries({ "recent:8": /maxDepth/, "fr:1": /2\^26/ })) {
    const series = new Series(spelling, { every: "1ms" });
    series.add(1, 0);
    assert.throws(() => series.add(1, YEAR), reason);
    assert.deepEqual([...series.bins().count], [1]);
  }
});

test("the samples that Rust reads and writes open here, and are written again", () => {
  const series = new Series("recent:20", { every: "1m" });
  for (const step of range(1000).filter((step) => step < 900 || step >= 960))
    series.add((step % 37) / 4 - 3, START + 12_345 + 45_000 * step);
  const [bytes, json] = [sample("series-v1.bin"), JSON.parse(sample("series-v1.json"))];
  assert.deepEqual([Buffer.from(series.toBytes()), series.toJSON()], [bytes, json]);
  assert.deepEqual([Series.fromBytes(bytes), Series.fromJSON(json)], [series, series]);

  assert.throws(() => Series.fromBytes(bytes.subarray(0, -40)), /truncated/);
  assert.throws(() => Series.fromBytes(bytes.with(4, 3)), /version 3 is newer/);
  assert.throws(() => Series.fromBytes(sample("curator-v1.bin")), /not a saved series/);
  assert.throws(() => Series.fromJSON({ format: json.format, version: 3 }), /version 3 is newer/);
  assert.throws(() => Series.fromJSON({ ...json, depth: json.depth + 1 }), /altered/);
  for (const data of [json.data.slice(4), json.data.slice(0, -9), `!${json.data.slice(1)}`, ""])
    assert.throws(() => Series.fromJSON({ ...json, data }), { name: "RangeError", message: /saved series/ });
  assert.throws(() => Series.fromJSON(JSON.stringify(json)), /JSON.parse/);
});

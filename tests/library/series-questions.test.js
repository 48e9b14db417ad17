import { Series } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";
import { range, sample } from "../support/files.js";
import { seeded } from "../support/random.js";

const START = Date.UTC(2027, 0, 15);
const DAY = 86_400_000;
const dates = (times) => Array.from(times, (time) => new Date(time).toISOString().slice(0, 10));

function readings(below, count, valueOf = () => (below(2000) - 1000) / 8) {
  let now = START;
  return range(count).map(() => [valueOf(), (now += below(below(200) ? 2000 : 90_000))]);
}

function seriesOf(policy, readings, options = { every: "1s", origin: START }) {
  const series = new Series(policy, options);
  for (const [value, time] of readings) series.add(value, time);
  return series;
}

test("a range gives the bins that overlap it, and their summary is that of the values within them", () => {
  const below = seeded(11);
  for (const policy of ["recent:40", "dpr:8", "tiers:50x1,20x10"]) {
    const added = readings(below, 1500);
    const series = seriesOf(policy, added);
    const all = series.bins();
    const edges = [...all.start, all.end.at(-1)];
    const bound = () => [undefined, edges[below(edges.length)] + [0, -1, 1, 0.5][below(4)], START - 5e6 + below(1e7)][below(3)];
    for (let round = 0; round < 150; round++) {
      const [from, to] = [bound(), bound()];
      const overlaps = (_, bin) => Math.max(all.start[bin], from ?? -Infinity) < Math.min(all.end[bin], to ?? Infinity);
      const expected = Object.fromEntries(Object.entries(all).map(([name, column]) => [name, column.filter(overlaps)]));
      assert.deepEqual(series.bins({ from, to }), expected);

      const [start = NaN, end = NaN] = [expected.start[0], expected.end.at(-1)];
      const values = added.filter(([, time]) => time >= start && time < end).map(([value]) => value);
      const sum = values.reduce((total, value) => total + value, 0);
      const [min, max] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [NaN, NaN];
      assert.deepEqual(series.summary({ from, to }), {
        start,
        end,
        count: values.length,
        sum,
        min,
        mean: sum / values.length,
        max,
      });
    }
    assert.deepEqual(series.bins({ from: new Date(edges[3]) }).start, all.start.slice(3));
  }
  const series = new Series("fr:4");
  series.addAll(range(10));
  assert.equal(series.summary({ from: 5, to: 9 }).sum, 4 + 5 + 6 + 7 + 8);
  assert.throws(() => series.summary({ from: new Date() }), /from must be a rank/);
  assert.throws(() => series.bins({ to: NaN }), /to must be a time, got NaN/);
  assert.throws(() => series.bins({ start: 1 }), /unknown option "start"/);
  assert.equal(new Series("fr:4", { every: "1s" }).summary().count, 0);
});

test("advance lets time pass, so that two series have the same edges", () => {
  const [busy, quiet] = [seriesOf("recent:20", readings(seeded(12), 500)), seriesOf("recent:20", [[1, START]])];
  for (const series of [busy, quiet]) for (const time of [new Date(START + DAY), START + 5]) series.advance(time);
  assert.deepEqual([quiet.bins().start, quiet.depth, quiet.summary().count], [busy.bins().start, 86_401, 1]);
  assert.throws(() => quiet.advance(START + 4000 * DAY), /maxJump/);
  assert.throws(() => new Series("fr:1").advance(5), /keeps no time/);
});

test("shards cut by time or at random combine, in any order, into the series of all their values", () => {
  const below = seeded(13);
  for (const policy of ["recent:40", "fr:97", "tiers:50x1,20x10,30x100"]) {
    // Tenths are not exact in binary, so a plain sum would depend on the order.
    const added = readings(below, 3000, () => below(1e6) / 10);
    const whole = seriesOf(policy, added).toBytes();
    for (const shardOf of [(index) => Math.floor(index / 800), () => below(4)]) {
      const shards = range(5).map(() => []);
      added.forEach((reading, index) => shards[shardOf(index)].push(reading));
      const parts = [...shards.map((shard) => seriesOf(policy, shard)), new Series(policy, { every: "1s" })];
      const before = parts[0].toBytes();
      for (const order of [parts, parts.toReversed()]) assert.deepEqual(Series.combine(order).toBytes(), whole);
      assert.deepEqual(parts[0].toBytes(), before);
    }
  }
  const own = seriesOf("recent:20", [[1, START]]);
  for (const [other, reason] of [
    [seriesOf("recent:21", []), /one policy, got recent:20 and recent:21/],
    [seriesOf("recent:20", [], { every: { months: 1 } }), /one tick, got 1000 milliseconds and 1 months/],
    [seriesOf("recent:20", [[1, START + DAY]], { every: "1s" }), /one origin, got 2027-01-15.* and 2027-01-16/],
    [new Series("recent:20"), /without every/],
    [own.toJSON(), /an array of Series/],
  ])
    assert.throws(() => Series.combine([own, other]), reason);
  assert.throws(() => Series.combine([]), /at least one/);
});

test("ticks of months follow the calendar, before 1970 too", () => {
  for (const months of [1, 3, 12]) {
    const series = new Series("fr:1", { every: { months } });
    const days = range(1500).map((day) => Date.UTC(1967, 4, 20 + day, 23, 59, 59, 999));
    series.addAll(Array(1500).fill(1), days);
    const first = Math.floor(4 / months) * months;
    const edges = range(series.size + 1).map((tick) => Date.UTC(1967, first + tick * months));
    const { start, end, count } = Series.fromJSON(series.toJSON()).bins();
    assert.deepEqual([[...start], [...end], series.every], [edges.slice(0, -1), edges.slice(1), { months }]);
    assert.deepEqual(
      [...count],
      [...start].map((from, bin) => days.filter((day) => day >= from && day < end[bin]).length),
    );
  }
  const strict = seriesOf("recent:20", [[1, START]], { every: { months: 1 }, maxJump: { months: 2 } });
  assert.throws(() => strict.add(1, Date.UTC(2027, 3)), /maxJump/);
  strict.add(1, Date.UTC(2027, 3) - 1);
  assert.equal(new Series("fr:1", { every: "1mo" }).every, 2_629_800_000);
});

test("ticks of steps take steps, and no dates", () => {
  const loss = new Series("fr:2", { every: { steps: 100 }, maxJump: 1000 });
  loss.addAll([4, 3, 2], [250, 399, 612]);
  assert.deepEqual(
    [[...loss.bins().start], [...loss.bins().end], loss.every],
    [[200, 400, 600], [400, 600, 700], { steps: 100 }],
  );
  assert.throws(() => loss.add(1, new Date()), /a step must be a whole number/);
  assert.throws(() => loss.addAll([1], Float64Array.of(700.5)), /a step must be a whole number/);
  assert.throws(() => loss.add(1, 199), /the step 199 is before the origin, 200/);
  assert.throws(() => loss.add(1, 1700), /the step 1700 is 1100 ahead, and maxJump is 1000/);
  for (const options of [{ every: { steps: 1, months: 1 } }, { every: { days: 1 } }, { every: { steps: 1 }, maxJump: "1h" }])
    assert.throws(() => new Series("fr:1", options), TypeError);
  for (const every of [{ steps: 0 }, { months: 1.5 }, { months: 12_001 }])
    assert.throws(() => new Series("fr:1", { every }), RangeError);
});

test("an exact origin starts weeks on Monday and years in April, and any other is rounded as ever", () => {
  const starts = (every, origin, policy = "fr:1") => dates(seriesOf(policy, [[1, START]], { every, origin }).bins().start);
  const monday = new Date("2027-01-04");
  assert.deepEqual(starts("1w", { exactly: monday }), ["2027-01-04", "2027-01-11"]);
  assert.deepEqual(starts("1w", monday), ["2026-12-31", "2027-01-07", "2027-01-14"]);
  assert.deepEqual(starts("1d", { exactly: monday }, "tiers:1x1,2x7"), ["2027-01-04", "2027-01-11", "2027-01-15"]);
  assert.deepEqual(starts({ months: 12 }, { exactly: new Date("2025-04-01") }), ["2025-04-01", "2026-04-01"]);
  assert.throws(() => starts({ months: 1 }, { exactly: monday }), /must be the start of one/);
});

test("a retention gives the policy and the tick, starts on the hour, and lets old values expire", () => {
  const series = new Series("1m:10m,1h:3h", { maxJump: "5m" });
  for (const minute of range(300, 47)) series.add(1, START + 60_000 * minute);
  series.add(9, START + 3_600_000);
  assert.deepEqual([String(series.policy), series.every, series.origin], ["tiers:10x1,3x60", 60_000, START]);
  const { start, count, max } = series.summary();
  assert.deepEqual([start, count, max], [START + 3 * 3_600_000, 347 - 180, 1]);
  for (const every of ["1s", { months: 1 }]) assert.throws(() => new Series("1m:1h", { every }), /retention/);
});

test("version 2 is written only for what version 1 cannot hold, and its samples open", () => {
  const version = (options) => seriesOf("fr:1", [], options).toJSON().version;
  assert.deepEqual(
    [
      { every: "1d", origin: { exactly: START } },
      { every: "1w", origin: { exactly: START } },
    ].map(version),
    [1, 2],
  );
  const monthly = seriesOf(
    "recent:12",
    range(1000).map((day) => [day / 4, START + day * DAY]),
    { every: { months: 1 } },
  );
  const stepped = seriesOf(
    "recent:12",
    range(1000).map((step) => [step / 4, 7 * step]),
    { every: { steps: 100 } },
  );
  assert.deepEqual(
    [Buffer.from(monthly.toBytes()), stepped.toJSON()],
    [sample("series-v2.bin"), JSON.parse(sample("series-v2.json"))],
  );
  assert.deepEqual(
    [Series.fromBytes(sample("series-v2.bin")), Series.fromJSON(JSON.parse(sample("series-v2.json")))],
    [monthly, stepped],
  );
});

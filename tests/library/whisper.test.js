// tests/reference/whisper_points.py wrote these answers of whisper, Graphite's database.
import { parseRetention, Series } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";
import { reference } from "../support/files.js";

const cases = reference("whisper");

test("a tier has whisper's step and count", () => {
  const tiers = cases.filter(({ values }) => !values);
  assert.deepEqual(
    tiers.map(({ retention }) => parseRetention(retention)).map(({ policy, every }) => [every / 1000, policy.sizeCap]),
    tiers.map(({ step, count }) => [step, count]),
  );
});

test("every point of every tier has whisper's sum and maximum, through outages and a restart", () => {
  let [filled, empty] = [0, 0];
  for (const { retention, values, tiers } of cases.filter(({ values }) => values)) {
    let series = new Series(retention);
    values.forEach(([time, value], index) => {
      series.add(value, 1000 * time);
      if (index === values.length >> 1) series = Series.fromBytes(series.toBytes());
    });
    const [now] = values.at(-1);
    for (const { step, count, points } of tiers) {
      const starts = Array.from({ length: count }, (_, index) => now - (now % step) - (count - 1 - index) * step);
      const found = starts.flatMap((start) => {
        const { count, sum, max } = series.summary({ from: 1000 * start, to: 1000 * (start + step) });
        return count > 0 ? [[start, sum, max]] : [];
      });
      assert.deepEqual(found, points, `${retention}, at a step of ${step} s`);
      filled += points.length;
      empty += starts.filter((start) => start > values[0][0]).length - points.length;
    }
  }
  assert.ok(filled > 500 && empty > 1000);
});

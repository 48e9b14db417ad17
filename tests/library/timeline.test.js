import { Timeline } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";
import { edgesOf } from "../support/bins.js";
import { range, sample } from "../support/files.js";
import { seeded } from "../support/random.js";

const SPELLINGS = [
  "fr:7",
  "dpr:4",
  "dpr-tapered:9",
  "rpr:2",
  "gsnr:6",
  "crpr:20",
  "recent:30",
  "tiers:9x1",
  "tiers:8x1,6x4,5x32",
];
const START = 1_800_000_000_000;
const byTime = ([a], [b]) => a - b;
const restored = (timeline, callbacks) => Timeline.fromJSON(JSON.parse(JSON.stringify(timeline)), callbacks);

/** Times and values, with bursts, repeated times, late ones and outages. */
function stream(below, length) {
  let now = START;
  const next = () => (below(8) === 0 ? START + below(now - START + 1) : (now += [0, below(25), below(25), below(400)][below(4)]));
  return range(length).map((index) => [index === 0 ? START : next(), `#${index}`]);
}

/** What has come to each bin, in the order of arrival. */
function binsOf(spelling, added) {
  const edges = edgesOf(
    spelling,
    added.map(([time]) => time),
    10,
  );
  const bins = range(edges.length - 1).map((bin) => added.filter(([time]) => time >= edges[bin] && time < edges[bin + 1]));
  return bins.filter((bin) => bin.length > 0);
}

test("it holds each bin's earliest value and the latest, and reports every other exactly once", () => {
  const below = seeded(21);
  for (const spelling of SPELLINGS) {
    const [all, dropped] = [stream(below, 500), []];
    const onDrop = (value, time) => dropped.push([time, value]);
    let kept = new Timeline(spelling, { every: 10, onDrop });
    all.forEach(([time, value], index) => {
      kept.add(value, below(2) ? time : new Date(time));
      if (below(40) === 0) kept = restored(kept, { onDrop });
      assert.equal(kept.size + dropped.length, index + 1);
      if (below(25) > 0) return;
      const added = all.slice(0, index + 1);
      const held = [
        ...new Set([...binsOf(spelling, added).map((bin) => bin.toSorted(byTime)[0]), added.toSorted(byTime).at(-1)]),
      ];
      assert.deepEqual([...kept], held, spelling);
      assert.deepEqual([...kept, ...dropped].map(String).sort(), added.map(String).sort());
      const [from, to] = [0, 1].map(() => held[below(held.length)][0] + below(3) - 1);
      assert.deepEqual(
        kept.range(from, to),
        held.filter(([time]) => time >= from && time < to),
      );
      assert.deepEqual(
        kept.atOrBefore(to),
        held.findLast(([time]) => time <= to),
      );
    });
  }
});

test("from one origin, the order of arrival does not matter", () => {
  const below = seeded(22);
  for (const spelling of SPELLINGS) {
    const times = [...new Set(stream(below, 300).map(([time]) => time))];
    const [inOrder, ...others] = [times.toSorted((a, b) => a - b), times, times.toReversed()].map((order) => {
      const kept = new Timeline(spelling, { every: 10, origin: START });
      for (const time of order) kept.add(`at ${time}`, time);
      return kept;
    });
    for (const other of others) assert.deepEqual(other, inOrder);
  }
});

test("with merge, each bin holds the fold of its values under the earliest time", () => {
  const below = seeded(23);
  const merge = (older, newer) => `${older} ${newer}`;
  for (const spelling of SPELLINGS) {
    const all = stream(below, 400);
    for (const [added, inOrder] of [
      [all.toSorted(byTime), true],
      [all, false],
    ]) {
      let kept = new Timeline(spelling, { every: 10, merge });
      for (const [time, value] of added) (kept = below(60) ? kept : restored(kept, { merge })).add(value, time);
      const words = (list) => (inOrder ? list : list.toSorted());
      assert.deepEqual(
        [...kept].map(([time, fold]) => [time, words(fold.split(" "))]),
        binsOf(spelling, added).map((bin) => [bin.toSorted(byTime)[0][0], words(bin.map(([, value]) => value))]),
      );
    }
  }
  const late = new Timeline("fr:1", { every: 10, merge });
  for (const [value, time] of Object.entries({ b: 5, c: 7, a: 1 })) late.add(value, time);
  assert.deepEqual([...late], [[1, "b c a"]]);
});

test("keeping the best of each bin reports each other value once, and a merge that throws changes nothing", () => {
  const below = seeded(24);
  for (const spelling of SPELLINGS) {
    const [all, dropped] = [stream(below, 400).map(([time]) => [time, { loss: below(1e9) }]), []];
    let patience = 0;
    const merge = (a, b) => (patience-- <= 0 ? assert.fail("flaky") : b.loss < a.loss ? b : a);
    const kept = new Timeline(spelling, { every: 10, merge, onDrop: (value) => dropped.push(value) });
    for (const [time, value] of all) {
      const before = [JSON.stringify(kept), dropped.length];
      patience = below(3);
      try {
        kept.add(value, time);
      } catch (error) {
        assert.deepEqual([error.message, JSON.stringify(kept), dropped.length], ["flaky", ...before]);
        patience = Infinity;
        kept.add(value, time);
      }
    }
    const held = [...kept].map(([, value]) => value);
    assert.deepEqual(
      held.map(({ loss }) => loss),
      binsOf(spelling, all).map((bin) => Math.min(...bin.map(([, { loss }]) => loss))),
    );
    assert.deepEqual([held.length + dropped.length, new Set([...held, ...dropped]).size, kept.size], [400, 400, held.length]);
  }
});

test("an outage of years is not replayed, and a refused time changes nothing", () => {
  const kept = new Timeline("recent:64", { every: "1ms", onDrop: () => assert.fail("nothing should go") });
  kept.add("before", START);
  kept.add("after", START + 3e11);
  for (const [time, reason] of [
    [START - 1, /before the origin/],
    [START + 7e11, /maxJump/],
    [undefined, /must be a Date/],
  ])
    assert.throws(() => kept.add("wild", time), reason);
  assert.deepEqual([kept.depth, [...kept].map(([, value]) => value)], [3e11 + 1, ["before", "after"]]);
  assert.throws(() => new Timeline("tilted:8", { every: "1s" }), /needs the first and the newest rank/);
  const nested = new Timeline("fr:1", { every: 10, merge: () => nested.add(0, 0) });
  assert.throws(() => [0, 1].forEach((time) => nested.add(0, time)), /merge must not add/);
});

test("it takes a retention, months, or no clock at all", () => {
  const timesAfter = (kept, times) => (times.forEach((time) => kept.add("x", time)), [...restored(kept)].map(([time]) => time));
  const days = range(70).map((day) => Date.UTC(2027, 0, 10 + day));
  assert.deepEqual(timesAfter(new Timeline("1d:2d"), days), days.slice(-2));
  assert.deepEqual(timesAfter(new Timeline("fr:1", { every: { months: 1 } }), days), [days[0], days[22], days[50], days[69]]);
  assert.deepEqual(timesAfter(new Timeline("fr:4"), Array(10).fill()), [0, 4, 8, 9]);
});

test("the sample that Rust reads and writes opens here, and damage is refused", () => {
  const kept = new Timeline("recent:8", { every: { steps: 100 } });
  for (const step of range(100).map((index) => 37 * index)) kept.add(`${step}.ckpt`, step);
  const json = JSON.parse(sample("timeline-v1.json"));
  assert.deepEqual([kept.toJSON(), Timeline.fromJSON(json)], [json, kept]);
  for (const [change, reason] of [
    [{ version: 2, entries: 0 }, /version 2 is newer/],
    [{ format: "dripstone-series" }, /not a saved timeline/],
    [{ policy: "fr:1000" }, /altered/],
    [{ depth: json.depth + 1 }, /altered/],
    [{ entries: [] }, /altered/],
  ])
    assert.throws(() => Timeline.fromJSON({ ...json, ...change }), reason);
  assert.throws(() => Timeline.fromJSON(json, { merge: Math.max }), /saved without merge/);
  assert.throws(() => restored(new Timeline("fr:1", { merge: Math.max })).add(1), /restore it with .*merge/);
  kept.add(undefined, 9999);
  assert.throws(() => JSON.stringify(kept), /JSON cannot hold undefined, the value at 9999/);
});

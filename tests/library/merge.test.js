import { Curator } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";
import { range, sample } from "../support/files.js";
import { seeded } from "../support/random.js";

const SPELLINGS = [
  "fr:1",
  "fr:32",
  "dpr:8",
  "dpr:300",
  "dpr-tapered:8",
  "rpr:4",
  "gsnr:6",
  "crpr:20",
  "recent:20",
  "recent:700",
  "tiers:1x1",
  "tiers:100x1",
  "tiers:8x1,6x4,5x32",
];
const merge = (older, newer) => older + newer;
const words = (from, to) => range(to - from, from).map((rank) => `${rank},`);

function assertFolds(log, depth) {
  const ranks = [...log.policy.retained(depth)];
  const folds = ranks.map((rank, index) => words(rank, ranks[index + 1] ?? depth).join(""));
  assert.deepEqual([log.depth, log.values()], [depth, folds], String(log.policy));
}

test("each value is the fold of its ranks, after any mix of pushing, saving and cloning", () => {
  const below = seeded(1);
  for (const spelling of SPELLINGS) {
    let log = new Curator(spelling, { merge });
    for (let depth = 0; depth < 4000;) {
      const batch = words(depth, (depth += below(300)));
      [() => batch.forEach((word) => log.push(word)), () => log.pushAll(batch), () => log.pushAll(batch.values())][below(3)]();
      log = [() => log, () => log, () => log.clone(), () => Curator.fromJSON(JSON.parse(JSON.stringify(log)), { merge })][
        below(4)
      ]();
      assertFolds(log, depth);
    }
  }
});

test("a merge that throws leaves the curator as it was, and onDrop unheard", () => {
  const below = seeded(2);
  for (const spelling of SPELLINGS.filter((spelling) => !spelling.endsWith("x1") && spelling !== "fr:1")) {
    let [patience, failures, heard] = [Infinity, 0, 0];
    const flaky = (older, newer) => (patience-- > 0 ? older + newer : assert.fail("flaky"));
    const log = new Curator(spelling, { merge: flaky, onDrop: () => heard++ });
    for (let rank = 0; rank < 1500; rank++) {
      patience = below(3);
      try {
        log.push(`${rank},`);
      } catch (error) {
        assert.deepEqual([error.message, heard], ["flaky", rank - log.size]);
        if (failures++ % 20 === 0) assertFolds(log, rank);
        patience = Infinity;
        log.push(`${rank},`);
      }
    }
    assert.ok(failures > 20);
    assertFolds(log, 1500);
  }
});

test("onDrop hears of a value as it was, once it has been merged", () => {
  const heard = [];
  const log = new Curator("rpr:0", { merge, onDrop: (value, rank) => heard.push([value, rank, log.get(0)]) });
  log.pushAll([..."abcde"]);
  assert.deepEqual(heard.join(" "), "b,1,ab c,2,abcd d,3,abcd");
});

test("a typed curator merges, and refuses a result that its array would wrap", () => {
  const sums = Curator.typed("dpr:2", Uint8Array, { merge });
  assert.throws(() => sums.pushAll(new Uint8Array(2000).fill(1)), /cannot hold 256/);
  const restored = Curator.fromBytes(sums.toBytes(), { merge });
  assert.equal(restored.values().reduce(merge), sums.depth);
});

test("a merge may read its curator, but not push to it", () => {
  const reading = new Curator("rpr:1", { merge: (older, newer) => (reading.values().includes(newer) ? older + newer : "?") });
  reading.pushAll(words(0, 400));
  assertFolds(reading, 400);
  let nested = false;
  const pushing = new Curator("fr:9", { merge: (older) => (nested || ((nested = true), pushing.push(0)), older) });
  assert.throws(() => pushing.pushAll([0, 0, 0]), /merge must not push/);
  assert.equal(pushing.values().length, pushing.size);
  assert.throws(() => new Curator("fr:1", { merge: "sum" }), /merge must be a function/);
});

test("a curator is saved as merging, and restored without merge it can be read but refuses a push", () => {
  const [plain, typed] = [new Curator("recent:12", { merge }), Curator.typed("recent:12", Float64Array, { merge })];
  for (const sums of [plain, typed]) sums.pushAll(Array(200).fill(1));
  const [json, bytes] = [JSON.parse(sample("curator-v2.json")), sample("curator-v2.bin")];
  assert.deepEqual([plain.toJSON(), Buffer.from(typed.toBytes())], [json, bytes]);
  for (const sums of [Curator.fromJSON(json), Curator.fromBytes(bytes), plain.clone({ merge: undefined })]) {
    for (const push of [() => sums.push(1), () => sums.pushAll([1])]) assert.throws(push, /restore it with \{ merge \}/);
    const again = Curator.fromJSON(sums.toJSON(), { merge });
    again.push(1);
    assert.deepEqual([sums.toJSON().version, sums.values().reduce(merge), again.values().reduce(merge)], [2, 200, 201]);
  }
  assert.equal(new Curator("recent:12").toJSON().version, 1);
});

test("under a merge that works in place, a copy of the saved form goes its own way", () => {
  const inPlace = (older, newer) => Object.assign(older, { count: older.count + newer.count });
  const feed = (log) => log.pushAll(range(100).map(() => ({ count: 1 })));
  const log = new Curator("recent:12", { merge: inPlace });
  feed(log);
  const copy = Curator.fromJSON(structuredClone(log.toJSON()), { merge: inPlace });
  for (const each of [log, copy]) feed(each);
  for (const each of [log, copy])
    assert.equal(
      each.values().reduce((total, { count }) => total + count, 0),
      200,
    );
});

import { catalogue, choose, fewest, formatCount, formatDuration, parseBytes, parseCount, parseDuration, Policy } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";
import { range, reference } from "../support/files.js";

test("every query agrees with the reference sets", () => {
  for (const { policy: spelling, depth, retained } of [...reference("retained"), ...reference("recent")]) {
    const policy = Policy.parse(spelling);
    assert.deepEqual(policy.retained(depth), Float64Array.from(retained));
    assert.equal(policy.count(depth), retained.length);
    if (retained.length < 3) continue;
    const index = retained.length >> 1;
    const [rank, next] = retained.slice(index);
    assert.deepEqual(
      [policy.rankAt(index, depth), policy.indexOf(rank, depth), policy.countBelow(rank, depth), policy.gap(rank, depth)],
      [rank, index, index, next - rank - 1],
    );
    assert.deepEqual([...policy.retainedIn(1, next, depth)], retained.slice(1, index + 1));
    assert.ok(policy.droppedAt(rank) > depth && policy.gapBound(rank, depth) >= next - rank - 1);
  }
});

test("constructors and spellings agree", () => {
  const made = [
    Policy.fixed(3),
    Policy.depthProportional(3),
    Policy.taperedDepthProportional(3),
    Policy.recencyProportional(0),
    Policy.geometric(3),
    Policy.geometric(3, 4),
    Policy.curbed(9),
    Policy.recent(9),
    Policy.steady(8),
    Policy.stretched(16),
    Policy.tilted(32),
    Policy.hybrid(64),
    Policy.tiers([[9, 1]]),
  ];
  assert.equal(
    made.join(" "),
    "fr:3 dpr:3 dpr-tapered:3 rpr:0 gsnr:3 gsnr:3,4 crpr:9 recent:9 steady:8 stretched:16 tilted:32 hybrid:64 tiers:9x1",
  );
  assert.equal(JSON.stringify(Policy.parse(structuredClone(Policy.parse(" CRPR : 64 ")))), '"crpr:64"');
  assert.deepEqual([...new Set(made.map((policy) => policy.family))], catalogue());
});

test("what is absent or unbounded is -1 or Infinity", () => {
  const policy = Policy.parse("rpr:0");
  assert.deepEqual(
    [policy.indexOf(5, 16), policy.droppedAt(0), policy.gapBound(1, 16), policy.sizeCap],
    [-1, Infinity, Infinity, Infinity],
  );
});

test("long lists are whole, and longer ones are refused", () => {
  for (const depth of [2047, 2048, 2049, 4096, 100_001]) assert.deepEqual([...Policy.fixed(1).retained(depth)], range(depth));
  assert.deepEqual(
    [...Policy.depthProportional(5000).dropped(9999)],
    range(4999).map((index) => 2 * index + 1),
  );
  const max = Number.MAX_SAFE_INTEGER;
  assert.throws(() => Policy.fixed(1).retained(2 ** 26 + 1), { name: "RangeError", message: /2\^26/ });
  assert.deepEqual([Policy.fixed(1).count(max), Policy.fixed(1).rankAt(max - 1, max)], [max, max - 1]);
  assert.deepEqual([...Policy.fixed(1).retainedIn(max - 2, max, max)], [max - 2, max - 1]);
});

test("choose ranks by what is favoured, and says what to relax", () => {
  const demands = { maxSize: 100, depth: 1e9, favor: "recent" };
  const [best] = choose(demands);
  assert.deepEqual([String(best.policy), best.sizeBound, best.relativeGapBound], ["crpr:100", 100, 0.5]);
  assert.equal(choose({ ...demands, favor: "even" })[0].policy.family.name, "fr");
  assert.throws(
    () => choose({ ...demands, maxRelativeGap: 0.1 }),
    ({ name, message, relax }) => {
      for (const [key, value] of Object.entries(relax))
        assert.ok(choose({ ...demands, maxRelativeGap: 0.1, [key]: value }).length > 0);
      return name === "RangeError" && message.includes(`raise maxSize to ${relax.maxSize}, or raise maxRelativeGap to 0.5`);
    },
  );
});

test("choose ranks the paper's families unless told others, and says how far each is from the best possible", () => {
  const demands = { maxSize: 64, depth: 1e9, favor: "recent" };
  const names = (families) => choose({ ...demands, families }).map(({ policy }) => policy.family.name);
  assert.deepEqual(
    names().sort(),
    catalogue()
      .flatMap(({ name, origin }) => (origin === "paper" ? [name] : []))
      .sort(),
  );
  assert.deepEqual([names("all").length, names(["crpr", "recent", "crpr"])], [catalogue().length - 1, ["recent", "crpr"]]);
  const [best] = choose({ ...demands, families: "all" });
  assert.deepEqual([String(best.policy), best.fewest, best.outgrowsAt], ["recent:64", 40, Infinity]);
  for (const { gapBound, fewest: least } of choose({ ...demands, favor: "even" }))
    assert.equal(least, Math.ceil((1e9 - 1) / (gapBound + 1)) + 1);
  for (const families of ["recent", ["drip"], [], [1], null]) assert.throws(() => names(families), /famil/);
  assert.throws(() => choose({ ...demands, maxSize: 9, families: ["recent"] }), { relax: { maxSize: 31 } });
});

test("fewest agrees with a walk in exact arithmetic", () => {
  for (const { fewest: expected, ...limits } of reference("fewest")) assert.equal(fewest(limits), expected);
  assert.deepEqual([fewest({ depth: 0 }), fewest({ depth: 1e9 }), fewest({ depth: 1e12 + 1, maxGap: 9 })], [0, 2, 1e11 + 1]);
  assert.throws(() => fewest({ depth: 9, maxRelativeGap: -1 }), /at least 0, got -1/);
});

test("online, fewest is the bound for policies, or the plain answer where that is greater", () => {
  for (const { fewest: plain, ...limits } of reference("fewest")) {
    const { depth, maxRelativeGap } = limits;
    const bound = maxRelativeGap ? Math.ceil((Math.log2(maxRelativeGap * depth) - 1.53) / maxRelativeGap - 2) : 0;
    assert.equal(fewest({ ...limits, online: true }), Math.max(plain, bound));
  }
  assert.equal(fewest({ depth: 6.3e6, maxRelativeGap: 2 / 113, online: true }), 859);
  assert.throws(() => fewest({ depth: 9, online: "yes" }), /online must be true or false/);
});

test("durations and sizes are read and written as people do", () => {
  assert.deepEqual(
    ["1.5 h", "2y", "100us", "5m"].map((text) => parseDuration(text)),
    [5.4e6, 63_115_200_000, 0.1, 300_000],
  );
  assert.deepEqual([parseBytes("4 KiB"), parseBytes("4KB"), formatDuration(1_560_000)], [4096, 4000, "26 min"]);
  assert.throws(() => parseDuration("10", "--every"), { name: "RangeError", message: /^--every must be a number and a unit/ });
  assert.throws(() => parseBytes(4096), TypeError);
  for (const bad of [-1, NaN, Infinity]) assert.throws(() => formatDuration(bad), RangeError);
});

test("counts are read as people type them, and never rounded", () => {
  const typed = {
    "1e9": 1e9,
    "2^30": 2 ** 30,
    "1,000,000": 1e6,
    " 10K ": 1e4,
    "1.2 billion": 1.2e9,
    "1.5e3": 1500,
    "2^53-1": 2 ** 53 - 1,
    "1 000": 1000,
    0: 0,
  };
  for (const [text, count] of Object.entries(typed)) assert.equal(parseCount(text), count);
  for (const text of ["", "1.5", "1,5", "1.000", "-1", "1e-3", "2^53", "1e999", "0x10", "10x", "1.0001k", "2^3-9"])
    assert.throws(() => parseCount(text), RangeError, text);
  assert.deepEqual(
    [1024, 1.2e9, 999_999_999].map((count) => formatCount(count)),
    ["1,024", "1.2 billion", "1 billion"],
  );
});

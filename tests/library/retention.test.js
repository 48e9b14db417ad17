import { catalogue, choose, formatRetention, parseRetention, parseTimedPolicy, Policy } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";

test("tiers are made from pairs, and bad ones are named", () => {
  const pairs = [
    [600, 1],
    [2880, 60],
  ];
  const policy = Policy.tiers(pairs);
  assert.deepEqual([String(policy), policy.arguments, policy.sizeCap], ["tiers:600x1,2880x60", pairs.flat(), 3470]);
  assert.deepEqual([policy.expiryAge, policy.gapBound(0, 1e6), Policy.tilted(64).expiryAge], [2880 * 60, Infinity, Infinity]);
  for (const [tiers, name, message] of [
    [[], "RangeError", /1 to 8 tiers, got 0/],
    [[600, 1], "TypeError", /tier 1 must be an array, got 600/],
    [[[600]], "TypeError", /tier 1 must be \[count, step\]/],
    [[pairs[0], [1.5, 60]], "RangeError", /the count of tier 2 must be a whole number/],
    [[pairs[0], [10, 60]], "RangeError", /tier 2, 10x60, must reach further back.*would do is 11x60$/],
    ["600x1", "TypeError", /must be an array/],
  ])
    assert.throws(() => Policy.tiers(tiers), { name, message });
});

test("a program that walks the catalogue can spell a policy from its examples, arguments or parameters", () => {
  for (const family of catalogue()) {
    for (const example of family.examples.map(Policy.parse))
      assert.equal(Policy.parse(`${family.name}:${example.arguments.join()}`).spelling, example.spelling);
    for (const end of ["min", "max"])
      assert.equal(Policy.parse(`${family.name}:${family.parameters.map((parameter) => parameter[end]).join()}`).family, family);
  }
  const demands = { maxSize: 64, depth: 1e6, favor: "recent" };
  const chosen = choose({ ...demands, families: catalogue().map(({ name }) => name) }).map(({ policy }) => policy.family);
  assert.deepEqual(new Set(chosen), new Set(catalogue().filter(({ choosable }) => choosable)));
  assert.throws(() => choose({ ...demands, families: ["tiers"] }), { message: /does not search tiers/, relax: {} });
});

test("a retention gives a policy and a tick, and is written back", () => {
  for (const [text, spelling, every] of [
    ["1s:10m,1m:2d,1h:1y", "tiers:600x1,2880x60,8760x3600", 1000],
    ["300us:3ms", "tiers:10x1", 0.3],
    ["1y:100y", "tiers:100x1", 365 * 86_400_000],
  ]) {
    const expected = { policy: Policy.parse(spelling), every };
    assert.deepEqual([parseRetention(text), parseTimedPolicy(text), parseTimedPolicy(text, every)], Array(3).fill(expected));
    assert.equal(formatRetention(spelling, every), text);
  }
  assert.deepEqual(parseTimedPolicy(Policy.recent(9)), { policy: Policy.recent(9), every: undefined });
  assert.throws(() => parseTimedPolicy("1s:10m", 60_000), { name: "RangeError", message: /tick of 1s, but every is 1m/ });
  assert.throws(() => parseRetention("1m:1d,90s:30d"), { name: "RangeError", message: /tier 2.*would do is 2m:30d$/ });
  assert.throws(() => parseRetention(60), TypeError);
  assert.throws(() => formatRetention("tiers:5x1", -1), /from 1 ns/);
  assert.throws(() => Policy.parse("1m:1h"), /write tiers:60x1$/);
});

test("gap stretches cover every rank with its gap", () => {
  for (const policy of catalogue().map(({ examples }) => Policy.parse(examples[1]))) {
    const gaps = policy.gapStretches(1000).flatMap(({ from, to, gap }) => Array(to - from).fill(gap));
    assert.deepEqual(
      gaps,
      Array.from({ length: 1000 }, (_, rank) => policy.gap(rank, 1000)),
    );
    assert.deepEqual(policy.gapStretches(0), []);
  }
});

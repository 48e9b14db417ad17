import { catalogue, Policy } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";
import { dripstone } from "../support/files.js";
import { seeded } from "../support/random.js";
import { source } from "../support/reading.js";

const { rivalsOf, whoWins } = await source("advice/comparison");

const said = (spellings, depth, every) => whoWins(spellings.map(Policy.parse), depth, every);

/** The gap at each age, from the list of ranks. */
function gapsByAge(policy, depth) {
  const edges = [...policy.retained(depth), depth];
  const gaps = Array(edges[0]).fill(policy.family.name === "tiers" ? Infinity : edges[0]);
  edges.slice(1).forEach((next, index) => gaps.push(...Array(next - edges[index]).fill(next - edges[index] - 1)));
  return [undefined, ...gaps.reverse()];
}

test("a band's winners are the finest at its ages, and a policy that wins a stretch alone is named", () => {
  const random = seeded(22);
  const spellings = [...catalogue().flatMap(({ examples }) => examples), "tiers:20x1,30x10", "tiers:7x1,1x8", "recent:49"];
  let [ages, wrong, winsAlone] = [0, 0, 0];
  for (let round = 0; round < 100; round++) {
    const policies = [...new Set(Array.from({ length: 2 + random(4) }, () => spellings[random(spellings.length)]))].map(
      Policy.parse,
    );
    const depth = 1 + random(3000);
    const { bands, headline } = whoWins(policies, depth);
    const gaps = policies.map((policy) => gapsByAge(policy, depth));
    const finestAt = (age) => policies.filter((_, index) => gaps[index][age] === Math.min(...gaps.map((each) => each[age])));
    assert.deepEqual([...bands.map(({ from }) => from), depth], [0, ...bands.map(({ to }) => to)]);
    for (const { from, to, winners } of bands) {
      for (let age = from + 1; age <= to; age++, ages++) wrong += !winners.every((winner) => finestAt(age).includes(winner));
    }
    let since = 1;
    for (let age = 1; age <= depth && policies.length > 1; age++) {
      if (String(finestAt(age)) !== String(finestAt(since))) since = age;
      if (finestAt(age).length > 1 || age !== Math.ceil(1.25 * since)) continue;
      assert.match(headline, new RegExp(`(^|; )${finestAt(age)[0]} (is|at) `), `at age ${age} of ${depth}`);
      winsAlone++;
    }
    if (/fine as .* at every age/.test(headline)) {
      const leader = policies.find((policy) => headline.startsWith(`${policy} `) || headline.startsWith(`${policy}, `));
      for (let age = 1; age <= depth; age++) assert.ok(finestAt(age).includes(leader), headline);
    }
  }
  // Only slivers are given to a neighbour.
  assert.ok(wrong < 0.04 * ages && winsAlone > 100, `${wrong} of ${ages}, ${winsAlone}`);
});

test("the sentences say who wins where, and what is forgotten", () => {
  const ring = said(["tiers:100x1", "recent:100"], 1000);
  assert.match(ring.headline, /^tiers:100x1 is finer at ages from \d+ to 100; recent:100 at ages over 100\.$/);
  assert.match(
    ring.details.join(),
    /^tiers:100x1 forgets everything more than 100 observations old, so 90% of this stream is gone\./,
  );
  assert.match(said(["tiers:60x1", "fr:1"], 60, 60_000).details.join(), /will forget everything more than 1 h old\./);
  assert.deepEqual(said(["tilted:32", "steady:32", "stretched:32"], 1e6).details, []);
  assert.equal(said(["fr:1", "fr:4", "rpr:2"], 1e9).headline, "fr:1 is at least as fine as fr:4 and rpr:2 at every age.");
  assert.equal(said(["recent:64", "rpr:99"], 50).headline, "recent:64 and rpr:99 are equally fine at every age.");
  assert.deepEqual(said(["fr:1", "tiers:5x1"], 0).bands, []);
});

test("rivals have the room that the tiers really take, and reach the depth", () => {
  const rivals = (spelling, depth) => rivalsOf(Policy.parse(spelling), depth).join(" ");
  assert.deepEqual(
    [rivals("tiers:600x1,2880x60", 1e6), rivals("tiers:20x1", 1e9), rivals("tiers:7x1", 9), rivals("recent:64", 9)],
    ["recent:3470 crpr:3470", "crpr:20", "", "crpr:64"],
  );
});

test("choose --like sets a retention beside its rivals, and credits each where it wins", () => {
  const { stdout, stderr } = dripstone("choose --like 1s:10m,1m:2d,1h:1y");
  assert.match(stdout, /\nage +tiers +recent:12182 +crpr:12182 +finest\n0 s to 10 min +1 s +1 s +1 s +all alike\n/);
  assert.match(stdout, /\n33 days to 1 year +1 h +9\.1 h +18 h +tiers\n1 year to 2 years +forgotten +18 h +18 h +recent\n/);
  assert.match(stdout, /forgets everything more than 1 year old, so 50% of this stream is gone/);
  assert.match(stderr, /twice as long as the retention; --for sets/);

  const { policies, depth, every, headline } = JSON.parse(dripstone("choose --like 1m:1d,1h:30d --for 1w --json").stdout);
  assert.deepEqual([policies, depth, every], [["tiers:1440x1,720x60", "recent:2136", "crpr:2136"], 10_080, 60_000]);
  assert.equal(headline, said(policies, depth, every).headline);
});

test("choose --like says why it cannot compare", () => {
  for (const [flags, reason] of Object.entries({
    "1m:1d,90s:30d": /tier 2.*the nearest that would do is 2m:30d/,
    "1m:1d --every 1s": /tick of 1m, but every is 1s/,
    "1m:1d --max-size 9": /cannot be used with/,
    "1m:5m": /too little room/,
    "rpr:4": /needs --depth/,
  })) {
    const { status, stdout, stderr } = dripstone(`choose --like ${flags}`);
    assert.deepEqual([status, stdout], [2, ""], stderr);
    assert.match(stderr, reason);
  }
});

// The explorer's explanations quote arithmetic of their own. Here each claim is held against the library's sets.
import { catalogue, Policy } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";
import { tsImport } from "tsx/esm/api";
import { range } from "../support/files.js";

const why = (name) => tsImport(`../../web/explorer/why/${name}.ts`, import.meta.url);
const { parameterHint, reasonFor, ruleOf, tradeOffOf } = await why("index");
const { fateOf, gapAfter } = await why("fate");
const { gapGuarantee, sizeGuarantee } = await why("guarantees");

const MORE = [
  "fr:7",
  "dpr:3",
  "dpr-tapered:5",
  "rpr:3",
  "gsnr:3,3",
  "crpr:40",
  "recent:21",
  "steady:8",
  "stretched:16",
  "tilted:16",
  "tiers:1x1,1x4,3x8",
  "tiers:5x1,4x3,3x6",
];
const POLICIES = [...catalogue().flatMap(({ examples }) => examples), ...MORE].map(Policy.parse);
const DEPTHS = [...range(140, 1), 255, 256, 257, 700, 1024, 1025, 5000];

const numberIn = (text, pattern) => Number(pattern.exec(text)?.[1].replaceAll(",", ""));
const LIFE = /lasts to age (?:[\d,]+ × [\d,]+ = )?([\d,]*\d)/;
const roundness = (count) => count & -count;

test("every family has a rule of its own at any depth, and a hint for each parameter", () => {
  for (const policy of POLICIES) {
    for (const depth of [0, 1, 2, 1000, policy.maxDepth]) {
      const rule = ruleOf(policy, depth, 10_000);
      assert.ok(rule !== policy.family.summary && !/NaN|Infinity|undefined/.test(rule), rule);
    }
    policy.family.parameters.forEach((_, index) => assert.ok(parameterHint(policy, index)));
  }
});

test("every rank that is held or just dropped has a reason, and what it says of multiples and ages is so", () => {
  let vague = 0;
  for (const policy of POLICIES) {
    for (const depth of DEPTHS) {
      for (const rank of [...policy.retained(depth), ...policy.dropped(depth - 1)]) {
        const [reason, isHeld] = [reasonFor(policy, rank, depth), policy.indexOf(rank, depth) >= 0];
        const where = `${policy}, rank ${rank} at depth ${depth}: ${reason}`;
        assert.ok(reason, where);
        if (/it is (a|no) multiple/.test(reason))
          assert.equal(rank % numberIn(reason, /it is \w+ multiple of ([\d,]*\d)/) === 0, isHeld, where);
        if (/lasts to/.test(reason)) assert.equal(rank + numberIn(reason, LIFE) + 1, policy.droppedAt(rank), where);
        if (/spacing that divides/.test(reason)) assert.ok(++vague < 100, where);
        if (/overwrote/.test(reason)) assert.equal(policy.slot(depth - 1), policy.slot(rank), where);
        if (policy.family.name === "steady" && !isHeld) assert.match(reason, /no multiple of the step/, where);
      }
    }
  }
});

test("each class keeps what the rule says that it does", () => {
  const CLAIMS = {
    recent: [/its newest ([\d,]*\d)/, 0, (members, count) => members.slice(-count)],
    tilted: [/sure of its newest ([\d,]+)/, 1, (members, count) => members.slice(-count)],
    stretched: [/sure of its first ([\d,]+)/, 1, (members, count) => members.slice(0, count)],
  };
  for (const policy of POLICIES.filter(({ family }) => family.name in CLAIMS)) {
    const [pattern, firstNumber, promised] = CLAIMS[policy.family.name];
    for (const depth of DEPTHS.filter((depth) => depth > policy.sizeCap)) {
      const [count, held] = [numberIn(ruleOf(policy, depth), pattern), new Set(policy.retained(depth))];
      assert.ok(count >= 1);
      for (let power = 1; power <= depth; power *= 2) {
        const members = range(depth).filter((rank) => roundness(rank + firstNumber) === power);
        assert.ok(
          promised(members, count).every((rank) => held.has(rank)),
          `${policy} at ${depth}, roundness ${power}`,
        );
      }
    }
  }
});

/** Just before, at and after each switch, at the limit, and where the room fills. */
function edgesOf(policy) {
  const edges = [...policy.switches(), policy.maxDepth, policy.sizeCap].flatMap((depth) => [
    depth - 12,
    depth - 1,
    depth,
    depth + 1,
  ]);
  return edges.filter((depth) => depth >= 1 && depth <= Math.min(policy.maxDepth, 2 ** 48));
}

const AT_EDGES = ["crpr:8", "crpr:32", "crpr:64", "recent:8", "recent:16", "gsnr:3,1", "tilted:8", "stretched:8", "hybrid:8"].map(
  Policy.parse,
);

test("at switches and limits, every age and end that is foretold comes true", () => {
  let foretold = 0;
  for (const policy of AT_EDGES) {
    for (const depth of edgesOf(policy)) {
      const rule = ruleOf(policy, depth);
      if (/So rank/.test(rule)) {
        const rank = numberIn(rule, /So rank ([\d,]*\d)/);
        assert.equal(rank + numberIn(rule, LIFE) + 1, policy.droppedAt(rank), `${policy} at ${depth}: ${rule}`);
      }
      if (/switches to/.test(rule)) {
        const at = numberIn(rule, /at depth ([\d,]*\d)/);
        assert.ok(rule.includes(`act as ${policy.inForce(at - 1)}, until it switches to ${policy.inForce(at)} `), rule);
      }
      for (const rank of [...policy.retained(depth), ...policy.dropped(depth - 1)]) {
        const [fate, end] = [fateOf(policy, rank, depth), policy.droppedAt(rank)];
        const where = `${policy}, rank ${rank} at depth ${depth}: ${fate}`;
        assert.match(fate, policy.indexOf(rank, depth) >= 0 ? /^Kept, because/ : /^(Dropped|Never stored).*because/, where);
        assert.equal(/until the policy ends/.test(fate), end === Infinity, where);
        if (/ropped at depth/.test(fate)) assert.equal(numberIn(fate, /ropped at depth ([\d,]*\d)/), end, where);
        if (LIFE.test(fate)) assert.equal(rank + numberIn(fate, LIFE) + 1, end, where);
        foretold += LIFE.test(fate);
      }
    }
  }
  assert.ok(foretold > 500);
  assert.match(fateOf(Policy.parse("crpr:32"), 128, 500), /dropped at depth 512, after a switch to gsnr:5\.$/);
});

test("the sentences beside a plot agree with each other", () => {
  const [sparsest, ending] = ["rpr:0", "recent:16"].map(Policy.parse);
  assert.match(gapGuarantee(sparsest, 400), /^There is no limit/);
  assert.doesNotMatch(tradeOffOf(sparsest), /fixed fraction/);
  assert.match(tradeOffOf(Policy.parse("rpr:1")), /fixed fraction/);
  assert.doesNotMatch(sizeGuarantee(ending, 32_768), /any depth|later/);
  assert.match(ruleOf(ending, 32_768), /15 classes so far share 15 places: each keeps its newest 1\. .*ends here/);
  assert.match(gapAfter(ending, 0, 32_768, 32_768), /is 16,383 observations; at that age, the guarantee allows any gap/);
});

test("`recent` says that a class has a spare place just when one has", () => {
  for (const policy of POLICIES.filter(({ family }) => family.name === "recent")) {
    for (const depth of DEPTHS.filter((depth) => depth > policy.sizeCap)) {
      const classes = Array.from(policy.retained(depth).slice(1), roundness);
      const largest = Math.max(...classes.map((one) => classes.filter((other) => other === one).length));
      assert.equal(numberIn(ruleOf(policy, depth), /its newest (?:\d+ or )?(\d+)/), largest, `${policy} at ${depth}`);
    }
  }
});

test("tiers keep what their rule lists, and a rank that is said to be among them is", () => {
  for (const policy of POLICIES.filter(({ family }) => family.name === "tiers")) {
    for (const depth of DEPTHS) {
      const listed = (text) =>
        [...text.matchAll(/the newest ?(\d*)(?: ?multiples? of (\d+))?/g)].flatMap(([, count, step = 1]) =>
          range(depth)
            .filter((rank) => rank % step === 0)
            .slice(-(count || 1)),
        );
      const held = [...policy.retained(depth)];
      assert.deepEqual(new Set(listed(ruleOf(policy, depth))), new Set(held), `${policy} at ${depth}`);
      if (depth < 100) for (const rank of held) assert.ok(listed(reasonFor(policy, rank, depth)).includes(rank));
    }
  }
});

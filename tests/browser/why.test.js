// The explorer's explanations quote arithmetic of their own. Here each claim is held against the library's sets.
import { catalogue, Policy } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";
import { tsImport } from "tsx/esm/api";
import { range } from "../support/files.js";

const { parameterHint, reasonFor, ruleOf } = await tsImport("../../web/explorer/why/index.ts", import.meta.url);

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
];
const POLICIES = [...catalogue().flatMap(({ examples }) => examples), ...MORE].map(Policy.parse);
const DEPTHS = [...range(140, 1), 255, 256, 257, 700, 1024, 1025, 5000];

const numberIn = (text, pattern) => Number(pattern.exec(text)?.[1].replaceAll(",", ""));
const roundness = (count) => count & -count;

test("every family has a rule of its own at any depth, and a hint for each parameter", () => {
  for (const policy of POLICIES) {
    for (const depth of [0, 1, 2, 1000, policy.maxDepth]) {
      const rule = ruleOf(policy, depth, 10_000);
      assert.ok(rule !== policy.family.summary && !/NaN|Infinity|undefined/.test(rule), rule);
    }
    policy.arguments.forEach((_, index) => assert.ok(parameterHint(policy, index)));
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
          assert.equal(rank % numberIn(reason, /multiple of ([\d,]*\d)/) === 0, isHeld, where);
        if (policy.family.name === "rpr" && /lasts/.test(reason))
          assert.equal(rank + numberIn(reason, /= ([\d,]*\d)/) + 1, policy.droppedAt(rank), where);
        if (/spacing that divides/.test(reason)) assert.ok(++vague < 100, where);
        if (/overwrote/.test(reason)) assert.equal(policy.slot(depth - 1), policy.slot(rank), where);
        if (policy.family.name === "steady" && !isHeld) assert.match(reason, /no multiple of the step/, where);
      }
    }
  }
});

test("each class keeps what the rule says that it does", () => {
  const CLAIMS = {
    recent: [/its newest ([\d,]+) or/, 0, (members, count) => members.slice(-count)],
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

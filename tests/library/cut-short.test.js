// A stack overflow can cut a call short at any point. Each test runs in a process of its own, in case it hangs.
import assert from "node:assert/strict";
import test from "node:test";
import { root, run } from "../support/files.js";

/**
 * `atEveryHeight(work)` recurses until the stack is full, and on the way back tries `work` at each height. So it is
 * cut short a little later each time, until it has succeeded 20 times.
 */
const PRELUDE = `
  const assert = require("node:assert/strict");
  const { catalogue, Column, Curator, Policy, Series } = require("dripstone");
  const { toSvg } = require("dripstone/plot");
  function atEveryHeight(work) {
    let [failures, successes] = [0, 0];
    const descend = () => {
      try { descend(); } catch {}
      if (successes < 20) try { work(); successes++; } catch { failures++; }
    };
    descend();
    assert.ok(failures > 0 && successes === 20, failures + " failures, " + successes + " successes");
  }`;

function passes(script) {
  // V8 aborts the process if it compiles a regular expression on a full stack, as it does to one that is used often.
  const flags = ["--no-regexp-tier-up", "--stack-size=200"];
  const { status, stderr } = run(process.execPath, [...flags, "-e", PRELUDE + script], { cwd: root, timeout: 120_000 });
  assert.equal(status, 0, stderr);
}

test("queries and figures answer as before, however often one was cut short", () => {
  passes(`
    const policy = Policy.parse("recent:64");
    const answers = () => [policy.retained(1e6), policy.worstGap(999), toSvg({ policy, depth: 9 })];
    const before = answers();
    const recurse = (depth) => { policy.retained(depth); recurse(depth + 1); };
    for (let round = 0; round < 10; round++) assert.throws(() => recurse(1), /call stack/);
    atEveryHeight(answers);
    assert.deepEqual(answers(), before);`);
});

test("the first call of all may be cut short", () => {
  passes(`
    atEveryHeight(catalogue);
    assert.ok(catalogue().every(({ name, examples }) => Policy.parse(examples[0]).family.name === name));`);
});

test("an error thrown through the module leaks none of its stack", () => {
  passes(`
    const records = Column.populationToRecords([new Column("rpr:4", { bits: 8 })]);
    const columns = Object.defineProperty([], 0, { get() { throw new Error("unreadable"); } });
    // The stack is 1 MB, and each of these calls has taken over 500 bytes of it.
    for (let round = 0; round < 2500; round++) assert.throws(() => Column.populationFromRecords({ ...records, columns }), /unreadable/);
    assert.equal(Column.populationFromRecords(records).length, 1);`);
});

test("a push that is cut short leaves the curator whole", () => {
  passes(`
    const sums = new Curator("recent:16", { merge: (older, newer) => older + newer });
    const ranks = [new Curator("recent:16"), Curator.typed("dpr:4", Float64Array)];
    for (let round = 0; round < 15; round++) {
      atEveryHeight(() => sums.push(1));
      for (const log of ranks) atEveryHeight(() => log.pushAll([log.depth, log.depth + 1, log.depth + 2]));
    }
    assert.equal(sums.values().reduce((sum, value) => sum + value), sums.depth);
    for (const log of ranks) assert.deepEqual([...log.values()], [...log.ranks()]);`);
});

test("an uncaught error prints a few readable lines", () => {
  for (const [flag, line] of [
    ["--input-type=commonjs", 'require("dripstone").Policy.parse("nope:1")'],
    ["--input-type=module", '(await import("dripstone/plot")).toSvg({ policy: "nope:1", depth: 9 })'],
  ]) {
    const { stderr } = run(process.execPath, [flag, "-e", line], { cwd: root });
    assert.match(stderr, /RangeError: .*unknown policy "nope:1".*at .*(Policy\.parse|toSvg)/s);
    assert.ok(stderr.length < 2000, stderr);
  }
});

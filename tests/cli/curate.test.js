import { Policy } from "dripstone";
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { dripstone, eventually, range, sample, scratch, started, write } from "../support/files.js";

const lines = (list) => list.map((line) => `${line}\n`).join("");
const kept = (policy, records) => Array.from(Policy.parse(policy).retained(records.length), (rank) => records[rank]);
const rows = range(30_000).map((row) => `${row},"é ${row % 9 ? "" : "\n"}ok"`);
const savedDepth = (cwd) => JSON.parse(readFileSync(join(cwd, "state"))).curator.depth;

test("a file or stdin gives the retained records under the header", () => {
  const input = lines(["n,note", ...rows]);
  for (const { stdout, stderr } of [
    dripstone("curate crpr:64", { input }),
    dripstone("curate crpr:64 a.csv", { cwd: scratch({ "a.csv": input }) }),
  ]) {
    assert.equal(stdout, lines(["n,note", ...kept("crpr:64", rows)]));
    assert.match(stderr, /split at commas, under the header "n,note" \(see --format/);
  }
});

test("ranks are added in each format's own way", () => {
  const ranked = (input, flag = "--ranks") => dripstone(`curate fr:2 ${flag}`, { input }).stdout;
  assert.equal(ranked("a\nb\nc\n"), "0\ta\n2\tc\n");
  assert.equal(ranked("t;v\n1;2\n"), "rank;t;v\n0;1;2\n");
  assert.equal(ranked('{"a": 1}\n'), '{"rank":0,"record":{"a": 1}}\n');
  assert.deepEqual(JSON.parse(ranked("a\n", "--json")), {
    policy: "fr:2",
    depth: 1,
    header: null,
    records: [{ rank: 0, record: "a" }],
  });
  assert.equal(ranked(""), "");
});

test("runs over the parts give what one run over the whole gives, with or without the header again", () => {
  const cwd = scratch();
  const parts = [[], ["n,note", ...rows.slice(0, 9000)], ["n,note", ...rows.slice(9000, 9001)], rows.slice(9001)];
  const { stdout } = parts.map((part) => dripstone("curate rpr:3 --state state", { cwd, input: lines(part) })).at(-1);
  assert.equal(stdout, lines(["n,note", ...kept("rpr:3", rows)]));
  assert.deepEqual(readdirSync(cwd), ["state"]);
});

test("the sample state goes on", () => {
  const cwd = scratch({ state: sample("curate-state-v1.json") });
  assert.equal(dripstone("curate fr:3 --state state", { cwd, input: "6;1\n7;2\n" }).stdout, "time;temp\n1;20,5\n4;18\n7;2\n");
});

test("another policy, other columns, a bad file or a damaged state is refused and left untouched", () => {
  const good = String(sample("curate-state-v1.json"));
  for (const [state, line, input, reason] of [
    [good, "fr:4", "6;1\n", /follows fr:3, not fr:4/],
    [good, "fr:3", "time;wind\n6;1\n", /earlier input had "time;temp"/],
    [good, "fr:3", '6;1\n7;"2\n', /line 2: a quote is never closed/],
    [good.replace("20,5", "20,6"), "fr:3", "6;1\n", /checksum/],
    [good.slice(0, -20), "fr:3", "6;1\n", /damaged/],
    [good.replace('"version":1', '"version":2'), "fr:3", "6;1\n", /newer/],
    ["", "fr:3", "6;1\n", /empty/],
  ]) {
    const cwd = scratch({ state, input });
    const { status, stderr } = dripstone(`curate ${line} input -q --state state`, { cwd });
    assert.deepEqual([status, readFileSync(join(cwd, "state"), "utf8")], [2, state]);
    assert.match(stderr, reason);
  }
});

test("runs at once lose none of each other's records", async () => {
  const cwd = scratch();
  const jobs = range(6).map(() => started("curate fr:1 --state state", { cwd }));
  jobs.forEach(({ child }, job) => child.stdin.end(lines(range(500, 500 * job))));
  assert.deepEqual(await Promise.all(jobs.map((job) => job.status)), [0, 0, 0, 0, 0, 0]);
  const all = dripstone("curate fr:1 --state state", { cwd }).stdout.trim().split("\n");
  assert.deepEqual(
    all.map(Number).sort((a, b) => a - b),
    range(3000),
  );
});

test("an endless pipe is saved at an interval, and Ctrl-C prints what there is", async () => {
  const cwd = scratch();
  const job = started("curate rpr:1 --state state --save-every 0.05", { cwd });
  job.child.stdin.write(`${lines(range(30))}unfinis`);
  await eventually(() => savedDepth(cwd) === 30);
  job.child.kill("SIGINT");
  assert.deepEqual([await job.status, job.stdout], [130, lines(kept("rpr:1", range(30)))]);
  assert.match(job.stderr, /unfinished record at line 31/);
});

test("a kill at any moment leaves a state that the next run can use", async () => {
  const cwd = scratch();
  for (let round = 0; round < 5; round++) {
    const from = existsSync(join(cwd, "state")) ? savedDepth(cwd) : 0;
    const job = started("curate fr:3 --state state --save-every 0.01", { cwd });
    let next = from;
    const feed = setInterval(() => job.child.stdin.write(lines(range(500, (next += 500) - 500))), 3);
    await eventually(() => savedDepth(cwd) > from).finally(() => clearInterval(feed));
    job.child.kill("SIGKILL");
    await job.status;
  }
  assert.equal(dripstone("curate fr:3 --state state", { cwd }).stdout, lines(kept("fr:3", range(savedDepth(cwd)))));
});

test("a state replaced during a run is not overwritten", async () => {
  const cwd = scratch();
  const job = started("curate fr:1 --state state --save-every 0.05", { cwd });
  job.child.stdin.write("a\n");
  await eventually(() => savedDepth(cwd) === 1);
  write(cwd, { state: "someone else's" });
  job.child.stdin.end("b\n");
  assert.deepEqual([await job.status, readFileSync(join(cwd, "state"), "utf8")], [2, "someone else's"]);
  assert.equal(dripstone(`curate fr:1 --state state.${job.child.pid}`, { cwd }).stdout, "a\nb\n");
});

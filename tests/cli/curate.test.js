import { Policy } from "dripstone";
import assert from "node:assert/strict";
import { appendFileSync, existsSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { gzipSync } from "node:zlib";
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
    assert.match(stderr, /^dripstone: kept \d+ of 30,000 records, read as a table split at commas under "n,note"\n$/);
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

test("the sample states go on", () => {
  for (const version of [1, 2]) {
    const input = "time;temp\n1;20,5\n2;20\n3;19\n4;18\n5;17,5\n6;1\n7;2\n";
    const fresh = () => scratch({ state: sample(`curate-state-v${version}.json`), input });
    const expected = "time;temp\n1;20,5\n4;18\n7;2\n";
    assert.equal(dripstone("curate fr:3 --state state", { cwd: fresh(), input: "6;1\n7;2\n" }).stdout, expected);
    assert.equal(dripstone("curate fr:3 input --state state --resume", { cwd: fresh() }).stdout, expected);
    assert.match(
      dripstone("curate fr:3 input --state state -q", { cwd: fresh() }).stderr,
      /begins with the 5 records read before/,
    );
  }
});

test("another policy, other columns, a bad file or a damaged state is refused and left untouched", () => {
  const good = String(sample("curate-state-v1.json"));
  for (const [state, line, input, reason] of [
    [good, "fr:4", "6;1\n", /follows fr:3, not fr:4/],
    [good, "fr:3", "time;wind\n6;1\n", /earlier input had "time;temp"/],
    [good, "fr:3", '6;1\n7;"2\n', /line 2: a quote is never closed/],
    [good.replace("20,5", "20,6"), "fr:3", "6;1\n", /checksum/],
    [good.slice(0, -20), "fr:3", "6;1\n", /damaged/],
    [good.replace('"version":1', '"version":3'), "fr:3", "6;1\n", /newer/],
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

test("gzip is read from a file or a pipe, and a state is not harmed by a truncated one", () => {
  const packed = Buffer.concat([gzipSync(lines(["n,note", ...rows.slice(0, 9)])), gzipSync(lines(rows.slice(9)))]);
  const cwd = scratch({ "a.csv.gz": packed, "cut.gz": packed.subarray(0, -500) });
  const expected = lines(["n,note", ...kept("rpr:2", rows)]);
  assert.equal(dripstone("curate rpr:2 a.csv.gz", { cwd }).stdout, expected);
  assert.equal(dripstone("curate rpr:2", { input: packed }).stdout, expected);
  const cut = dripstone("curate rpr:2 cut.gz --state state", { cwd });
  assert.deepEqual([cut.status, cut.stdout, existsSync(join(cwd, "state"))], [2, "", false]);
  assert.match(cut.stderr, /cut.gz: the gzip data stops short/);
  const piped = dripstone("curate rpr:2 --state state", { cwd, input: gzipSync("a\nb\n").subarray(0, -2) });
  assert.deepEqual([piped.status, savedDepth(cwd)], [2, 2]);
});

test("a slow pipe is saved as it goes, and is read as a file would be", async () => {
  for (const [first, rest] of [
    ["Ready,set\n", sample("inputs/late-merge.log")],
    ["Site report\n", 'time,note\n1,"two\nlines"\n2,ok\n'],
    [Buffer.from("got \xe9\n", "latin1"), "café\nthé\n"],
  ]) {
    const cwd = scratch();
    const job = started("curate fr:1 --json --state state --save-every 0.05", { cwd });
    job.child.stdin.write(first);
    await eventually(() => existsSync(join(cwd, "state")));
    job.child.stdin.end(rest);
    const input = Buffer.concat([Buffer.from(first), Buffer.from(rest)]);
    assert.deepEqual([await job.status, job.stdout], [0, dripstone("curate fr:1 --json", { input }).stdout]);
  }
});

test("a state that took a log for a table goes on, and loses nothing", () => {
  const log = String(sample("inputs/late-merge.log"));
  for (const flag of ["", " --format lines"]) {
    const cwd = scratch({ state: sample("curate-state-v1-log.json") });
    assert.equal(
      dripstone(`curate fr:1 --state state${flag}`, { cwd, input: log }).stdout,
      `2024-05-01 09:00:00,100 INFO up\n${log}`,
    );
  }
  const cwd = scratch();
  dripstone("curate fr:1 --state state", { cwd, input: "Ready,set\n" });
  assert.match(dripstone("curate fr:1 --state state", { cwd, input: 'a,"b"c\n' }).stderr, /line 1: .*see --format/);
  assert.match(dripstone("curate fr:1 --state state --format lines", { cwd, input: 'a,"b"c\n' }).stderr, /records are kept/);
  assert.equal(dripstone("curate fr:1 --state state", { cwd, input: 'd,"e\n' }).stdout, 'Ready,set\na,"b"c\nd,"e\n');
});

test("a file that begins with what was read before gets a warning", () => {
  const cwd = scratch({ log: lines(range(5)), other: lines(range(8, 1)) });
  const warning = (file, options) => dripstone(`curate fr:2 ${file} -q --state state`, { cwd, ...options }).stderr;
  assert.equal(warning("log"), "");
  assert.equal(warning("other"), "");
  write(cwd, { log: lines(range(8)) });
  assert.match(warning("log"), /log begins with the 5 records read before.*--resume/);
  const piped = scratch();
  assert.equal(warning("-", { cwd: piped, input: lines(range(5)) }), "");
  assert.match(warning("-", { cwd: piped, input: lines(range(8)) }), /stdin begins with the 5 records/);
});

test("--resume follows a file as it grows, wherever the writer pauses", () => {
  const cwd = scratch();
  const file = Buffer.from(lines(["# roof", "n,note", ...rows]));
  const inQuote = file.indexOf("\nok", 9000) + 1;
  const inCharacter = file.indexOf("é", 200_000) + 1;
  const runs = [0, 7, 10, inQuote, inQuote, inCharacter, file.length - 1, file.length].map((length) => {
    write(cwd, { "a.csv": file.subarray(0, length) });
    return dripstone("curate rpr:3 a.csv --state state --resume", { cwd });
  });
  assert.match(runs.at(-2).stderr, /left out the unfinished record at line 33336, for the next run/);
  assert.equal(runs.at(-1).stdout, lines(["n,note", ...kept("rpr:3", rows)]));
  assert.match(dripstone("curate rpr:3 a.csv --resume", { cwd }).stderr, /--resume needs --state/);
  assert.match(dripstone("curate rpr:3 --state state --resume", { cwd, input: "" }).stderr, /--resume needs a file/);
});

test("--resume notices rotation and truncation, and can finish the old file", () => {
  const cwd = scratch({ log: "a\nb\n" });
  const resume = (file) => dripstone(`curate fr:1 ${file} --state state --resume`, { cwd });
  resume("log");
  appendFileSync(join(cwd, "log"), "c\n");
  renameSync(join(cwd, "log"), join(cwd, "log.1"));
  write(cwd, { log: "d\ne\nf\ng\n", "log.1.gz": gzipSync(readFileSync(join(cwd, "log.1"))) });
  assert.match(resume("log").stderr, /log was rotated or truncated/);
  assert.equal(resume("log.1.gz").stdout, lines([..."abdefgc"]));
  assert.equal(resume("log.1").stdout, lines([..."abdefgc"]));
  write(cwd, { log: "" });
  assert.match(resume("log").stderr, /log was rotated or truncated/);
  write(cwd, { log: "d\ne\nf\ng\nh\n" });
  assert.equal(resume("log").stdout, lines([..."abdefgcdefgh"]));
});

test("--ranks says when it writes a JSON line as a string", () => {
  const { stdout, stderr } = dripstone("curate fr:1 --ranks", { input: '{"loss":1}\n{"loss":NaN}\n' });
  assert.deepEqual(JSON.parse(stdout.split("\n")[1]), { rank: 1, record: '{"loss":NaN}' });
  assert.match(stderr, /wrote 1 record as a string, from rank 1.*NaN/);
});

test("JSON and states are written in pieces, and records that outgrow memory are refused with the limit", () => {
  const cwd = scratch({ log: lines(range(40_000)) });
  dripstone("curate fr:1 log --state state", { cwd });
  const state = readFileSync(join(cwd, "state"), "utf8");
  assert.ok(state.split("\n").every((line) => line.length < state.length / 3));
  for (const text of [state, JSON.stringify(JSON.parse(state), null, 2)]) {
    write(cwd, { state: text });
    const { records } = JSON.parse(dripstone("curate fr:1 --json --state state", { cwd }).stdout);
    assert.deepEqual(
      records,
      range(40_000).map((rank) => ({ rank, record: String(rank) })),
    );
  }
  const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=64" };
  const { status, stderr } = dripstone("curate fr:1 --json", { env, input: `${"word ".repeat(20)}\n`.repeat(1e6) });
  assert.equal(status, 2, stderr);
  assert.match(stderr, /records that fr:1 keeps fill the \d+ MB that Node allows/);
});

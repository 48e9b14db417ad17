import { choose, fewest, Policy } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";
import { dripstone } from "../support/files.js";

const rowsOf = (stdout) =>
  stdout
    .trimEnd()
    .split("\n")
    .map((line) => line.split(/ {2,}/));

test("choose prints what the library gives", () => {
  const choices = JSON.stringify(choose({ maxSize: 100, depth: 1e9, favor: "even", families: "all" }));
  const printed = dripstone("choose --max-size 100 --depth 1e9 --favor even --all --json");
  assert.deepEqual([JSON.parse(printed.stdout), printed.stderr], [JSON.parse(choices), ""]);
  assert.match(dripstone("choose --max-size 100 --depth 1e9").stdout, /\ncrpr:100 +100 +500,000,000 +0.5 +Holds 100; /);
});

test("no gap is wider than the stream, and a policy that outgrows the room says when", () => {
  const { stdout, stderr } = dripstone("choose --max-size 64 --depth 1e9");
  const [, ...rows] = rowsOf(stdout);
  assert.ok(rows.every(([, , gap]) => gap === "no limit" || Number(gap.replaceAll(",", "")) < 1e9));
  const depth = Number(/Outgrows the room at depth ([\d,]+)\./.exec(rows[0].at(-1))[1].replaceAll(",", ""));
  assert.deepEqual([rows[0][0], Policy.parse("rpr:1").count(depth - 1), Policy.parse("rpr:1").count(depth)], ["rpr:1", 64, 65]);
  assert.match(
    stderr,
    /^dripstone: recent:64, which is not in the paper, would do better: gap\/age ≤ 0.667 against 1\. .*--all.*\n$/,
  );
  assert.ok(!stdout.includes("recent:"));
});

test("--all ranks recent, with how few values would do and where it ends", () => {
  const [, best] = rowsOf(dripstone("choose --max-size 64 --depth 1e9 --all").stdout);
  assert.equal(best[0], "recent:64");
  assert.match(best.at(-1), /^Holds 64; no policy could promise this with fewer than 40\. Recent/);
  assert.match(dripstone("choose --max-size 20 --depth 1e4 --all").stdout, /\nrecent:20 .*no further than depth 524,288\./);
  assert.match(dripstone("choose --max-size 20 --depth 1e4").stderr, /recent:20.*no further than depth 524,288\./);
  assert.equal(dripstone("choose --max-size 100 --depth 1e9 --favor even").stderr, "");
});

test("a budget in bytes and time is answered in time", () => {
  const line = "choose --memory 4KiB --value-size 4 --every 10s --for 2y --all";
  const { stdout, stderr } = dripstone(line);
  const [heading, best] = rowsOf(stdout);
  assert.deepEqual(heading.slice(4, 8), ["1 hour back", "1 day back", "1 month back", "1 year back"]);
  assert.match(stderr, /room for 1,024 of 6,311,520 values/);
  // The share of recent:1024 at that depth is 57, so a gap is at most 2/113 of its age.
  assert.deepEqual(best.slice(0, 8), ["recent:1024", "1,024", "13 days", "0.0177", "1 min", "25 min", "13 h", "6.5 days"]);
  assert.match(best.at(-1), /^Holds 1,024; no policy could promise this with fewer than 860\./);
  const [json] = JSON.parse(dripstone(`${line} --json`).stdout);
  assert.deepEqual([json.gapsBack.day, json.fewest], [1_520_000, fewest({ depth: 6_311_520, maxRelativeGap: 2 / 113 })]);

  const short = dripstone("choose --max-size 100 --every 1m --for 2d --favor even --max-gap 30m").stdout;
  assert.deepEqual(rowsOf(short)[0].slice(4), ["1 hour back", "1 day back", "remarks"]);
  assert.deepEqual(rowsOf(short)[1].slice(0, 3), ["fr:30", "98", "29 min"]);
});

test("--slots ranks the slot policies alone", () => {
  const { stdout, stderr } = dripstone("choose --max-size 100 --depth 1e9 --slots --json");
  const families = JSON.parse(stdout).map(({ policy }) => policy.split(":")[0]);
  assert.deepEqual([families.sort(), stderr], [["hybrid", "steady", "stretched", "tilted"], ""]);
});

test("a budget that cannot be used says why", () => {
  for (const [flags, reason] of Object.entries({
    "--depth 9": /needs --max-size, or --memory and --value-size/,
    "--memory 4KiB -d 9": /--value-size/,
    "--max-size 9 --for 2y": /needs --depth, or --every and --for/,
    "--max-size 9 --memory 1KiB -d 9": /cannot be used with/,
    "--memory 2 --value-size 4 -d 9": /no room for a value of 4/,
    "--memory 4K --value-size 4 -d 9": /--memory must be a whole number of bytes/,
    "--max-size 9 --every 10 --for 2y": /--every must be a number and a unit/,
    "--max-size 9 --every 0s -d 9": /longer than 0/,
    "--max-size 9 --every 1ns --for 2y": /more than 2\^53 readings/,
    "--memory 40 --value-size 4 -d 1e9 --max-gap 1e6": /raise --memory to 4004/,
    "--max-size 64 -d 1e9 --max-relative-gap 0.7": /add --all, since recent:64 would do/,
  })) {
    const { status, stdout, stderr } = dripstone(`choose ${flags}`);
    assert.deepEqual([status, stdout, stderr.split("\n").length], [2, "", 2], stderr);
    assert.match(stderr, reason);
  }
});

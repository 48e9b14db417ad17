import { buildTree, Column } from "dripstone";
import { toSvg } from "dripstone/plot";
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { gzipSync } from "node:zlib";
import { dripstone, range, reference, scratch } from "../support/files.js";

const { records } = reference("populations").at(-1);
const [json, columns] = [JSON.stringify(records), Column.populationFromRecords(records)];

test("tree reads hstrat's records, plain or gzipped, and writes what the name asks for", () => {
  const cwd = scratch({ "p.json": `\ufeff${json}`, "p.json.gz": gzipSync(json), "names.txt": "old one\r\nchild\r\nlast\r\n" });
  const tree = buildTree(columns, { labels: ["old one", "child", "last"] });
  const { stdout, stderr } = dripstone("tree", { input: gzipSync(json) });
  assert.equal(stdout, buildTree(columns).toNewick());
  assert.match(stderr, /placed 3 columns of crpr:20 at 3 bits; they last share rank \d+/);
  for (const [input, output, expected] of [
    ["p.json", "t.csv", tree.toCsv()],
    ["p.json.gz", "t.json", `${JSON.stringify(tree)}\n`],
    ["p.json --axis age --theme dark", "t.svg", toSvg({ kind: "tree", tree, axis: "age", theme: "dark" })],
    ["p.json --format newick", "t.txt", tree.toNewick()],
  ]) {
    assert.equal(dripstone(`tree ${input} --labels names.txt -q -o ${output}`, { cwd }).stderr, "");
    assert.equal(readFileSync(join(cwd, output), "utf8"), expected);
  }
});

test("a long run reports each of its stages", () => {
  const founder = new Column("crpr:20", { bits: 8, seed: 1 });
  const many = range(4500).map(() => founder.descendant());
  const cwd = scratch({
    "p.json": JSON.stringify(Column.populationToRecords(many)),
    "hurry.cjs": "let now = 0; performance.now = () => (now += 600);",
  });
  const { stdout, stderr } = dripstone("tree p.json", { cwd, env: { NODE_OPTIONS: "--require ./hurry.cjs" } });
  assert.equal(stdout, buildTree(many).toNewick());
  assert.match(stderr, /read [\d.]+ MB.*checked 4,000 of 4,500 columns.*placed [\d,]+ of 4,500 columns/s);
});

test("bad input is refused with the cause, and nothing is written", () => {
  const cwd = scratch({
    "p.json": json,
    "cut.json": json.slice(0, 99),
    "one.json": JSON.stringify(columns[0]),
    "bad.json": JSON.stringify({ ...records, differentia_bit_width: 16 }),
    "names.txt": "a\nb\n",
  });
  for (const [line, cause] of [
    ["cut.json", /cut\.json: not JSON/],
    ["one.json", /one\.json: it has no list of columns/],
    ["bad.json", /bad\.json: .*wrong length/],
    ["p.json --labels names.txt", /each of the 3 columns, got 2/],
    ["p.json -o t.txt", /cannot tell a format/],
  ]) {
    const { status, stderr } = dripstone(`tree -o t.nwk ${line}`, { cwd });
    assert.match(stderr, cause);
    assert.equal(status, 2);
    assert.ok(!existsSync(join(cwd, "t.nwk")));
  }
});

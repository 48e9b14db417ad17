import { Policy } from "dripstone";
import { toSvg } from "dripstone/plot";
import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { dripstone, eventually, range, root, scratch, started } from "../support/files.js";
import { asText, BASE, dashed, KEYS } from "./figures.js";

const FONT = join(root, "dist/fonts/Arimo-Bold.ttf");

function printed(line, options) {
  const { status, stdout, stderr } = dripstone(line, options);
  assert.equal(status, 0, stderr);
  return stdout;
}

function withStored() {
  const cwd = scratch();
  cpSync(join(root, "tests/released/stored"), cwd, { recursive: true });
  return cwd;
}

test("help, version and ranks", () => {
  for (const flag of ["--help", "-h", "help"]) assert.match(printed(flag), /explore.*plot.*figures.*ranks.*choose.*curate/s);
  for (const flag of ["--version", "-V"]) assert.match(printed(flag), /^\d+\.\d+\.\d+/);
  assert.equal(printed("ranks rpr:0 --depth 16"), "0\n8\n12\n14\n15\n");
  assert.equal(printed("ranks rpr:0 -d 2^4 --json"), "[0,8,12,14,15]\n");
  assert.equal(dripstone("ranks crpr:5 -d 9").status, 2);
});

test("choose", () => {
  assert.match(printed("choose --max-size 100 --depth 1e9").split("\n")[1], /^crpr:100 /);
  const [best] = JSON.parse(printed("choose --max-size 500 -d 1e6 --favor even --max-gap 100k --max-relative-gap 0.5 --json"));
  assert.deepEqual([best.policy, best.sizeBound, best.gapBound, best.relativeGapBound], ["rpr:29", 496, 34482, 1 / 29]);
  assert.equal(typeof best.tradeOff, "string");
});

test("plot takes every key as a flag", () => {
  const flagsOf = ([key, value]) =>
    typeof value === "boolean" ? [`--${value ? "" : "no-"}${key}`] : [`--${dashed(key)}`, asText(key, value)];
  const all = { ...BASE, ...Object.fromEntries(KEYS), labels: ["a", "b"], kind: "panel", width: 900, height: 700 };
  const turned = Object.entries(all).map(([key, value]) => [key, typeof value === "boolean" ? !value : value]);
  for (const figure of [all, Object.fromEntries(turned)]) {
    const { policy, ...keys } = figure;
    assert.equal(printed(["plot", ...policy, ...Object.entries(keys).flatMap(flagsOf)]), toSvg(figure));
  }
  assert.equal(printed("plot -k overview -o -"), toSvg({ kind: "overview" }));
});

test("plot writes every format", () => {
  const cwd = scratch();
  const written = (name, ...flags) => {
    printed(["plot", "rpr:4", "-d", "9", "--width", "200", "--output", name, ...flags], { cwd });
    return readFileSync(join(cwd, name));
  };
  assert.equal(written("a.png", "--scale", "2", "--font", FONT).readUInt32BE(16), 400);
  assert.equal(written("a.gif", "--frames", "2").readUInt16LE(6), 200);
  assert.equal(written("a.pdf").toString("latin1", 0, 4), "%PDF");
});

test("figures opens stored lists", () => {
  const cwd = withStored();
  for (const [list, name] of [
    ["figures-versioned.json", "versioned.svg"],
    ["figures-bare.json", "bare.svg"],
  ]) {
    assert.equal(dripstone(`figures ${list} --check`, { cwd }).status, 1);
    assert.ok(JSON.parse(printed(["figures", list, "--json", "--font", FONT], { cwd })).length === 1);
    printed(`figures ${list} --check`, { cwd });
    assert.equal(readFileSync(join(cwd, name), "utf8"), toSvg({ policy: "rpr:4", depth: 64 }));
  }
});

test("curate takes every flag", () => {
  const curated = (flags, input) => printed(`curate fr:2 ${flags}`, { input });
  const json = (flags, input) => JSON.parse(curated(`${flags} --json`, input));
  assert.equal(curated("- --ranks --format lines -q", "a\nb\nc\n"), "0\ta\n2\tc\n");
  assert.equal(
    curated("--ranks --format jsonl --quiet", "[1]\n[2]\n[3]\n"),
    '{"rank":0,"record":[1]}\n{"rank":2,"record":[3]}\n',
  );
  assert.equal(curated("--ranks --format tsv --header", "a\tb\n1\t2\n"), "rank\ta\tb\n0\t1\t2\n");
  assert.equal(curated("--ranks --format csv --delimiter ; --no-header", "a;b\n1;2\n"), "0;a;b\n1;1;2\n");
  assert.equal(curated("--encoding windows-1252 --skip 1", Buffer.from("x\ncaf\xe9\n", "latin1")), "café\n");
  assert.equal(json("--keep-empty", "a\n\nb\n").depth, 3);
  const table = { policy: "fr:2", depth: 1, header: "a,b", records: [{ rank: 0, record: "1,2" }] };
  assert.deepEqual(json("--delimiter ,", "a,b\n1,2\n"), table);
});

test("curate goes on from stored states", () => {
  const cwd = withStored();
  for (const [name, header, record] of [
    ["lines", [], (rank) => `line ${rank}`],
    ["csv", ["step;level"], (rank) => `${rank};0,5`],
    ["jsonl", [], (rank) => `{"step":${rank}}`],
  ]) {
    const input = `${range(50, 100).map(record).join("\n")}\n`;
    const expected = [...header, ...Array.from(Policy.parse("rpr:2").retained(150), record)];
    assert.equal(printed(`curate rpr:2 --state ${name}.state --save-every 1`, { cwd, input }), `${expected.join("\n")}\n`);
  }
});

test("explore serves the page", async (t) => {
  for (const flag of ["--port", "-p"]) {
    const server = started(`explore ${flag} 0`);
    t.after(() => server.child.kill());
    await eventually(() => server.stdout.includes("http://127.0.0.1:"));
    assert.match(await (await fetch(/http\S+/.exec(server.stdout)[0])).text(), /<title>Dripstone/);
  }
});

import { toSvg } from "dripstone/plot";
import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { dripstone, root, scratch, write } from "../../support/files.js";
import { asText, dashed } from "../figures.js";
import { KEYS } from "./figures.js";
import { csvRows, HEADER, RESUMED, RUNS } from "./runs.js";

const PRINTED = JSON.parse(readFileSync(new URL("printed.json", import.meta.url), "utf8"));

function printed(line, options) {
  const { status, stdout, stderr } = dripstone(line, options);
  assert.equal(status, 0, stderr);
  return stdout;
}

function withStored() {
  const cwd = scratch();
  cpSync(new URL("stored", import.meta.url), cwd, { recursive: true });
  return cwd;
}

/** The parts of `actual` that `expected` has, since JSON may gain keys. A trade-off is prose, and may be reworded. */
function knownPart(actual, expected) {
  if (Array.isArray(actual)) return actual.map((item, index) => knownPart(item, expected?.[index]));
  if (!actual || !expected || typeof actual !== "object") return actual;
  const known = (key) => (key === "tradeOff" && actual[key] ? expected[key] : knownPart(actual[key], expected[key]));
  return Object.fromEntries(Object.keys(expected).map((key) => [key, known(key)]));
}

test("each new flag of choose, curate and summarize gives what it gave", () => {
  for (const [line, input] of RUNS) {
    const [actual, expected] = [printed(line, { input }), PRINTED[line]];
    if (line.includes("--json"))
      assert.deepEqual(knownPart(JSON.parse(actual), JSON.parse(expected)), JSON.parse(expected), line);
    else assert.equal(actual, expected, line);
  }
});

test("both commands go on from stored states, reading only what a file has gained", () => {
  const cwd = withStored();
  for (const [line, name, contents] of RESUMED) {
    write(cwd, { [name]: contents(150) });
    assert.equal(printed(line, { cwd }), PRINTED[line], line);
  }
});

test("summarize takes every flag of its chart", () => {
  const cwd = scratch({ "level.csv": HEADER + csvRows(0, 100) });
  const chart = (name, ...flags) => {
    printed(["summarize", "recent:12", "level.csv", "--width", "400", "--height", "300", ...flags, name], { cwd });
    return readFileSync(join(cwd, name));
  };
  const svg = String(chart("a.svg", "--axis", "age", "--title", "Water level", "--theme", "dark", "-o"));
  assert.match(svg, /^<svg[^>]* width="400" height="300".*Water level/s);
  const png = chart("a.png", "--axis", "rank", "--scale", "2", "--font", join(root, "dist/fonts/Arimo-Bold.ttf"), "--output");
  assert.equal(png.readUInt32BE(16), 800);
  assert.equal(chart("a.pdf", "-o").toString("latin1", 0, 4), "%PDF");
});

test("plot takes every new key as a flag, and a stored series", () => {
  const cwd = withStored();
  const flagsOf = ([key, value]) =>
    typeof value === "boolean" ? [`--${value ? "" : "no-"}${dashed(key)}`] : [`--${dashed(key)}`, asText(key, value)];
  for (const [key, value, base] of KEYS) {
    const figure = { ...base, [key]: value };
    const { policy = [], series, ...keys } = figure;
    const file = series ? ["--series", "timed.json"] : [];
    assert.equal(
      printed(["plot", ...[policy].flat(), ...file, ...Object.entries(keys).flatMap(flagsOf)], { cwd }),
      toSvg(figure),
      key,
    );
  }
});

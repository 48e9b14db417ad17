import * as dripstone from "dripstone";
import { draw, figureSchema, layout, parseFigure, toSvg } from "dripstone/plot";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import test from "node:test";
import { asText, BASE, KEYS } from "./figures.js";
import { answers, ARRAYS, BIG_ARRAYS, POLICIES } from "./program.js";

const require = createRequire(import.meta.url);
const stored = (name) => readFileSync(new URL(`stored/${name}`, import.meta.url));

test("a released program gets the same answers, as a module and as CommonJS", () => {
  const expected = JSON.parse(readFileSync(new URL("answers.json", import.meta.url), "utf8"));
  assert.deepEqual(answers(dripstone), expected);
  assert.deepEqual(answers(require("dripstone")), expected);
});

test("every entry point resolves", async () => {
  for (const name of ["draw", "figureSchema", "layout", "parseFigure", "toSvg"])
    assert.equal(typeof require("dripstone/plot")[name], "function");
  await import("dripstone/element");
  require("dripstone/element");
  assert.equal(require("dripstone/package.json").name, "dripstone");
  assert.ok(require("dripstone/figures.schema.json").definitions.figure.properties.policy);
  assert.throws(() => draw({}, BASE), TypeError);
});

test("a restored curator or column is deeply equal to the one that was saved", () => {
  const { Curator, Column } = dripstone;
  const [log, column] = [new Curator("crpr:20"), new Column("crpr:20", { bits: 8 })];
  for (let rank = 0; rank < 100; rank++) log.push(rank);
  column.deposit(100);
  assert.deepEqual(Curator.fromJSON(log.toJSON()), log);
  assert.deepEqual(Column.fromRecords(column.toRecords()), column);
});

test("stored curators open, and go on", () => {
  const { Curator, Policy } = dripstone;
  const goesOn = (log, valueOf) => {
    assert.equal(log.depth, 100);
    for (let rank = 100; rank < 120; rank++) log.push(valueOf(rank));
    assert.deepEqual([...log.values()], Array.from(Policy.parse(log.policy).retained(120), valueOf));
  };
  const saved = JSON.parse(stored("curators.json"));
  for (const policy of POLICIES) goesOn(Curator.fromJSON(saved[policy]), (rank) => ({ rank }));
  for (const array of [...ARRAYS, ...BIG_ARRAYS]) {
    for (const log of [
      Curator.fromBytes(Buffer.from(saved[array.name].bytes, "hex")),
      Curator.fromJSON(saved[array.name].json),
    ]) {
      assert.ok(log.values() instanceof array);
      goesOn(log, (rank) => (BIG_ARRAYS.includes(array) ? BigInt(rank) : rank));
    }
  }
});

test("every key of a figure is in the schema, is read from text, and changes the picture", () => {
  const { properties } = figureSchema();
  for (const [key, value, more] of KEYS) {
    const figure = { ...BASE, ...more, [key]: value };
    const fields = Object.fromEntries(Object.entries(figure).map(([key, value]) => [key, asText(key, value)]));
    assert.ok(properties[key].description, key);
    assert.notEqual(toSvg(figure), toSvg({ ...BASE, ...more }), key);
    assert.equal(toSvg(parseFigure(fields)), toSvg(figure), key);
  }
  const defaults = { kind: "drip", theme: "light", axis: "rank", style: "color", version: 1 };
  assert.equal(toSvg({ ...BASE, ...defaults, output: "a.svg", scale: 2, frames: 3 }), toSvg(BASE));
  assert.equal(toSvg({ ...BASE, policy: dripstone.Policy.parse(BASE.policy) }), toSvg(BASE));
});

test("a layout has its fields, and the overview has the paper's twelve", () => {
  const { width, height, title, description, drips } = layout({ ...BASE, height: 300, title: "T", description: "D" });
  assert.deepEqual([width, height, title, description, drips.length], [640, 300, "T", "D", 1]);
  const [area] = drips;
  assert.ok(area.policy === 0 && area.left > 0 && area.top > 0 && area.width > 400 && area.height > 100);
  assert.equal(layout({ kind: "overview" }).drips.length, 12);
});

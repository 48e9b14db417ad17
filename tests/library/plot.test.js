import Ajv from "ajv";
import { Policy, Series } from "dripstone";
import "dripstone/element";
import { figureSchema, fractionOf, layout, parseFigure, toSvg, valueAt } from "dripstone/plot";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import test from "node:test";
import { output, root, sample } from "../support/files.js";

const SERIES = JSON.parse(sample("series-v1.json"));
function subjectOf(kind, depth) {
  if (kind === "series") return { series: SERIES };
  if (kind === "tree") return { tree: { parent: [2, 2, -1], rank: [depth, depth, -1] }, pair: [0, 1] };
  return { depth, policy: kind === "slots" ? ["tilted:64", "steady:8"] : ["gsnr:3", "crpr:64", "fr:7", "steady:8"] };
}

test("SVG is the same bytes natively and in WebAssembly", () => {
  const looks = [
    {},
    { axis: "age", log: true, theme: "auto", title: "λ <é>" },
    { every: "10s", favor: "even", axis: "age", envelope: true, highlight: 0, valueAxis: "log" },
    { fraction: true, theme: "print", width: 333, switches: true },
  ];
  const figures = figureSchema().properties.kind.enum.flatMap((kind) =>
    [0, 16, 1024, 987_654_321_987].flatMap((depth) => looks.map((look) => ({ kind, ...subjectOf(kind, depth), ...look }))),
  );
  const input = figures.map((figure) => JSON.stringify(figure)).join("\n");
  // With the packages and features of the native tests, so that their build is reused.
  output("cargo", "build --quiet --locked --workspace --exclude dripstone-wasm --all-features --example svg".split(" "), {
    cwd: root,
  });
  const program = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "debug/examples/svg");
  const native = output(program, [], { input }).split(/(?<=<\/svg>\n)/);
  figures.forEach((figure, index) => assert.ok(toSvg(figure) === native[index], JSON.stringify(figure)));
});

test("a list of policies may hold retentions", () => {
  const { policy } = parseFigure({ policy: "1s:10m, 1m:2d rpr:4 1s:10 min,60:1440; 1s:1h,tiers:5x1, 9x4" });
  assert.deepEqual(policy, ["1s:10m,1m:2d", "rpr:4", "1s:10 min,60:1440", "1s:1h", "tiers:5x1, 9x4"]);
});

test("a figure is read from text", () => {
  const fields = {
    policy: "gsnr: 3, 4 rpr:4,crpr:64",
    depth: "1e6",
    ranks: "0..10k",
    strip: "",
    legend: "false",
    scale: "1.5",
    values: "-0.5..1e3",
    every: "10s",
    series: '{ "version": 1 }',
    title: "1e6",
  };
  const figure = {
    policy: ["gsnr: 3, 4", "rpr:4", "crpr:64"],
    depth: 1e6,
    ranks: [0, 1e4],
    strip: true,
    legend: false,
    scale: 1.5,
    values: [-0.5, 1000],
    every: "10s",
    series: { version: 1 },
    title: "1e6",
  };
  assert.deepEqual(parseFigure(fields), figure);
});

test("the shipped schema takes good lists and refuses bad ones", () => {
  const valid = new Ajv({ strictRequired: false }).compile(createRequire(import.meta.url)("dripstone/figures.schema.json"));
  const good = { policy: "rpr:4", depth: 9, output: "a.svg" };
  for (const list of [
    [good],
    [{ kind: "overview", output: "a.pdf" }],
    [{ kind: "frontier", depth: 9, every: 5, output: "a.svg" }],
    [{ kind: "series", series: SERIES, output: "a.svg" }],
    JSON.parse(sample("figures-v1.json")),
  ])
    assert.ok(valid(list));
  for (const change of [{ widht: 9 }, { depth: undefined }, { output: undefined }, { kind: "pie" }, { kind: "series" }])
    assert.ok(!valid([{ ...good, ...change }]));
});

test("the TypeScript type and the manual have every key of a figure", () => {
  const keys = Object.keys(figureSchema().properties).sort();
  const typed = /interface FigureOptions \{.*?^\}/ms.exec(readFileSync(`${root}/web/lib/figure/figure.ts`, "utf8"))[0];
  assert.deepEqual([...typed.matchAll(/^ {2}(\w+)\?:/gm)].map(([, key]) => key).sort(), keys);
  const manual = readFileSync(`${root}/docs/figures.md`, "utf8");
  assert.deepEqual(
    keys.filter((key) => !manual.includes(`\`${key}\``)),
    [],
  );
});

test("a policy may have been through structuredClone", () => {
  const policy = Policy.parse("gsnr:3,4");
  const figure = { policy: [policy, "rpr:4"], depth: 99 };
  assert.equal(toSvg(structuredClone(figure)), toSvg(figure));
  assert.equal(toSvg({ policy: { spelling: "gsnr:3,4" }, depth: 99 }), toSvg({ policy, depth: 99 }));
});

test("a chart's scales convert both ways", () => {
  const [{ x, y }] = layout({ kind: "gaps", policy: "fr:10", depth: 9999, axis: "age", bounds: false }).charts;
  assert.deepEqual(x, { measure: "age", from: 10_000, to: 1, log: true });
  assert.deepEqual([Math.round(valueAt(x, 0.25)), fractionOf(x, 100)], [1000, 0.5]);
  assert.deepEqual([y.measure, valueAt(y, 0.5), fractionOf(y, 2)], ["gap", 5, 0.2]);
});

test("a series figure takes a Series or its JSON", () => {
  const series = new Series("recent:64", { every: "1h" });
  for (let hour = 0; hour < 1000; hour++) series.add(hour === 77 ? -250 : 3, Date.UTC(2024, 0, 1, hour));
  const { description } = layout({ kind: "series", series });
  assert.match(description, /1 Jan 2024 to 11 Feb 2024.* from −250 to 3, and their mean is 2.747/);
  assert.equal(toSvg({ kind: "series", series: JSON.parse(JSON.stringify(series)) }), toSvg({ kind: "series", series }));
});

import * as dripstone from "dripstone";
import { figureSchema, fractionOf, layout, parseFigure, toSvg, valueAt } from "dripstone/plot";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import test from "node:test";
import { output, project, range, root } from "../../support/files.js";
import { asText } from "../figures.js";
import { KEYS, SERIES, stored } from "./figures.js";
import { answers, POLICIES, seriesAfter, stateOf, timeOf, valueOf } from "./program.js";

const { Curator, Policy, Series } = dripstone;

test("a released program gets the same answers, as a module and as CommonJS", () => {
  const expected = JSON.parse(readFileSync(new URL("answers.json", import.meta.url), "utf8"));
  assert.deepEqual(answers(dripstone), expected);
  assert.deepEqual(answers(createRequire(import.meta.url)("dripstone")), expected);
});

test("stored series open in both forms, and go on", () => {
  const [then, later] = [seriesAfter(dripstone, 100), seriesAfter(dripstone, 150)];
  for (const name of ["ranked", "timed", "anchored"]) {
    for (const series of [Series.fromBytes(stored(`${name}.bin`)), Series.fromJSON(JSON.parse(stored(`${name}.json`)))]) {
      assert.deepEqual(stateOf(series), stateOf(then[name]), name);
      assert.deepEqual([series.toJSON().format, series.toJSON().version], ["dripstone-series", 1]);
      assert.deepEqual(stateOf(Series.fromBytes(series.toBytes().slice().buffer)), stateOf(series));
      for (const index of range(50, 100)) series.add(valueOf(index), name === "ranked" ? undefined : timeOf(index));
      assert.deepEqual(stateOf(series), stateOf(later[name]), name);
    }
  }
});

test("stored curators of the new policies open, and go on", () => {
  const saved = JSON.parse(stored("curators.json"));
  for (const policy of POLICIES) {
    for (const log of [Curator.fromJSON(saved[policy].json), Curator.fromBytes(Buffer.from(saved[policy].bytes, "hex"))]) {
      log.pushAll(range(20, 100));
      assert.deepEqual([...log.values()], [...Policy.parse(policy).retained(120)]);
    }
  }
});

test("a stored curator that merged goes on merging", () => {
  const sums = Curator.fromJSON(JSON.parse(stored("curators.json")).merged, { merge: (a, b) => a + b });
  sums.pushAll(Array(100).fill(1));
  assert.equal(
    sums.values().reduce((a, b) => a + b),
    200,
  );
});

test("every new key of a figure is in the schema, is read from text, and changes the picture", () => {
  const { properties } = figureSchema();
  for (const [key, value, base] of KEYS) {
    const figure = { ...base, [key]: value };
    assert.ok(properties[key].description, key);
    assert.notEqual(toSvg(figure), toSvg(base), key);
    assert.equal(toSvg({ ...base, ...parseFigure({ [key]: asText(key, value) }) }), toSvg(figure), key);
  }
  assert.equal(toSvg({ ...SERIES, series: Series.fromJSON(SERIES.series) }), toSvg(SERIES));
  assert.equal(toSvg({ policy: "rpr:4", depth: 99, every: 10_000 }), toSvg({ policy: "rpr:4", depth: 99, every: "10s" }));
});

test("a layout has its charts and details, and their scales convert both ways", () => {
  const [chart] = layout({ ...SERIES, values: [-10, 40] }).charts;
  assert.deepEqual([chart.kind, chart.x.measure, chart.y.measure, chart.y.log], ["series", "rank", "value", false]);
  assert.ok(chart.left > 0 && chart.top > 0 && chart.width > 400 && chart.height > 100);
  assert.deepEqual([valueAt(chart.y, 0.5), fractionOf(chart.y, 15)], [15, 0.5]);
  assert.deepEqual(
    [chart.y.from, chart.y.to].sort((a, b) => a - b),
    [-10, 40],
  );
  assert.equal(layout({ policy: "recent:1024", depth: 1e6 }).details[0].policy, 0);
});

const SOURCE = `
import { choose, Column, Curator, fewest, Policy, Series } from "dripstone";
import type { Bins, CuratorOptions, FromPacketOptions, GapLimits, PacketOptions, SavedSeries, SeriesOptions, Time } from "dripstone";
import "dripstone/element";
import type { DripPlotAttributes, DripPlotElement, DripPlotProperties } from "dripstone/element";
import { fractionOf, layout, valueAt } from "dripstone/plot";
import type { AxisScale, ChartArea, DripArea, Figure, SeriesLike } from "dripstone/plot";

const time: Time = new Date();
const options: SeriesOptions = { every: "1m", maxJump: 1e9, origin: time };
const series: Series = new Series(Policy.recent(12), options);
series.addAll(new Float32Array(1), [time]);
const { start, end, count, min, mean, max }: Bins = series.bins();
export const arrays: Float64Array[] = [start, end, count, min, mean, max];
export const clock: (number | undefined)[] = [series.every, series.maxJump, series.origin, series.depth, series.size];
export const written: Series = new Series("recent:12", { every: "1m" });
export const tick: number | undefined = new Series("recent:12", { every: 60_000 }).every;
const saved: SavedSeries = series.toJSON();
export const parts: [string, number, string, number, string] = [saved.format, saved.version, saved.policy, saved.depth, saved.data];

const merging: CuratorOptions<string> = { merge: (older: string, newer: string) => older + newer };
export const words: Curator<string> = Curator.fromSlots("steady:8", 1, ["a"], merging);
export const dump: Uint16Array = Curator.fromSlots("steady:8", 1, new Uint16Array(8)).values();
const limits: GapLimits = { maxGap: 9, maxRelativeGap: 9 };
const [choice] = choose({ ...limits, maxSize: 9, depth: 9, favor: "even", families: "all" });
export const sizes: number[] = [fewest({ ...limits, depth: 9 }), choice!.fewest, choice!.outgrowsAt];

const format: PacketOptions = { depthBytes: 2, byteOrder: "little" };
const reading: FromPacketOptions = { ...format, bits: 8, trailing: true };
export const packet: Uint8Array = Column.fromPacket(new Uint8Array(5), "fr:1", reading).toPacket(format);

const drawn: SeriesLike[] = [series, saved];
const figure: Figure = { kind: "series", series: drawn[0]!, values: [0, 1], points: true };
export const others: Figure[] = [{ kind: "frontier", depth: 9, favor: "even" }, { kind: "slots", policy: "steady:8", depth: 9 }];
const chart: ChartArea = layout(figure).charts[0]!;
const scale: AxisScale = chart.x;
export const fraction: number = fractionOf(scale, valueAt(scale, 0.5));
export const details: DripArea[] = layout(figure).details;

export const properties: DripPlotProperties = { dripStyle: "paper", controls: true, depth: 9, series };
export const attributes: DripPlotAttributes = { depth: "1e6" };
export const element: DripPlotElement = document.createElement("drip-plot");`;

test("a released TypeScript program compiles", () => {
  const flags = "--strict --noEmit --skipDefaultLibCheck --target es2022 --lib es2022,dom --module nodenext program.mts".split(
    " ",
  );
  assert.equal(output(join(root, "node_modules/.bin/tsc"), flags, { cwd: project({ "program.mts": SOURCE }) }), "");
});

import assert from "node:assert/strict";
import { join } from "node:path";
import test from "node:test";
import { output, project, root } from "../../support/files.js";

const SOURCE = `
import { Column, Curator, fewest, formatDuration, parseBytes, parseDuration, Policy, Series } from "dripstone";
import type { Bins, FromPacketOptions, GapLimits, PacketOptions, SavedSeries, SeriesOptions, Time } from "dripstone";
import { fractionOf, layout, valueAt } from "dripstone/plot";
import type { AxisScale, ChartArea, Figure, SeriesLike } from "dripstone/plot";

const origin: Time = new Date(0);
const options: SeriesOptions = { every: "1s", maxJump: 9, origin };
interface Named extends SeriesOptions { name: string }
export const named: Named = { ...options, name: "cpu" };
export const every: string | number | undefined = options.every;

export const all: Series[] = [new Series("recent:9"), new Series("recent:9", options), new Series("recent:9", { every: "1m" })];
const cpu = new Series(Policy.recent(9), { every: 1000 });
export const tick: number | undefined = cpu.every;
const saved: SavedSeries = cpu.toJSON();
export const restored: Series[] = [Series.fromJSON(saved), Series.fromBytes(cpu.toBytes())];
export const ticks: (number | undefined)[] = [Series.fromJSON(saved).every, restored[1]!.maxJump];
const bins: Bins = cpu.bins();
export const means: Float64Array = bins.mean;
export class Metric extends Series {
  constructor() { super("recent:9", { every: "1s" }); }
}

const limits: GapLimits = { maxGap: 1 };
export const numbers: number[] = [fewest({ ...limits, depth: 9 }), parseBytes("1 KiB"), parseDuration(formatDuration(1000))];
export const sums: Curator<number> = new Curator<number>("recent:9", { merge: (older, newer) => older + newer });
const packing: PacketOptions = {};
const unpacking: FromPacketOptions = { bits: 8 };
export const column: Column = Column.fromPacket(new Column("fr:1", { bits: 8 }).toPacket(packing), "fr:1", unpacking);

const series: SeriesLike = cpu;
const figure: Figure = { kind: "series", series };
const chart: ChartArea = layout(figure).charts[0]!;
const scale: AxisScale = chart.x;
export const middle: number = fractionOf(scale, valueAt(scale, 0.5));`;

test("a TypeScript program for ab89020 compiles", () => {
  const flags = "--strict --noEmit --target es2022 --lib es2022 --module nodenext program.mts".split(" ");
  assert.equal(output(join(root, "node_modules/.bin/tsc"), flags, { cwd: project({ "program.mts": SOURCE }) }), "");
});

import assert from "node:assert/strict";
import { join } from "node:path";
import test from "node:test";
import { output, project, root } from "../support/files.js";

const SOURCE = `
import { catalogue, choose, Column, Curator, Policy } from "dripstone";
import type { Choice, ColumnOptions, ColumnRecords, CuratorOptions, Demands, Family, MemberRecords, NothingFits } from "dripstone";
import type { NumberArray, NumberArrayType, Parameter, PolicyLike, PopulationRecords, RecordsOptions } from "dripstone";
import type { SavedCurator, SeedOptions } from "dripstone";
import { draw, figureSchema, layout } from "dripstone/plot";
import type { Canvas, DrawOptions, DripArea, Figure, FigureOptions, FigureSchema, KeySchema, Kind, Layout } from "dripstone/plot";

const demands: Demands = { maxSize: 9, depth: 9, favor: "even", maxGap: 9, maxRelativeGap: 9 };
const choice: Choice = choose(demands)[0]!;
const policy: PolicyLike = choice.policy;
const family: Family = catalogue()[0]!;
export const parameter: Parameter = family.parameters[0]!;
export const texts: string[] = [family.hstrat, parameter.hstrat, ...family.examples, Policy.fixed(1).toPython()];
export const relaxed = (error: NothingFits): number | undefined => error.relax.maxSize;

const options: CuratorOptions<number> = { onDrop: (value: number, rank: number) => void (value + rank) };
const type: NumberArrayType<Float32Array> = Float32Array;
export const typed: Curator<number, Float32Array> = Curator.typed(policy, type, options);
export const values: NumberArray = typed.values();
export const saved: SavedCurator = new Curator<string>(policy).toJSON();
export const words: string[] = Curator.fromJSON<string>(saved).values();

const [seed, listed]: [SeedOptions, RecordsOptions] = [{ seed: 1 }, { ranks: false }];
const shape: ColumnOptions = { bits: 8, ...seed };
const records: ColumnRecords = new Column(policy, shape).toRecords(listed);
const population: PopulationRecords = Column.populationToRecords([Column.fromRecords(records, seed)], listed);
export const member: MemberRecords = population.columns[0]!;
export const read: Column = Column.fromPacket(new Uint8Array(5), policy, shape);

const kind: Kind = "size";
const look: FigureOptions = { kind, theme: "dark", ranks: [0, 5] };
const figure: Figure = { ...look, policy, depth: 9 };
const sharp: DrawOptions = { pixelRatio: 2 };
export const drawn = (canvas: Canvas): Layout => draw(canvas, figure, sharp);
export const areas: DripArea[] = layout({ kind: "overview" }).drips;
const schema: FigureSchema = figureSchema();
export const key: KeySchema = schema.properties.depth;`;

test("a released TypeScript program compiles", () => {
  const flags = "--strict --noEmit --target es2022 --lib es2022 --module nodenext program.mts".split(" ");
  assert.equal(output(join(root, "node_modules/.bin/tsc"), flags, { cwd: project({ "program.mts": SOURCE }) }), "");
});

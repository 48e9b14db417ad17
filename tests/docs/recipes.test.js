// Runs the programs of docs/recipes.md as they stand, and checks each against a plain calculation.
import { Policy, Series } from "dripstone";
import assert from "node:assert/strict";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { output, project, range, root, run } from "../support/files.js";
import { seeded } from "../support/random.js";

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
const START = Date.UTC(2027, 0, 1);

const sections = readFileSync(join(root, "docs/recipes.md"), "utf8").split(/^## /m).slice(1);
const codeOf = (section) => /^```\w+\n(.*?)^```/ms.exec(section)[1];
const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** A project with the recipe under this heading as `recipe.mjs`. */
function withRecipe(heading, files) {
  const cwd = project({ "recipe.mjs": codeOf(sections.find((section) => section.startsWith(heading))), ...files });
  symlinkSync(join(root, "node_modules/hdr-histogram-js"), join(cwd, "node_modules/hdr-histogram-js"));
  return cwd;
}

const imported = (heading) => import(pathToFileURL(join(withRecipe(heading), "recipe.mjs")));

test("each program is under 25 lines, and each clock has a maxJump", () => {
  for (const code of sections.map(codeOf)) {
    if (!code.startsWith("<")) assert.ok(code.trimEnd().split("\n").length < 25, code);
    for (const [line] of code.matchAll(/new (Series|Timeline)\(.*/g)) assert.match(line, /maxJump/);
  }
});

test("training keeps the best checkpoint of each bin, and carries on after a crash", () => {
  const lossAt = (step) => 1e4 / (step + 1e4) + ((step * 7919) % 1009) / 5000;
  const model = `import { readFileSync, writeFileSync } from "node:fs";
    export async function train(from, step) {
      if (step !== (from ? Number(readFileSync(from, "utf8")) : 0) + 500) throw new Error("not from the latest checkpoint");
      writeFileSync(step + ".ckpt", String(step));
      if (step === Number(process.argv[2])) process.exit(7);
      return { file: step + ".ckpt", loss: (${lossAt})(step) };
    }`;
  const cwd = withRecipe("Training checkpoints", { "model.mjs": model });
  for (const crash of ["1000", "61500"]) assert.equal(run(process.execPath, ["recipe.mjs", crash], { cwd }).status, 7);
  output(process.execPath, ["recipe.mjs"], { cwd });

  const steps = range(200, 1).map((index) => 500 * index);
  const edges = [...Policy.recent(20).retained(200), 200];
  const best = range(20).map((bin) => steps.slice(edges[bin], edges[bin + 1]).sort((a, b) => lossAt(a) - lossAt(b))[0]);
  const onDisk = readdirSync(cwd).filter((name) => name.endsWith(".ckpt"));
  assert.deepEqual(new Set(onDisk), new Set(best.map((step) => `${step}.ckpt`)));
});

test("the backups left are the first of each day, week and four weeks, and a second run prints nothing", () => {
  const cwd = withRecipe("Which backups to delete");
  const prune = (names) => run(process.execPath, ["recipe.mjs"], { cwd, input: `${names.join("\n")}\n` });
  const nameOf = (day, suffix = "") => `db-${new Date(day * DAY).toISOString().slice(0, 10)}${suffix}.tar.gz`;
  const below = seeded(1);
  const [first, last] = [START / DAY, START / DAY + 1000];
  const isMissed = (day) => below(10) < 3 || (day > last - 200 && day < last - 150);
  const days = [...range(1000, first).filter((day) => !isMissed(day)), last];
  const others = ["notes.txt", nameOf(last, "b"), nameOf(last, "c")];
  const names = [...others, ...days.map((day) => nameOf(day)).reverse()];

  const printed = prune(names).stdout.trimEnd().split("\n");
  const left = names.filter((name) => !printed.includes(name));
  const starts = [
    [14, 1],
    [12, 7],
    [26, 28],
  ].flatMap(([count, step]) => range(count).map((back) => (Math.floor(last / step) - back) * step));
  const firsts = starts.map((start) => nameOf(days.find((day) => day >= start)));
  assert.deepEqual(new Set(left), new Set([...firsts, "notes.txt", nameOf(last, "c")]));
  assert.equal(printed.length, names.length - left.length);
  assert.deepEqual([prune(left).status, prune(left).stdout], [0, ""]);

  const wild = prune([...names, nameOf(last + 365)]);
  assert.deepEqual([wild.status, wild.stdout], [1, ""]);
  assert.match(wild.stderr, /maxJump/);
});

test("the merged histograms give the 99th percentile of every value, within 1%", async () => {
  const { record, p99 } = await imported("A percentile");
  const below = seeded(2);
  const minutes = range(1500).map((minute) => range(20).map(() => Math.ceil((minute < 1490 ? 2e6 : 5e4) / (1 + below(1000)))));
  minutes.forEach((values, minute) => record(values, START + minute * MINUTE));
  for (const from of [undefined, 1490, undefined]) {
    const sorted = minutes
      .slice(from)
      .flat()
      .sort((a, b) => a - b);
    const exact = sorted[Math.ceil(0.99 * sorted.length) - 1];
    const answer = p99(from && START + from * MINUTE);
    assert.ok(Math.abs(answer / exact - 1) < 0.01, `${answer}, not ${exact}`);
  }
});

test("the energy of any range of days is exact, and a range within an old day is widened to it", async () => {
  const { record, energy } = await imported("Energy");
  const below = seeded(3);
  const readings = range(800 * 48).map((index) => [below(500), START + index * 30 * MINUTE + 7000]);
  for (const reading of readings) record(...reading);
  const exact = (start, end) => ({
    kilowattHours: total(readings.filter(([, time]) => time >= start && time < end).map(([wattHours]) => wattHours)) / 1000,
    start: new Date(start),
    end: new Date(end),
  });
  for (const [from, to] of [
    ["2027-01-01", "2027-04-01"],
    ["2027-02-13", "2029-03-10"],
    ["2029-02-27", "2029-02-28"],
  ])
    assert.deepEqual(energy(from, to), exact(Date.parse(from), Date.parse(to)));
  assert.deepEqual(energy(START + 12 * HOUR, START + 13 * HOUR), exact(START, START + DAY));
});

test("the chart of two metrics names both, over steps, on a logarithmic axis", () => {
  const cwd = withRecipe("Two metrics");
  output(process.execPath, ["recipe.mjs"], { cwd });
  const svg = readFileSync(join(cwd, "loss.svg"), "utf8");
  const texts = [...svg.matchAll(/<text([^>]*)>([^<]*)/g)];
  const heightOf = (label) => Number(/ y="([\d.]+)"/.exec(texts.find(([, , text]) => text === label)[1])[1]);
  for (const label of [/^train/, /^test/, /step/i])
    assert.ok(
      texts.some(([, , text]) => label.test(text)),
      String(label),
    );
  const [lower, upper] = [heightOf("0.02") - heightOf("0.2"), heightOf("0.2") - heightOf("2")];
  assert.ok(lower > 50 && Math.abs(lower - upper) <= 1, `decades of ${lower} and ${upper} pixels`);
});

test("worker threads give what one series gives, on files cut by time and at random", () => {
  const below = seeded(4);
  const readings = range(3000).map((index) => ({ time: new Date(START + index * 2 * HOUR), cpu: below(400) / 4 }));
  const files = { "a.jsonl": "", "b.jsonl": "", "c.jsonl": "" };
  const whole = new Series("recent:500", { every: "1m", origin: START });
  readings.forEach((reading, index) => {
    files[`${index < 1000 ? "c" : below(2) ? "a" : "b"}.jsonl`] += `${JSON.stringify(reading)}\n`;
    whole.add(reading.cpu, reading.time);
  });
  const cwd = withRecipe("Summarising on worker threads", files);
  const combined = Series.fromJSON(JSON.parse(output(process.execPath, ["recipe.mjs", ...Object.keys(files)], { cwd })));
  assert.deepEqual(combined.bins(), whole.bins());
  assert.equal(combined.summary().sum, total(readings.map(({ cpu }) => cpu)));
});

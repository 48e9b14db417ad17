// Awkward files on the data screen: each gives the right bins, and the command that the page offers gives the same.
import assert from "node:assert/strict";
import test from "node:test";
import { downloaded, explorer, press, textOf } from "../support/browser.js";
import { eventually, output, project, sample } from "../support/files.js";

const control = (page, name) => page.getByLabel(name, { exact: true });
const choose = (name, option) => (page) => control(page, name).selectOption({ label: option });
const type = (name, text) => async (page) => {
  await control(page, name).fill(text);
  await control(page, name).blur();
};
const click = (name) => (page) => press(page, name);
const says = (selector, words) => async (page) => assert.match(await textOf(page, selector), words);
const hasNoTick = async (page) => assert.equal(await control(page, "Tick").getAttribute("placeholder"), "Guess");
const add = (input, name) => (page) =>
  page.locator(input).setInputFiles({ name, mimeType: "text/plain", buffer: sample(`inputs/${name}`) });

/** A file, what the user does about it, and what the bins should hold. */
const CASES = [
  ["wide-rows.csv", [choose("Column", "temp")], { min: 20, max: 20.7 }],
  [
    "two-sensors.csv",
    [says("#data-status", /entity_id.*Only rows where/), hasNoTick, click("Only rows where: entity_id=sensor.hall")],
    { values: 6, min: 20, max: 20.5 },
  ],
  ["two-sensors.csv", [(page) => control(page, "Put interleaved series together").check()], { values: 12 }],
  ["array.json", [], { values: 6, min: 1, max: 6 }],
  ["monthly.csv", [], { bins: 24, start: /^2023-01-01/, end: /^2025-01-01/ }],
  ["monthly.csv", [type("Tick", "quarter")], { bins: 8, values: 24 }],
  ["yearly.csv", [], { bins: 12, start: /^1990-01-01/, end: /^2002-01-01/ }],
  ["year-month.csv", [choose("Time", "year")], { bins: 2, start: /^2020-01-01/ }],
  ["year-month.csv", [choose("Time", "Several columns…"), type("Columns of the date, in order", "year,month")], { bins: 24 }],
  ["pm25.csv", [(page) => control(page, "Add each bin’s sum to the download").check()], { values: 4, bins: 4, sum: 57 }],
  ["sentinel.csv", [says("#data-warning", /-9999/), click("Missing values: -9999")], { values: 10, min: 20 }],
  ["one-future.csv", [says("#data-warning", /line \d+/), says("#data-status", /over 40 min/)], { values: 39 }],
  ["new-header.csv", [], { min: 20, max: 27 }],
  ["nul-hole.csv", [], { values: 6 }],
  [
    "export-1.csv",
    [add("#later-file", "export-2.csv"), says("#data-warning", /overlap/), click("From a later file, take only newer rows")],
    { values: 10 },
  ],
  ["units.csv", [choose("Column", "power")], { min: 55.1, max: 60.1 }],
  ["time-twice.csv", [says("#setting-value", /^load \(guess\)/)], { min: 0 }],
  ["named-zone.csv", [], { values: 6 }],
  ["steps.csv", [choose("Steps, in place of time", "step")], { values: 8, start: /^0$/, end: /^1300$/ }],
  ["steps.csv", [choose("Steps, in place of time", "step"), type("Tick", "500")], { bins: 3, end: /^1500$/ }],
];

/** Those in which the rows to sample are not simply the lines of one file. */
const ODD_ROWS = ["array.json", "new-header.csv", "nul-hole.csv", "export-1.csv"];

function figuresOf(csv) {
  const rows = csv
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));
  const column = (place) => rows.filter((cells) => cells[2] !== "0").map((cells) => Number(cells[place]));
  const total = (place) => column(place).reduce((sum, own) => sum + own);
  const [min, max] = [Math.min(...column(3)), Math.max(...column(5))];
  return { bins: rows.length, start: rows[0][0], end: rows.at(-1)[1], values: total(2), min, max, sum: total(6) };
}

test("each awkward file is drawn and downloaded rightly, and the page's commands agree", async (t) => {
  const page = await explorer(t, "?policy=recent:30#data");
  await page.getByText("How the file is read").click();
  const settled = () => eventually(async () => assert.doesNotMatch(await textOf(page, "#data-status"), /^Reading/));
  for (const [name, steps, expected] of CASES) {
    await t.test(`${name} ${Object.keys(expected)}`, async () => {
      for (const step of [add("#file", name), ...steps]) {
        await step(page);
        await settled();
      }
      assert.match(await textOf(page, "#data-status"), /: \d+ rows/);
      const csv = String(await downloaded(page, "Download the bins"));
      const found = figuresOf(csv);
      for (const [key, value] of Object.entries(expected))
        (value instanceof RegExp ? assert.match : assert.equal)(found[key], value);

      // The page makes the series that it draws by itself, from the points that it holds.
      const label = await page.locator("#summary-chart").getAttribute("aria-label");
      assert.match(label, new RegExp(`Series of ${found.values} values`));
      assert.deepEqual(/run from (\S+) to (\S+),/.exec(label).slice(1).map(Number), [found.min, found.max]);
      assert.match(await textOf(page, "#summary-bytes"), new RegExp(`^${csv.length.toLocaleString("en-US")} bytes`));

      const cwd = project(Object.fromEntries([name, "export-2.csv"].map((file) => [file, sample(`inputs/${file}`)])));
      const run = (lines, file) => output("sh", ["-ec", [...lines, `cat ${file}`].join("\n")], { cwd });
      const lines = (await textOf(page, "#data-code pre")).replaceAll("npx ", "node_modules/.bin/").trim().split("\n");
      assert.equal(
        run(
          lines.filter((line) => line.includes(" summarize ")),
          "summarised.csv",
        ),
        csv,
      );
      if (!ODD_ROWS.includes(name)) return;
      const rows = String(await downloaded(page, "Download the rows"));
      assert.equal(
        run(
          lines.filter((line) => line.includes(" curate ")),
          "sampled.[cj]*",
        ),
        rows,
      );
    });
  }
});

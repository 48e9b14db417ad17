import { catalogue, Policy } from "dripstone";
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import {
  ACCENT,
  alerts,
  downloaded,
  explorer,
  field,
  goTo,
  inkOf,
  parameters,
  pixelsOf,
  press,
  textOf,
} from "../support/browser.js";
import { dripstone, eventually, output, project, range } from "../support/files.js";

const pick = (page, text, name = "log.csv") =>
  page.locator("#file").setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
const status = (page, expected) => eventually(async () => assert.match(await textOf(page, "#data-status"), expected));
const notes = (page) => page.locator("#data-notes").textContent();

const SPIKE = 12_345;
const stamp = (row) => new Date(Date.UTC(2024, 0) + row * 60_000).toISOString().slice(0, 19).replace("T", " ");
const ROWS = range(40_000).map((row) => `${stamp(row)},${row === SPIKE ? 900 : row % 7}`);
const LOG = `when,level\n${ROWS.join("\n")}\n`;

/** Whether a part of a chart has the blue of what is kept, and the grey of the original, which is darker than the grid. */
const inksIn = (page, chart, rectangle) =>
  page.locator(chart).evaluate((canvas, rectangle) => {
    const { data } = canvas.getContext("2d").getImageData(...rectangle);
    const has = (isInk) => data.some((red, at) => at % 4 === 0 && red < 215 && isInk(data[at + 2] - red));
    return { blue: has((blueness) => blueness > 60), grey: has((blueness) => blueness < 30) };
  }, rectangle);

/** Runs the page's commands and its script beside the file, and gives what each makes. */
async function runCode(page, name, contents) {
  const codeIn = async (language) => {
    await page.getByRole("radio", { name: language }).check();
    return textOf(page, "#data-code pre");
  };
  const [script, commands] = [await codeIn("JavaScript"), await codeIn("Command line")];
  const printing =
    "console.log = (...all) => process.stdout.write(JSON.stringify(all, (_, own) => (ArrayBuffer.isView(own) ? [...own] : own)));";
  const cwd = project({ [name]: contents, "copied.mjs": printing + script });
  output("sh", ["-ec", commands], { cwd });
  const [sampled, summarised] = ["sampled.csv", "summarised.csv"]
    .map((made) => join(cwd, made))
    .map((path) => existsSync(path) && readFileSync(path, "utf8"));
  const printed = JSON.parse(output(process.execPath, ["copied.mjs"], { cwd, env: { ...process.env, TZ: "Asia/Tokyo" } }));
  return { sampled, summarised, script, printed };
}

test("a log with one spike: sampling loses it, summarising keeps it, and the downloads, commands and code agree", async (t) => {
  const page = await explorer(t, "?policy=recent:100#data");
  const name = "it's $(a) log.csv";
  await pick(page, LOG, name);
  await status(page, /40,000 rows over 28 days/);
  assert.match(await textOf(page, "#sample-account"), /Keeps 100 of 40,000 rows.*The highest value, 900, is lost \(it sees 6\)/s);
  assert.match(
    await textOf(page, "#summary-account"),
    /all 40,000 values, in 100 bins.*900, is kept, but placed only to within/s,
  );
  const { height } = await page.locator("#sample-chart").boundingBox();
  assert.ok((await inkOf(page, "#sample-chart", ACCENT)).top > height / 2);
  // The lost spike shows behind the sample.
  assert.deepEqual(await inksIn(page, "#sample-chart", [100, 0, 300, height / 4]), { blue: false, grey: true });
  assert.ok((await inkOf(page, "#summary-chart", ACCENT)).top < height / 5);

  const { sampled, summarised, script, printed } = await runCode(page, name, LOG);
  assert.equal(String(await downloaded(page, "Download the rows")), sampled);
  assert.equal(String(await downloaded(page, "Download the bins")), summarised);
  assert.equal(await textOf(page, "#sample-original-bytes"), `${Math.round(LOG.length / 1000)} kB`);
  for (const [way, file] of Object.entries({ sample: sampled, summary: summarised }))
    assert.match(
      await textOf(page, `#${way}-bytes`),
      new RegExp(`^${file.length.toLocaleString("en-US")} bytes \\(0\\.\\d+%\\)`),
    );
  assert.match(script, /new Series\("recent:100", \{ every: "1min" \}\)/);
  const [entries, bins] = printed;
  assert.deepEqual(
    entries.map(([, row]) => row),
    sampled.trim().split("\n").slice(1),
  );
  const columns = summarised
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));
  assert.deepEqual(
    [bins.start, bins.max],
    [columns.map(([start]) => Date.parse(start)), columns.map((cells) => Number(cells[5]))],
  );

  await page.locator("#summary-chart ~ .figure-link").click();
  assert.match(String(await downloaded(page, "Download")), /under recent:100.*Values run from 0 to 900/s);
});

test("a spike that is kept is drawn, and can be pointed at and zoomed to", async (t) => {
  const page = await explorer(t, "?policy=fr:1#data");
  await pick(page, LOG);
  await status(page, /40,000 rows/);
  for (const chart of ["#sample-chart", "#summary-chart"]) {
    const { top, left } = await inkOf(page, chart, ACCENT);
    assert.ok(top < 30, chart);
    await page.locator(chart).hover({ position: { x: left, y: 60 } });
    assert.match(
      await textOf(page, ".readout:visible"),
      new RegExp(`Highest of [\\d,]+, at ${stamp(SPIKE).slice(0, 16)}\\s+900`),
    );
  }
  for (let zooms = 0; zooms < 2; zooms++) {
    const [{ x, y }, { left }] = [await page.locator("#sample-chart").boundingBox(), await inkOf(page, "#sample-chart", ACCENT)];
    await page.mouse.move(x + left - 12, y + 60);
    await page.mouse.down();
    await page.mouse.move(x + left + 14, y + 60, { steps: 3 });
    await page.mouse.up();
  }
  const { left } = await inkOf(page, "#sample-chart", ACCENT);
  await page.locator("#summary-chart").hover({ position: { x: left + 1, y: 60 } });
  assert.match(
    await textOf(page, ".readout:visible"),
    new RegExp(`Bin of 1 min from ${stamp(SPIKE).slice(0, 16)}\\s+1 value\\s+Maximum\\s+900`),
  );
  await press(page, "Show all");
  await eventually(async () => assert.match(await page.locator("#sample-chart").getAttribute("aria-label"), /40,000 values/));
});

test("a newest-first file is summarised as the sorted one is, with a warning about sampling", async (t) => {
  const page = await explorer(t, "?policy=recent:100#data");
  const rows = ROWS.slice(12_000, 15_000);
  await pick(page, `when,level\n${rows.join("\n")}\n`, "sorted.csv");
  await status(page, /sorted.csv: 3,000 rows/);
  assert.equal(await textOf(page, "#data-warning"), "");
  const described = () => page.locator("#summary-chart").getAttribute("aria-label");
  const [account, description] = [await textOf(page, "#summary-account"), await described()];
  await pick(page, `when,level\n${rows.toReversed().join("\n")}\n`, "reversed.csv");
  await status(page, /reversed.csv: 3,000 rows/);
  assert.match(await textOf(page, "#data-warning"), /newest first.*sampling goes by the rows/);
  assert.deepEqual([await textOf(page, "#summary-account"), await described()], [account, description]);
});

test("a spreadsheet's export: guesses are told, names stay text, and the code falls back on the command", async (t) => {
  const page = await explorer(t, "?policy=rpr:1#data");
  const rows = range(500).map((row) => `${row};${row % 17},5;${row % 5}\r\n`);
  const bytes = Buffer.from(`\ufeffRoof\r\n\r\nstep;<img src=x onerror=alert(1)>;wind\r\n${rows.join("")}`, "utf16le");
  await pick(page, bytes);
  await status(page, /500 rows/);
  assert.match(await textOf(page, "#setting-value"), /^<img src=x onerror=alert\(1\)> \(guess\)/);
  assert.equal(await page.locator("main img:not(.stage img)").count(), 0);
  assert.match(await textOf(page, "#data-warning"), /a title above the header/);
  assert.match(await notes(page), /decimal comma/);
  assert.match(await textOf(page, "#summary-account"), /highest value, 16\.5,/);
  const { sampled, printed } = await runCode(page, "log.csv", bytes);
  assert.equal(String(await downloaded(page, "Download the rows")), dripstone("curate rpr:1", { input: bytes }).stdout);
  assert.deepEqual([printed[0], printed[1][0].max], [sampled, 16.5]);

  const before = await pixelsOf(page, "#sample-chart");
  await page.getByLabel("Column", { exact: true }).selectOption("wind");
  await eventually(async () => assert.match(await textOf(page, "#summary-account"), /highest value, 4,/));
  assert.notEqual(await pixelsOf(page, "#sample-chart"), before);
});

test("pasted rows: a doubt stops it and names its control, what is left out is told, and formulas stay text", async (t) => {
  const page = await explorer(t, "?policy=fr:1#data");
  await page.locator("#paste").fill("date\tv\tnote\n01/02/2024\t1\t=SUM(A1)\n01/03/2024\tn/a\t-2\n01/04/2024\t3\tok\n");
  await status(page, /could be 2024-02-01 or 2024-01-02.*\(see “Dates”\)/);
  await page.getByLabel("Dates").selectOption("Month first");
  await status(page, /3 rows over 3 days/);
  assert.match(await textOf(page, "#data-warning"), /no number in 1 cell.*"n\/a"/);
  assert.match(await textOf(page, "#data-code pre"), /--month-first/);
  assert.match(String(await downloaded(page, "Download the rows")), /\t1\t'=SUM\(A1\)\n.*\tn\/a\t-2\n/);
  await page.locator("#paste").fill('a,b\n1,"2\n');
  await status(page, /line 2: a quote is never closed/);
});

test("dates that show only late that the month is first are all read so", async (t) => {
  const page = await explorer(t, "?policy=fr:1#data");
  const rows = range(13 * 96).map(
    (row) => `3/${1 + Math.floor(row / 96)}/2024 ${Math.floor(row / 4) % 24}:${String((row % 4) * 15).padStart(2, "0")},${row}`,
  );
  await pick(page, `time,v\n${rows.join("\n")}\n`);
  await status(page, /1,248 rows over 13 days/);
  assert.match(await textOf(page, "#summary-account"), /all 1,248 values/);
});

test("it starts on recent in a room that suits each file, until the user picks a policy, and adds no step to the history", async (t) => {
  const page = await explorer(t, "#data");
  const steps = await page.evaluate(() => history.length);
  await status(page, /synthetic-sensor.csv: 18,900 rows/);
  assert.equal((await parameters(page)).get("policy"), "recent:200");
  await pick(page, LOG.slice(0, LOG.indexOf(ROWS[2000])));
  await status(page, /2,000 rows/);
  assert.equal(await textOf(page, "#sample-policy"), "recent:60");
  assert.equal(await page.evaluate(() => history.length), steps);

  await field(page, "Room").fill("61");
  await pick(page, LOG);
  await status(page, /40,000 rows/);
  assert.equal(await textOf(page, "#sample-policy"), "recent:61");
  await press(page, "Use recent:300, which suits this file");
  assert.equal(await textOf(page, "#summary-policy"), "recent:300");
});

test("an outage is a hole in both charts, and is mentioned, and a summary that hides it says so", async (t) => {
  const page = await explorer(t, "?policy=recent:100#data");
  await pick(page, `when,level\n${ROWS.slice(0, 4000).toSpliced(3000, 600).join("\n")}\n`);
  await status(page, /3,400 rows/);
  assert.equal(await textOf(page, "#data-outages"), `It has an outage: no values for 10 h after ${stamp(2999).slice(0, 16)}.`);
  for (const chart of ["#sample-chart", "#summary-chart"]) {
    const [left, top, width, height] = await page
      .locator(`${chart} ~ * .hole`)
      .evaluate((hole) => [hole.offsetLeft, hole.offsetTop, hole.offsetWidth, hole.offsetHeight]);
    const inksFrom = (start) => inksIn(page, chart, [start, top, width / 2, height - 2]);
    assert.deepEqual(await inksFrom(left + width / 4), { blue: false, grey: false }, chart);
    assert.ok((await inksFrom(left - width)).blue, chart);
  }
  assert.doesNotMatch(await textOf(page, "#summary-account"), /outage/);
  await page.getByLabel("Policy", { exact: true }).selectOption("fr");
  await field(page, "Resolution").fill("2000");
  assert.match(await textOf(page, "#summary-account"), /Loses .*the outage/);

  await pick(page, LOG);
  await status(page, /40,000 rows/);
  assert.deepEqual([await textOf(page, "#data-outages"), await page.locator(".hole").count()], ["", 0]);
});

test("a depth that is not shown blocks no policy, and gives way on leaving", async (t) => {
  const page = await explorer(t, "?policy=recent:64&depth=1e12&cursor=1e11#data");
  await status(page, /18,900 rows/);
  await field(page, "Room").fill("24");
  assert.deepEqual([await alerts(page), await textOf(page, "#sample-policy")], ["", "recent:24"]);
  await page.getByRole("slider", { name: "Room slider" }).press("ArrowLeft");
  assert.equal(await textOf(page, "#sample-policy"), "recent:23");
  await parameters(page);
  await page.reload();
  await status(page, /18,900 rows/);
  assert.equal(await alerts(page), "");
  await goTo(page, "Understand");
  assert.equal((await parameters(page)).get("depth"), String(Policy.parse("recent:23").maxDepth));
});

test("under every family, all the code that is offered works, and a screen reader is told the policy that is shown", async (t) => {
  const page = await explorer(t, "?policy=recent:10#data");
  const log = LOG.slice(0, LOG.indexOf(ROWS[700]));
  await pick(page, log);
  await status(page, /700 rows/);
  assert.match(await textOf(page, "#sample-refusal"), /recent:10 goes no further than 512 rows, and this file has 700/);
  assert.equal(await textOf(page, "#data-code pre"), "# recent:10 cannot take this file.\n");

  for (const { name, origin } of catalogue()) {
    await page.getByLabel("Policy", { exact: true }).selectOption(name);
    const policy = await textOf(page, "#sample-policy");
    const canSummarize = (await textOf(page, "#summary-refusal")) === "";
    assert.equal(canSummarize, origin !== "downstream", policy);
    assert.equal((await textOf(page, "#data-code pre")).includes(" summarize "), canSummarize, policy);
    for (const [way, told] of Object.entries({ sample: policy, summary: canSummarize ? policy : "no policy" })) {
      const label = await page.locator(`#${way}-chart`).getAttribute("aria-label");
      assert.equal(/ under (.*?)\. /.exec(label)[1], told, label);
    }
  }
  await page.getByLabel("Policy", { exact: true }).selectOption("tilted");
  const { sampled, printed } = await runCode(page, "log.csv", log);
  assert.deepEqual(printed, [printed[0]]);
  assert.deepEqual(
    printed[0].map(([, row]) => row),
    sampled.trim().split("\n").slice(1),
  );
});

test("a retention sets the tick, and what expires is told", async (t) => {
  const page = await explorer(t, "?policy=5m:1d,1h:7d#data");
  const log = LOG.replace(`${ROWS.slice(0, 17).join("\n")}\n`, "");
  await pick(page, log);
  await status(page, /39,983 rows/);
  const { summarised, printed } = await runCode(page, "log.csv", log);
  assert.equal(summarised, dripstone("summarize 5m:1d,1h:7d", { input: log }).stdout);
  assert.equal(String(await downloaded(page, "Download the bins")), summarised);
  const [{ start, count }, account] = [printed[1], await textOf(page, "#summary-account")];
  const held = count.reduce((sum, own) => sum + own).toLocaleString("en-US");
  const first = new Date(start[0]).toISOString().slice(0, 16).replace("T", " ");
  assert.match(
    account,
    new RegExp(`${held} of 39,983 values, in ${start.length} bins.*all before ${first}.*900, has expired`, "s"),
  );

  await field(page, "Tiers").fill("1h:30d");
  await eventually(async () => assert.match(await textOf(page, "#summary-account"), /all 39,983 values, in 667 bins/));
});

test("a million rows dropped on any screen load with progress, while frames go on", async (t) => {
  const page = await explorer(t);
  const steps = await page.evaluate(async () => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(
      new File(["t,v\n", Array.from({ length: 1e6 }, (_, row) => `${row},${row % 977}\n`).join("")], "big.csv"),
    );
    document.getElementById("plot").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    const [bar, seen] = [document.getElementById("loading"), new Set()];
    while (bar.classList.contains("busy")) seen.add(await new Promise((next) => requestAnimationFrame(() => next(bar.value))));
    return seen.size;
  });
  assert.ok(steps > 3, `${steps} steps of progress`);
  await status(page, /1,000,000 rows/);
  assert.match(await textOf(page, "#summary-account"), /all 1,000,000 values/);
});

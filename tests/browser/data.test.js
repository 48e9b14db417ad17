import assert from "node:assert/strict";
import test from "node:test";
import { downloaded, explorer, field, pixelsOf, press, textOf } from "../support/browser.js";
import { dripstone, eventually, range } from "../support/files.js";

const pick = (page, text, name = "log.csv") =>
  page.locator("#file").setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
const status = (page, expected) => eventually(async () => assert.match(await textOf(page, "#data-status"), expected));

test("a picked file is drawn beside first and last, follows the cursor, and downloads as the command curates it", async (t) => {
  const page = await explorer(t, "?policy=rpr:1&policy=dpr:4&depth=9");
  const csv = `Roof\r\n\r\nstep;<img src=x onerror=alert(1)>;wind\r\n${range(500)
    .map((row) => `${row};${row % 17},5;${row % 5}\r\n`)
    .join("")}`;
  await pick(page, Buffer.from(`\ufeff${csv}`, "utf16le"));
  await status(page, /500 rows/);
  assert.equal(await page.getByLabel("Column", { exact: true }).inputValue(), "<img src=x onerror=alert(1)>");
  assert.equal(await page.locator("#data img").count(), 0);
  assert.match(await textOf(page, "#data-notes"), /a title above the header.*decimal comma/s);
  assert.equal(String(await downloaded(page, "Download what rpr:1 keeps")), dripstone("curate rpr:1", { input: csv }).stdout);

  const chart = "#samples canvas >> nth=0";
  const whole = await pixelsOf(page, chart);
  await field(page, "Rows so far").fill("100");
  assert.match(await textOf(page, "#samples"), /rpr:1\s*keeps 11 of 100 rows.*dpr:4\s*keeps 8 of 100 rows.*First 11.*Last 11/s);
  const scrubbed = await pixelsOf(page, chart);
  assert.notEqual(scrubbed, whole);
  await page.getByLabel("Column", { exact: true }).selectOption("wind");
  await eventually(async () => (await pixelsOf(page, chart)) !== scrubbed);
});

test("pasted rows: doubts name their control, and formulas stay text", async (t) => {
  const page = await explorer(t, "?policy=fr:1");
  await page.locator("#paste").fill("v\tnote\n1,234\t=SUM(A1)\nn/a\t-2\n1,100\tok\n");
  await status(page, /3 rows/);
  assert.match(
    await textOf(page, "#data-notes"),
    /"1,234" could be a decimal.*read as 1234.*Decimal mark.*1 cell .*"n\/a", at rank 1/s,
  );
  assert.equal(String(await downloaded(page, "Download what fr:1 keeps")), "v\tnote\n1,234\t'=SUM(A1)\nn/a\t-2\n1,100\tok\n");
  await page.getByLabel("Decimal mark").selectOption("Comma");
  await eventually(async () => assert.doesNotMatch(await textOf(page, "#data-notes"), /could be a decimal/));
  await page.locator("#paste").fill('a,b\n1,"2\n');
  await status(page, /line 2: a quote is never closed \(see “Format”\)/);
});

test("a synthetic signal says that it is one", async (t) => {
  const page = await explorer(t);
  await press(page, "Seasons");
  await status(page, /synthetic-seasons.csv: 20,000 rows/);
});

test("a million dropped rows load with progress, while frames go on", async (t) => {
  const page = await explorer(t);
  const steps = await page.evaluate(async () => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(
      new File(["t,v\n", Array.from({ length: 1e6 }, (_, row) => `${row},${row % 977}\n`).join("")], "big.csv"),
    );
    document.getElementById("drop").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    const [bar, seen] = [document.getElementById("loading"), new Set()];
    while (bar.classList.contains("busy")) seen.add(await new Promise((next) => requestAnimationFrame(() => next(bar.value))));
    return seen.size;
  });
  assert.ok(steps > 3, `${steps} steps of progress`);
  await status(page, /1,000,000 rows/);
});

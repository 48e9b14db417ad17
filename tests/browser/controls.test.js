import { catalogue, Policy } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";
import {
  explorer,
  field,
  frames,
  goTo,
  alerts,
  parameters,
  pixelsOf,
  plotArea,
  press,
  query,
  textOf,
} from "../support/browser.js";
import { eventually, range } from "../support/files.js";

test("the controls put survivors on the pixels where they belong, sharply", async (t) => {
  const page = await explorer(t, "", { deviceScaleFactor: 2 });
  await page.getByLabel("Policy", { exact: true }).selectOption("fr");
  await field(page, "Depth").fill("10k");
  for (const resolution of [2500, 4000]) {
    await field(page, "Resolution").fill(String(resolution));
    await frames(page);
    const { left, top, width, height } = await plotArea(page, { policy: "fr:1", depth: 1e4 });
    const row = await page.evaluate(
      (box) => [
        ...document
          .getElementById("drips")
          .getContext("2d")
          .getImageData(...box).data,
      ],
      [2 * left, 2 * (top + Math.round(0.95 * height)), 2 * width, 1],
    );
    const columns = range(Math.ceil(9500 / resolution)).map((nth) => Math.floor((nth * resolution * width) / 1e4));
    assert.deepEqual(
      range(2 * width).filter((x) => row[4 * x] === 0 && row[4 * x + 2] === 0xb8),
      columns.flatMap((x) => [2 * x, 2 * x + 1]),
    );
  }
  assert.equal(await textOf(page, "#headline"), "Keeps 4 of 10,000 observations");
});

test("each family has its sentence, and sliders that redraw from depth 1 to a trillion", async (t) => {
  const page = await explorer(t);
  for (const { name, summary } of catalogue()) {
    await page.getByLabel("Policy", { exact: true }).selectOption(name);
    assert.equal(await textOf(page, "#summary"), summary);
    const before = await pixelsOf(page, "#drips");
    await page.locator("#parameters input[type=range]").first().fill("250");
    assert.notEqual(await pixelsOf(page, "#drips"), before, name);
  }
  for (const [key, shown] of [
    ["Home", "1"],
    ["ArrowRight", "2"],
    ["End", "1 trillion"],
  ]) {
    await page.getByLabel("Policy", { exact: true }).selectOption("recent");
    await page.getByRole("slider", { name: "Depth slider" }).press(key);
    await eventually(async () => assert.equal(await field(page, "Depth").inputValue(), shown));
  }
  for (const [typed, depth] of [
    ["1e9", 1e9],
    ["2^30", 2 ** 30],
    ["1,000,000", 1e6],
  ]) {
    await field(page, "Depth").fill(typed);
    await eventually(async () => assert.equal((await parameters(page)).get("depth"), String(depth)));
  }
});

test("a depth limit is shown before it is met, and no slider passes it", async (t) => {
  const page = await explorer(t, "?policy=recent:64&depth=1e12");
  assert.equal(await textOf(page, "#headline"), "Keeps 64 of 1 trillion observations");
  await page.getByRole("slider", { name: "Room slider" }).press("Home");
  assert.equal(await textOf(page, "#limit"), "Goes no further than depth 1,099,511,627,776.");
  assert.equal(await field(page, "Room").inputValue(), "41");
  await page.getByLabel("Policy", { exact: true }).selectOption("hybrid");
  await eventually(async () => assert.equal((await parameters(page)).get("policy"), "hybrid:128"));
  assert.equal(await alerts(page), "");
  await goTo(page, "Take away");
  await page.getByRole("radio", { name: "hstrat" }).check();
  assert.match(await textOf(page, "#code pre"), /^# hstrat has no hybrid:128/);
});

test("the cursor steps, scrubs and plays", async (t) => {
  const page = await explorer(t, "?policy=rpr:0&depth=100&cursor=8", { reducedMotion: "no-preference" });
  const cursor = async () => Number(await field(page, "Cursor").inputValue());
  await press(page, "Step on one observation");
  assert.equal(await textOf(page, "#cursor .hint"), "When rank 8 arrives, rpr:0 drops ranks 4, 6, 7, marked red in the strip.");
  const area = await plotArea(page, { policy: "rpr:0", depth: 100 });
  await page.mouse.move(...area.at(0.3, 0.09));
  await page.mouse.down();
  await page.mouse.move(...area.at(0.3, 0.495), { steps: 4 });
  await page.mouse.up();
  assert.equal(await textOf(page, "#headline"), `Keeps ${Policy.parse("rpr:0").count(50)} of 50 observations`);

  await page.getByLabel("Speed").selectOption("slow");
  await press(page, "Play");
  await eventually(async () => (await cursor()) > 50);
  await press(page, "Pause");
  await frames(page);
  assert.ok((await cursor()) < 100);
  await page.getByLabel("Speed").selectOption("fast");
  await press(page, "Play");
  await eventually(async () => (await cursor()) === 100 && (await textOf(page, "#play")) === "Play");
});

test("a refused entry gives its reason in full, covers no control, and undoes its half-typed start", async (t) => {
  const page = await explorer(t, "?policy=crpr:64&depth=1000&cursor=700&ranks=500..900", {
    viewport: { width: 1440, height: 900 },
  });
  const [before, address] = [await pixelsOf(page, "#drips"), await query(page)];
  for (const [name, typed, reason] of [
    ["Size cap", "5", /^crpr: the size cap must be at least 8, got 5$/],
    ["Depth", "1e15", /crpr:64 reaches a depth of at most/],
    ["Depth", "2 years", /2 years is a time, so first set the interval/],
    ["Cursor", "5000", /cursor must lie within the depth, 1,000, got 5,000/],
  ]) {
    await field(page, name).selectText();
    await field(page, name).pressSequentially(typed, { delay: 20 });
    const error = page.getByRole("alert").filter({ hasText: reason });
    const box = await error.boundingBox();
    assert.ok(box.y + box.height <= 900 && box.x + box.width <= 1440, name);
    for (const control of await page.locator("main :is(input, select):visible").all()) {
      const { x, y, width, height } = await control.boundingBox();
      assert.ok(x >= box.x + box.width || x + width <= box.x || y >= box.y + box.height || y + height <= box.y, name);
    }
    assert.equal(await query(page), address, typed);
    await field(page, name).press("Escape");
    assert.equal(await alerts(page), "");
  }
  assert.ok((await pixelsOf(page, "#drips")) === before);
});

test("a burst of input is drawn once, and nothing off screen is drawn", async (t) => {
  const page = await explorer(t, "#compare");
  await goTo(page, "Drip plot");
  await page.getByRole("slider", { name: "Depth slider" }).evaluate((slider) => {
    window.drawn = [];
    const note = (changes) => window.drawn.push(...changes.map(({ target }) => target.id));
    for (const canvas of document.querySelectorAll("canvas"))
      new MutationObserver(note).observe(canvas, { attributeFilter: ["aria-label"] });
    for (slider.value = 0; slider.valueAsNumber < 1000; slider.valueAsNumber += 10) slider.dispatchEvent(new Event("input"));
  });
  await frames(page);
  assert.deepEqual(await page.evaluate(() => window.drawn), ["drips"]);
});

test("every screen copes with the least and the greatest depth and interval", async (t) => {
  for (const [address, kept] of [
    ["?policy=fr:1&policy=hybrid:8&depth=0&every=1ns&room=1&horizon=1", /fr:1\s+0\s/],
    ["?policy=fr:1&policy=stretched:64&depth=2^53-1&every=100y&room=2^53-1&horizon=2^53-1", /fr:1\s+≈9.01 quadrillion/],
  ]) {
    const page = await explorer(t, `${address}&selected=1`);
    for (const name of ["Slots", "Gallery", "Lineages", "Take away", "Choose", "Understand", "Compare"]) await goTo(page, name);
    assert.match(await textOf(page, "#table"), kept);
    assert.equal(await alerts(page), "");
  }
});

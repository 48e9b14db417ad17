import { catalogue, Policy } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";
import { explorer, field, frames, parameters, pixelsOf, plotArea, press, query, textOf } from "../support/browser.js";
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
    await page.locator("#parameters input[type=range]").first().fill("150");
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
  assert.equal((await page.locator("[role=alert]").allTextContents()).join(""), "");
  await page.getByRole("radio", { name: "hstrat" }).check();
  assert.match(await textOf(page, "#code"), /^# hstrat has no hybrid:128/);
});

test("a bad value shows its reason beside its field, and leaves the plot", async (t) => {
  const page = await explorer(t, "?policy=crpr:64&policy=<img src=x>&depth=lots");
  assert.match(await textOf(page, "#policy-error"), /unknown policy "<img src=x>"/);
  assert.match(await textOf(page, "#depth .error"), /whole number.*"lots"/);
  const before = await pixelsOf(page, "#drips");
  await field(page, "Size cap").fill("5");
  assert.equal(await textOf(page, "#parameters .error"), "crpr: the size cap must be at least 8, got 5");
  await field(page, "Depth").fill("1e15");
  assert.match(await textOf(page, "#depth .error"), /crpr:64 reaches a depth of at most/);
  assert.equal(await pixelsOf(page, "#drips"), before);
  await field(page, "Depth").fill("400");
  assert.equal(await textOf(page, "#depth .error"), "");
});

test("the note can be dismissed for good, and the gallery is a click from live", async (t) => {
  const page = await explorer(t);
  await press(page, "Got it");
  await page.reload();
  await page.locator("#app:not(.starting)").waitFor();
  assert.equal(await page.locator("#note").isVisible(), false);
  assert.equal(await page.locator("#families button").count(), 2 * catalogue().length);
  await press(page, "crpr:64");
  assert.match(await textOf(page, "#facts"), /Never more than 64.*rpr:4, until it switches to rpr:3 at depth 2,048/s);
  assert.equal(await query(page), "?policy=crpr:64&depth=1024");
});

test("the cursor steps, scrubs and plays", async (t) => {
  const page = await explorer(t, "?policy=rpr:0&depth=100&cursor=8", { reducedMotion: "no-preference" });
  const cursor = async () => Number(await field(page, "Cursor").inputValue());
  await press(page, "Step on one deposit");
  assert.equal(await textOf(page, "#deposit"), "When rank 8 arrives, rpr:0 drops ranks 4, 6, 7.");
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

test("six policies are compared, and fitted to one budget", async (t) => {
  const page = await explorer(t, "?policy=rpr:4&depth=1000000");
  const chart = await pixelsOf(page, "#size-chart");
  assert.match(await textOf(page, "#table"), /^rpr:4\s+85 kept\s+680 bytes\s+131,071 dropped\s+2\d\.?\d?% of its age/);
  for (let added = 0; added < 5; added++) await press(page, "+ Compare another");
  assert.notEqual(await pixelsOf(page, "#size-chart"), chart);
  assert.equal(await page.getByText("+ Compare another").isVisible(), false);
  await field(page, "Size budget").fill("50");
  await press(page, "Fit all to this budget");
  const bounds = (await parameters(page)).getAll("policy").map((policy) => Policy.parse(policy).sizeBound(1e6));
  assert.ok(bounds.length === 6 && bounds.every((bound) => bound > 35 && bound <= 50), String(bounds));
  await page.locator("#remove").click();
  assert.equal((await parameters(page)).getAll("policy").length, 5);
});

test("the chooser says what to relax, and opens its answers", async (t) => {
  const page = await explorer(t);
  await field(page, "Widest gap ÷ age").fill("10%");
  assert.match(await textOf(page, "#no-choice"), /No policy meets/);
  await press(page, "Allow a gap of 50% of its age");
  await press(page, "Open these in the comparison");
  assert.deepEqual(
    [(await parameters(page)).getAll("policy"), (await parameters(page)).get("depth")],
    [["crpr:100", "rpr:2"], "1000000000"],
  );
});

test("the address holds the whole view, and one drag is one step back", async (t) => {
  const address =
    "?policy=rpr:2&policy=gsnr:3,3&depth=5000&selected=1&cursor=4000&ranks=100..4500&depths=200..4800&axis=age&speed=fast&theme=dark&bytes=4&room=60&horizon=1000&favor=even&maxGap=99&maxRelativeGap=0.5&split=7&bits=3&seed=2";
  const page = await explorer(t, address);
  const [before, entries] = [await pixelsOf(page, "#drips"), await page.evaluate(() => history.length)];
  const { x, y, width, height } = await page.getByRole("slider", { name: "Cursor slider" }).boundingBox();
  await page.mouse.move(x + 0.5 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.9 * width, y + height / 2, { steps: 15 });
  await page.mouse.up();
  const dragged = await pixelsOf(page, "#drips");
  assert.notEqual(dragged, before);
  assert.equal((await query(page)).replace(/cursor=\d+/, "cursor=4000"), address);
  assert.equal(await page.evaluate(() => history.length), entries + 1);
  await page.goBack();
  assert.ok((await pixelsOf(page, "#drips")) === before);
  await page.goForward();
  await page.reload();
  await eventually(async () => (await pixelsOf(page, "#drips")) === dragged);
});

test("a burst of input is drawn once", async (t) => {
  const page = await explorer(t);
  await page.getByRole("slider", { name: "Depth slider" }).evaluate((slider) => {
    performance.clearMeasures();
    for (slider.value = 0; slider.valueAsNumber < 1000; slider.valueAsNumber += 10) slider.dispatchEvent(new Event("input"));
  });
  await frames(page);
  assert.equal(await page.evaluate(() => performance.getEntriesByName("dripstone:draw").length), 1);
});

test("two lineages show their bounds beside the truth", async (t) => {
  const page = await explorer(t, "?policy=fr:10&depth=100&bits=64");
  await field(page, "They split at").fill("26");
  await eventually(async () => assert.match(await textOf(page, "#verdict"), /has rank 25\..*from 20 to 29, which holds/));
  const before = await pixelsOf(page, "#columns");
  await field(page, "Bits per fingerprint").fill("1");
  assert.match(await textOf(page, "#verdict"), /too few fingerprints match/);
  assert.notEqual(await pixelsOf(page, "#columns"), before);
});

test("every view copes with the least and the greatest depth", async (t) => {
  const page = await explorer(t, "?policy=fr:1&depth=0");
  assert.match(await textOf(page, "#table"), /0 kept/);
  await field(page, "Depth").fill("2^53-1");
  assert.match(await textOf(page, "#table"), /9.01 quadrillion kept/);
  await press(page, "Ranks as CSV");
  assert.match(await textOf(page, "#taken"), /saves at most/);
});

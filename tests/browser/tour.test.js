import axe from "axe-core";
import { Policy } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";
import { alerts, explorer, field, frames, parameters, PHONE, plotArea, press, textOf } from "../support/browser.js";
import { eventually, range } from "../support/files.js";

test("the tour waits to be asked, plays its first step, and leads through six views to Choose", async (t) => {
  const page = await explorer(t, "", { reducedMotion: "no-preference" });
  assert.equal(await page.locator("#tour").isVisible(), false);
  await press(page, "New here? Take the tour");
  await eventually(async () => assert.match(await textOf(page, "#headline"), /^Keeps ([2-8]) of \1 observations/));

  const { y } = await page.locator("#tour-next").boundingBox();
  for (const [headline, words] of [
    ["tiers:100x1 keeps 100 of 2,000", /ring buffer, the thing to beat.*first 1,900.*holds 201/],
    ["Keeps 5 of 33", /every 2nd, then every 4th/],
    ["dpr-tapered:49 keeps 99 of 2,000", /no gap over 31 observations/],
    ["Keeps 100 of 1 billion", /same 100 places/],
    [`Keeps ${Policy.parse("crpr:32").count(1024)} of 1,024`, /gsnr:5 at 512/],
  ]) {
    await page.keyboard.press("Enter");
    assert.equal(await textOf(page, "#headline"), `${headline} observations`);
    assert.match(await textOf(page, "#tour-text"), words);
    assert.deepEqual([await textOf(page, "#play"), (await page.locator("#tour-next").boundingBox()).y], ["Play", y]);
  }
  await press(page, "Find mine");
  assert.ok(await page.locator("#choose").isVisible());
  assert.equal((await parameters(page)).has("tour"), false);
});

test("a step has an address, its controls stay live, and ending it keeps the view", async (t) => {
  const page = await explorer(t, "?tour=4");
  await field(page, "Depth").fill("500");
  assert.equal(await textOf(page, "#headline"), "dpr-tapered:49 keeps 99 of 500 observations");
  await parameters(page);
  await page.reload();
  await page.getByRole("heading", { name: "Even coverage, or recent detail" }).waitFor();
  await press(page, "End the tour");
  assert.equal(String(await parameters(page)), "policy=dpr-tapered%3A49&policy=recent%3A100&depth=500");
  assert.match(await alerts(await explorer(t, "?tour=7")), /the tour has steps 1 to 6/);
});

test("the rows of round numbers stand over their drips, and mark what is kept at the cursor", async (t) => {
  const page = await explorer(t, "?tour=3");
  const rows = page.locator("#sieve div");
  for (const [row, spacing] of [1, 2, 4, 8].entries())
    assert.deepEqual(
      (await rows.nth(row).locator("span").allInnerTexts()).map(Number),
      range(33).filter((rank) => rank % spacing === 0),
    );
  const { x, width } = await rows.last().getByText("16").boundingBox();
  const [drip] = (await plotArea(page, { policy: "dpr:4", depth: 33 })).at(16.5 / 33, 0);
  assert.ok(Math.abs(x + width / 2 - drip) < 1);
  await field(page, "Cursor").fill("20");
  await frames(page);
  assert.deepEqual((await rows.first().locator(".kept").allInnerTexts()).map(Number), [...Policy.parse("dpr:4").retained(20)]);
});

test("on a phone, each step shows its words and its plot together, with no axe violation", async (t) => {
  const page = await explorer(t, "?tour=1", PHONE);
  assert.equal(await textOf(page, "#play"), "Play", "it does not play for those who ask for less motion");
  await page.evaluate(axe.source);
  for (const step of range(6, 1)) {
    await page.getByRole("button", { name: `Step ${step}:` }).tap();
    await frames(page);
    const [words, plot] = [await page.locator("#tour").boundingBox(), await page.locator("#drips").boundingBox()];
    assert.ok(words.y >= 0 && plot.y + 0.8 * plot.height <= PHONE.viewport.height, `step ${step}: ${plot.y}`);
    if (step === 3) assert.deepEqual((await page.evaluate(() => window.axe.run())).violations, []);
  }
});

test("the help card never lies over the diagonal unasked", async (t) => {
  const page = await explorer(t);
  const shownAt = [];
  for (const [width, height] of [
    [1280, 720],
    [1920, 1080],
    [1024, 600],
    [900, 560],
  ]) {
    await page.setViewportSize({ width, height });
    await frames(page);
    await frames(page);
    const card = await page.locator("#note").boundingBox();
    if (!card) continue;
    shownAt.push(width);
    const area = await plotArea(page, { policy: "rpr:4", depth: 400 });
    const along = (card.x - area.at(0, 0)[0]) / area.width;
    assert.ok(card.y + card.height < area.at(along, along)[1], `at ${width} pixels`);
  }
  assert.deepEqual(shownAt.slice(0, 2), [1280, 1920]);
});

import { Policy } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";
import {
  alerts,
  explorer,
  field,
  frames,
  goTo,
  parameters,
  pixelsOf,
  plotArea,
  press,
  query,
  textOf,
} from "../support/browser.js";

const rowsOf = (page) => page.locator("#tier-rows input:visible").evaluateAll((all) => all.map(({ value }) => value).join(" "));

test("a pasted retention becomes rows and a plot in time, and goes to Compare with rivals in its room", async (t) => {
  const page = await explorer(t, "#retention");
  const example = await pixelsOf(page, "#retention-chart");
  await field(page, "Paste yours").fill("[carbon] pattern = .* retentions = 10s:6h, 1m:7d");
  assert.equal(await query(page), "?policy=tiers:2160x1,10080x6&depth=120960&axis=age&every=10s");
  assert.equal(await rowsOf(page), "10s 6h 1m 7d");
  // The last 6 hours of minutes are among the 10-second points.
  const room = 2160 + 10_080 - 360;
  assert.match(await textOf(page, "#retention-summary"), /^Holds up to 11,880 points in 95 kB.*older than 7 days\.$/);
  assert.notEqual(await pixelsOf(page, "#retention-chart"), example);
  assert.match(await page.locator("#retention-chart").getAttribute("aria-label"), /after 14 days/);
  assert.match(await textOf(page, "#retention-verdict"), /recent:\d+/);

  await press(page, "Compare in the same room");
  assert.deepEqual((await parameters(page)).getAll("policy"), ["tiers:2160x1,10080x6", `recent:${room}`, `crpr:${room}`]);
  assert.ok(await page.locator("#compare").isVisible());
});

test("rows can be edited through a wrong retention, added and removed, and undone with Back", async (t) => {
  const page = await explorer(t, "?policy=1s:10m,1m:2d,1h:1y#retention");
  const policy = async () => (await parameters(page)).get("policy");
  await field(page, "Step of tier 2").fill("7m");
  assert.match(await alerts(page), /tier 3.*multiple/);
  await field(page, "Step of tier 3").fill("70m");
  assert.deepEqual([await alerts(page), await policy()], ["", "tiers:600x1,411x420,7508x4200"]);
  assert.equal(await field(page, "Paste yours").inputValue(), "1s:10m,7m:2d,70m:1y");

  await press(page, "Remove tier 3");
  await press(page, "Add a tier");
  assert.equal(await policy(), "tiers:600x1,411x420,411x604800");
  await page.goBack();
  await frames(page);
  assert.equal(await rowsOf(page), "1s 10m 7m 2877m");

  for (const [typed, reason] of [
    ["", /type a retention/],
    ["rpr:4", /rpr:4 has no tiers/],
    ["1s:1h,<b>:2", /tier 2, "<b>:2"/],
  ]) {
    await field(page, "Paste yours").fill(typed);
    assert.match(await alerts(page), reason);
  }
  await field(page, "Paste yours").press("Escape");
  assert.deepEqual([await alerts(page), await rowsOf(page)], ["", "1s 10m 7m 2877m"]);
});

test("a look at the screen leaves the user's own policies alone", async (t) => {
  const page = await explorer(t, "?policy=dpr:4&depth=99");
  await goTo(page, "Retention");
  await goTo(page, "Drip plot");
  assert.equal(await query(page), "?policy=dpr:4&depth=99");
});

test("tiers have a slider, an entry, a rule and reasons beside the drip plot", async (t) => {
  const page = await explorer(t, "?policy=tiers:8x1,6x10&depth=100");
  assert.match(await textOf(page, "#rule"), /^Keep the newest 8 and the newest 6 multiples of 10\. Anything older expires/);
  assert.match(await textOf(page, "#gap-promise"), /forgotten the first 40 observations/);
  const area = await plotArea(page, { policy: "tiers:8x1,6x10", depth: 100 });
  await page.mouse.move(...area.at(0.005, 0.3));
  assert.match(await textOf(page, "#inspector"), /^Rank 0\s+Dropped at depth 61, because 6 newer ones had filled its tier/);

  await page.locator("#parameters input[type=range]").press("End");
  assert.deepEqual([(await parameters(page)).get("policy"), await alerts(page)], ["tiers:59x1,6x10", ""]);
  await field(page, "Tiers").fill("1m:10m,5m:1h");
  assert.equal(await query(page), "?policy=tiers:10x1,12x5&depth=100&every=1min");
  assert.match(await textOf(page, "#rule"), /^Keep one every 1 min for 10 min and one every 5 min for 1 h\./);
  assert.equal(await textOf(page, "#rule-title"), "How 1m:10m,5m:1h decides");
  assert.match(await textOf(page, "#headline"), new RegExp(`^Keeps ${Policy.parse("tiers:10x1,12x5").count(100)} of 100 `));
});

test("an address refuses a retention that disagrees with its interval", async (t) => {
  assert.match(await alerts(await explorer(t, "?policy=1s:10m&every=5s")), /has a tick of 1s, but every is 5s/);
});

test("tiers too long to be written as a retention keep their spelling", async (t) => {
  const page = await explorer(t, "?policy=tiers:4x1,4x1000&every=10y");
  assert.equal(await textOf(page, "#rule-title"), "How tiers:4x1,4x1000 decides");
  await goTo(page, "Retention");
  assert.equal(await field(page, "Paste yours").inputValue(), "tiers:4x1,4x1000");
});

test("every screen takes tiers", async (t) => {
  const page = await explorer(t, "?policy=1m:1h,1h:2d");
  for (const name of ["Compare", "Lineages", "Take away", "Figure", "Try my data"]) await goTo(page, name);
  await page.locator("#summary-chart[aria-label*='tiers:60x1,48x60']").waitFor();
  assert.equal(await alerts(page), "");
});

import { catalogue, Policy } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";
import {
  explorer,
  field,
  goTo,
  inkOf,
  parameters,
  pixelsOf,
  plotArea,
  press,
  query,
  textOf,
  ACCENT,
} from "../support/browser.js";
import { eventually } from "../support/files.js";

test("a student finds a policy in the gallery, reads its rule, and learns why one rank stayed and another went", async (t) => {
  const page = await explorer(t);
  await goTo(page, "Gallery");
  assert.equal(await page.locator("#gallery .family button").count(), 2 * catalogue().length);
  assert.match(await textOf(page, "#from-paper"), /Moreno, Rodriguez Papa and Dolson, Algorithms for.*fr:512.*crpr:64/s);
  assert.match(await textOf(page, "#from-dripstone"), /recent:16\s+to 32,768/);
  assert.match(await textOf(page, "#from-downstream"), /steady:32.*hybrid:64/s);

  await press(page, "dpr:4");
  assert.equal(await query(page), "?policy=dpr:4&depth=1024");
  assert.match(await textOf(page, "#rule"), /1,024 ÷ 4 gives 256\. Keep its multiples/);
  assert.match(await textOf(page, "#parameters"), /fewest even parts/);
  const area = await plotArea(page, { policy: "dpr:4", depth: 1024 });
  await page.mouse.move(...area.at(0.25, 0.9));
  assert.match(await textOf(page, "#inspector"), /^Rank 256\s+Kept, because it is a multiple of 256.*dropped at depth 2,048/);
  await page.mouse.move(...area.at(64 / 1024, 0.4));
  assert.match(await textOf(page, "#inspector"), /^Rank 64\s+Dropped at depth 512, because it is no multiple of 128/);
  await field(page, "Depth").fill("100");
  await eventually(async () => assert.match(await textOf(page, "#rule"), /100 ÷ 4 gives 16\./));
});

test("the note can be dismissed for good", async (t) => {
  const page = await explorer(t);
  await press(page, "Got it");
  await page.reload();
  await page.locator("body:not(.starting)").waitFor();
  assert.equal(await page.locator("#note").isVisible(), false);
});

test("with an interval, the page speaks in time, and the note keeps off a crowded plot's magnified detail", async (t) => {
  const page = await explorer(t, "?policy=fr:6166");
  await field(page, "Interval").fill("10 s");
  await field(page, "Depth").fill("730 days");
  assert.equal(await query(page), "?policy=fr:6166&depth=6307200&every=10s");
  assert.equal(await textOf(page, "#headline"), "Keeps 1,024 of 6,307,200 observations in 2 years");
  assert.match(await textOf(page, "#facts"), /multiple of 6,166 \(17 h\).*No gap is wider than 17 h/s);
  assert.match(await page.locator("#drips").getAttribute("aria-label"), /after 2 years.*1 in 6,166/);
  assert.equal(await page.locator("#note").isVisible(), false);
  await goTo(page, "Compare");
  assert.match(await textOf(page, "#table"), /17 h/);
});

test("a zoom into empty space has a way back to the drips, at the same zoom", async (t) => {
  for (const view of ["ranks=800..900&depths=100..200", "ranks=10..20&depths=900..1000"]) {
    const page = await explorer(t, `?policy=rpr:4&depth=1000&${view}`);
    const width = async () =>
      (await parameters(page))
        .get("ranks")
        .split("..")
        .reduce((from, to) => to - from);
    const before = await width();
    await press(page, "Back to the drips");
    await page.locator("#lost").waitFor({ state: "hidden" });
    assert.equal(await width(), before);
    await page.locator("#plot").press(",");
    if (view.endsWith("1000")) assert.ok((await inkOf(page, "#drips", ACCENT)).count > 100);
  }
});

test("a slot policy shows its buffer, and says of an observation that it never stored it", async (t) => {
  const page = await explorer(t, "?policy=steady:8&depth=41");
  assert.match(await textOf(page, "#cursor .hint"), /rank 40 arrives, steady:8 does not store it/);
  await page.mouse.move(...(await plotArea(page, { policy: "steady:8", depth: 41 })).at(33.5 / 41, 33.5 / 41));
  assert.match(await textOf(page, "#inspector"), /^Rank 33\s+Never stored.*arrival 34, which is no multiple of the step, 8/);
  await goTo(page, "Slots");
  assert.match(await page.locator("#slots-chart").getAttribute("aria-label"), /steady:8/);
  await goTo(page, "Lineages");
  assert.match(await textOf(page, "#verdict"), /steady:8 may hold neither/);
});

test("six policies are compared, and fitted to one budget", async (t) => {
  const page = await explorer(t, "?policy=rpr:4&depth=1000000#compare");
  const chart = await pixelsOf(page, "#size-chart");
  assert.match(await textOf(page, "#table"), /^rpr:4\s+85\s+680 bytes\s+131,071\s+2\d\.?\d?%/);
  for (let added = 0; added < 5; added++) await press(page, "+ Compare another");
  assert.notEqual(await pixelsOf(page, "#size-chart"), chart);
  assert.equal(await page.getByText("+ Compare another").isVisible(), false);
  await field(page, "Room for").fill("50");
  await press(page, "Fit all to this room");
  const bounds = (await parameters(page)).getAll("policy").map((policy) => Policy.parse(policy).sizeBound(1e6));
  assert.ok(bounds.length === 6 && bounds.every((bound) => bound >= 32 && bound <= 50), String(bounds));
  await page.locator("#remove").click();
  assert.equal((await parameters(page)).getAll("policy").length, 5);
});

test("the charts give every policy's value under the pointer, and show gaps by logarithmic age", async (t) => {
  const policies = ["rpr:4", "dpr:8"].map(Policy.parse);
  const page = await explorer(t, "?policy=rpr:4&policy=dpr:8&depth=1e6#compare");
  const hover = async (chart) => {
    await page.locator(chart).hover();
    const [heading, ...rows] = (await textOf(page, ".readout:visible")).replaceAll(/(?<=\d),(?=\d)/g, "").split(/\s(?=[rd]pr:)/);
    return { heading, at: Number(/\d+/.exec(heading)), values: rows.map((row) => Number(/\s(\d+)/.exec(row)[1])) };
  };
  const gaps = await hover("#gaps-chart");
  assert.ok(gaps.heading.startsWith("At age") && gaps.at > 1000 && gaps.at < 20_000, gaps.heading);
  assert.deepEqual(
    gaps.values,
    policies.map((policy) => policy.gap(1e6 - gaps.at, 1e6)),
  );
  const sizes = await hover("#size-chart");
  assert.deepEqual(
    sizes.values,
    policies.map((policy) => policy.count(sizes.at)),
  );
  await page.getByLabel("By rank").check();
  assert.match((await hover("#gaps-chart")).heading, /^At rank 4\d{5}/);
});

test("two lineages show their bounds beside the truth", async (t) => {
  const page = await explorer(t, "?policy=fr:10&depth=100&bits=64#lineages");
  await field(page, "They split at").fill("26");
  await eventually(async () => assert.match(await textOf(page, "#verdict"), /has rank 25\..*from 20 to 29, which holds/));
  const before = await pixelsOf(page, "#columns");
  await field(page, "Bits per fingerprint").fill("1");
  assert.match(await textOf(page, "#verdict"), /too few fingerprints match/);
  assert.notEqual(await pixelsOf(page, "#columns"), before);
});

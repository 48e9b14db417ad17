import { Policy } from "dripstone";
import { layout } from "dripstone/plot";
import assert from "node:assert/strict";
import test from "node:test";
import { ACCENT, explorer, inkOf, parameters, press, textOf } from "../support/browser.js";
import { eventually } from "../support/files.js";

const ORANGE = [0xd5, 0x5e, 0x00];
const CHARTS = ["#gaps-chart", "#relative-gaps-chart", "#size-chart"];

test("it says which policy wins where, and pointing brings one line forward in every chart", async (t) => {
  const page = await explorer(t, "?policy=rpr:4&policy=fr:10000&depth=1e6#compare");
  assert.match(await textOf(page, "#winners"), /^rpr:4 is finer at ages up to [\d,]+; fr:10000 at ages over [\d,]+\.$/);
  const coloured = async () => {
    const counts = [];
    for (const color of [ACCENT, ORANGE]) for (const chart of CHARTS) counts.push((await inkOf(page, chart, color)).count);
    return counts.map((count) => Number(count > 0)).join("");
  };
  assert.equal(await coloured(), "111111");

  const { x, y, width, height } = await page.locator("#gaps-chart").boundingBox();
  const figure = { kind: "gaps", policy: ["rpr:4", "fr:10000"], depth: 1e6, axis: "age", log: true, envelope: true };
  const { charts, lines } = layout({ ...figure, legend: false, width: Math.round(width), height: Math.round(height) });
  await page.mouse.move(x + charts[0].left + 200, y + lines[1].rows[200] - 3);
  assert.equal(await coloured(), "000111");
  assert.match(await textOf(page, "#table .highlighted"), /^fr:10000/);
  await page.mouse.move(0, 0);
  assert.equal(await coloured(), "111111");
  await page.locator("#table tr").first().focus();
  assert.equal(await coloured(), "111000");
});

test("the words catch up with a depth that is dragged", async (t) => {
  const page = await explorer(t, "?policy=rpr:4&policy=dpr:8#compare");
  await page.locator("#depth [type=range]").evaluate(async (slider) => {
    for (const share of [0.5, 0.7, 0.9, 1]) {
      slider.valueAsNumber = share * slider.max;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      await new Promise(requestAnimationFrame);
    }
  });
  await eventually(async () => assert.equal(await textOf(page, "#table-caption"), "At depth 1 trillion"));
});

test("a retention is set beside recent and crpr in its own room, with what it forgets", async (t) => {
  const tiers = Policy.parse("tiers:600x1,2880x60");
  const page = await explorer(t, `?policy=${tiers}&every=1s&depth=1000#compare`);
  assert.match(await textOf(page, "#forgotten"), /will forget everything more than 2 days old/);
  await press(page, "Compare with recent and crpr in the same room");
  const shown = await parameters(page);
  assert.deepEqual(shown.getAll("policy"), [tiers.spelling, `recent:${tiers.sizeCap}`, `crpr:${tiers.sizeCap}`]);
  assert.match(await textOf(page, "#forgotten"), /forgets everything more than 2 days old/);
  const winners = await textOf(page, "#winners");
  assert.ok(winners.includes("1s:10m,1m:2d") && winners.includes("recent:"), winners);
  await page.locator("#gaps-chart").hover({ position: { x: 90, y: 60 } });
  assert.match(await textOf(page, ".readout:visible"), /days ago.*forgotten/s);
  await page.mouse.move(0, 0);
  await press(page, "Fit all to this room");
  assert.equal((await parameters(page)).get("policy"), tiers.spelling);
});

test("on a small laptop, a long retention leaves the table's last column in view", async (t) => {
  const address = "?policy=1h:1d,1d:30d,30d:360d&policy=recent:64#compare";
  const page = await explorer(t, address, { viewport: { width: 1280, height: 720 } });
  assert.equal(await page.locator(".tally .scroller").evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth), 0);
});

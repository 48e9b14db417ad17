import assert from "node:assert/strict";
import test from "node:test";
import { alerts, explorer, field, goTo, parameters, PHONE, pixelsOf, press, query, textOf } from "../support/browser.js";
import { eventually } from "../support/files.js";

test("the address holds the whole view, and one drag is one step back", async (t) => {
  const address =
    "?policy=rpr:2&policy=gsnr:3,3&depth=5000&selected=1&cursor=4000&ranks=100..4500&depths=200..4800&axis=age&gapAxis=rank&every=90min&speed=fast&theme=dark&bytes=4&room=60&horizon=1000&favor=even&families=paper&maxGap=99&maxRelativeGap=0.5&split=7&bits=3&seed=2";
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

test("each bad value is named with its reason, clear of the controls, and costs only itself", async (t) => {
  const page = await explorer(t, "?policy=crpr:64&policy=<img src=x>&depth=lots&ranks=9..3&bytes=0&every=0s&for=2y&cursor=99");
  const said = await alerts(page);
  for (const reason of [
    /policy=<img src=x> .*unknown policy "<img src=x>"/,
    /depth=lots .*whole number/,
    /ranks=9..3 from the address: the first rank must be less than the second/,
    /bytes=0 from the address: an observation takes at least 1 byte/,
    /every=0s .*from 1 ns to 100 years/,
    /for=2y .*needs an interval/,
  ])
    assert.match(said, reason);
  const [banner, menu] = [await page.locator("#problems").boundingBox(), await page.locator("#chips").boundingBox()];
  assert.ok(banner.y + banner.height <= menu.y);
  assert.match(await textOf(page, "#headline"), / of 99 observations/);
  await press(page, "Dismiss");
  await eventually(async () => (await alerts(page)) === "");
});

test("a policy that ends before the usual depth opens at its own", async (t) => {
  const page = await explorer(t, "?policy=recent:8");
  assert.deepEqual([await textOf(page, "#headline"), await alerts(page)], ["Keeps 8 of 128 observations", ""]);
});

test("a run of key presses is one step back, and the address catches up even if the browser refuses for a while", async (t) => {
  const init = () => {
    const replace = history.replaceState.bind(history);
    window.writes = 0;
    history.replaceState = (...given) => {
      if (++window.writes === 1) throw new DOMException("too many", "SecurityError");
      replace(...given);
    };
  };
  const page = await explorer(t, "?policy=rpr:4&depth=400", { init });
  const entries = await page.evaluate(() => history.length);
  await page.locator("#plot").evaluate((plot) => {
    for (let presses = 0; presses < 150; presses++) plot.dispatchEvent(new KeyboardEvent("keydown", { key: ",", bubbles: true }));
  });
  await eventually(async () => assert.equal((await parameters(page)).get("cursor"), "250"));
  assert.deepEqual(await page.evaluate(() => [history.length, window.writes]), [entries + 1, 2]);
  await page.goBack();
  await eventually(async () => assert.equal(await field(page, "Cursor").inputValue(), "400"));
});

test("an anchor opens its screen at the top, even on a phone", async (t) => {
  const page = await explorer(t, "#choose", PHONE);
  assert.equal(await page.evaluate(() => scrollY), 0);
});

test("each screen is a step in the history, and keeps the view", async (t) => {
  const page = await explorer(t, "?policy=dpr:4&depth=99");
  await goTo(page, "Compare");
  await goTo(page, "Choose");
  assert.match(page.url(), /\?policy=dpr:4&depth=99#choose$/);
  await page.goBack();
  await page.locator("#compare").waitFor();
  assert.equal(await page.locator("#choose").isVisible(), false);
});

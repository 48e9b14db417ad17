import { Policy } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";
import { explorer, parameters, PHONE, plotArea, press, textOf } from "../support/browser.js";
import { eventually } from "../support/files.js";

const windowOf = async (page, key = "ranks") => (await parameters(page)).get(key)?.split("..").map(Number) ?? [];
const spanOf = async (page) => (await windowOf(page))[1] - (await windowOf(page))[0];
const figure = { policy: "rpr:4", depth: 1000 };
const QUERY = "?policy=rpr:4&depth=1000";

test("pointing at a drip, tapping it or stepping to it gives its rank, its end and its gap", async (t) => {
  const expected =
    /^Rank 320\s+Dropped at depth 897, because its roundness is 64, so it lasts to age 9 × 64 = 576\.\s+At depth 80\d, the gap after it is 63 observations; the guarantee is 120 /;
  const page = await explorer(t, QUERY, { hasTouch: true });
  const area = await plotArea(page, figure);
  await page.mouse.move(...area.at(0.325, 0.801));
  assert.match(await textOf(page, "#inspector"), expected);
  await page.mouse.move(...area.at(0.45, 0.1));
  assert.equal(await textOf(page, "#inspector"), "");
  await page.touchscreen.tap(...area.at(0.325, 0.801));
  assert.match(await textOf(page, "#inspector"), expected);
  for (const key of ["Escape", "]", "]"]) await page.locator("#plot").press(key);
  assert.match(await textOf(page, "#inspector"), /^Rank 128\s+Kept, because .* dropped at depth 1,281/);
});

test("the wheel zooms from a trillion down to the very stratum under it, and there is a way back", async (t) => {
  const page = await explorer(t, "?policy=rpr:4&depth=1000000000000");
  const rank = Policy.parse("rpr:4").rankAt(2, 1e12);
  await page.mouse.move(...(await plotArea(page, figure)).at(rank / 1e12, 0.9));
  for (let turn = 0; turn < 18; turn++) await page.mouse.wheel(0, -500);
  await eventually(async () => assert.equal(await spanOf(page), 4));
  assert.ok((await windowOf(page))[0] <= rank && rank < (await windowOf(page))[1]);
  await press(page, "Show all");
  assert.deepEqual([await windowOf(page), await windowOf(page, "depths")], [[], []]);
});

test("a drag pans by exactly as far as it goes", async (t) => {
  const page = await explorer(t, `${QUERY}&ranks=400..500&depths=401..500`);
  const area = await plotArea(page, figure);
  await page.mouse.move(...area.at(0.6, 0.6));
  await page.mouse.down();
  await page.mouse.move(...area.at(0.3, 0.4), { steps: 9 });
  await page.mouse.up();
  assert.deepEqual(
    [await windowOf(page), await windowOf(page, "depths")],
    [
      [430, 530],
      [421, 520],
    ],
  );
});

test("a pinch zooms about its centre", async (t) => {
  const page = await explorer(t, QUERY, { hasTouch: true });
  const [area, session] = [await plotArea(page, figure), await page.context().newCDPSession(page)];
  const fingers = (apart) => [-1, 1].map((side) => area.at(0.5 + side * apart, 0.7)).map(([x, y]) => ({ x, y }));
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(0.1) });
  for (const apart of [0.2, 0.3, 0.4])
    await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(apart) });
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await eventually(async () =>
    assert.ok(Math.abs((await spanOf(page)) - 250) < 5 && Math.abs((await windowOf(page))[0] - 375) < 5, page.url()),
  );
});

test("keys zoom and pan, on either axis", async (t) => {
  const page = await explorer(t, QUERY);
  const type = async (...keys) => {
    for (const key of keys) await page.locator("#plot").press(key);
  };
  await type("+", "+", "ArrowLeft", "ArrowLeft");
  assert.ok((await spanOf(page)) === 250 && Math.abs((await windowOf(page))[0] - 625) <= 1, page.url());
  await type("0");
  await page.getByRole("radio", { name: "Log age" }).check();
  await type("+");
  // Half of the way from age 1 to age 1,001, in logarithms.
  assert.deepEqual(await windowOf(page), [969, 1000]);
  await type("-", "-", ",");
  assert.deepEqual([await windowOf(page), (await parameters(page)).get("cursor")], [[], "999"]);
});

test("on a phone, a swipe over the plot scrolls the page, and a drag of the cursor's line moves only the cursor", async (t) => {
  const page = await explorer(t, `${QUERY}&cursor=800`, PHONE);
  const [area, session] = [await plotArea(page, figure), await page.context().newCDPSession(page)];
  const swipe = async (from, to) => {
    const touch = (type, down) => {
      const [x, y] = area.at(0.3, down);
      return session.send("Input.dispatchTouchEvent", { type, touchPoints: type === "touchEnd" ? [] : [{ x, y }] });
    };
    await touch("touchStart", from);
    for (let step = 1; step <= 8; step++) await touch("touchMove", from + ((to - from) * step) / 8);
    await touch("touchEnd", to);
    return [Number((await parameters(page)).get("cursor")), await page.evaluate(() => scrollY)];
  };
  const [cursor, unscrolled] = await swipe(0.8, 0.3);
  assert.ok(Math.abs(cursor - 300) < 5 && unscrolled === 0, `${cursor}, ${unscrolled}`);
  const [unmoved, scrolled] = await swipe(0.9, 0.5);
  assert.ok(unmoved === cursor && scrolled > 30, `${unmoved}, ${scrolled}`);
});

test("a wheel that is scrolling the page does not zoom the plot as it passes", async (t) => {
  const page = await explorer(t, QUERY, { viewport: { width: 700, height: 600 } });
  await page.evaluate(() => scrollTo(0, 500));
  await page.mouse.move(300, 250);
  for (let turn = 0; turn < 8; turn++) {
    await page.mouse.wheel(0, -120);
    await page.waitForTimeout(250);
  }
  assert.deepEqual([await page.evaluate(() => scrollY), await windowOf(page)], [0, []]);
  await page.mouse.click(310, 350);
  await page.mouse.wheel(0, -120);
  await eventually(async () => (await spanOf(page)) < 1000);
});

test("with an interval, a drip's card counts from now", async (t) => {
  const page = await explorer(t, `${QUERY}&every=1h`);
  const area = await plotArea(page, { ...figure, every: "1h" });
  await page.mouse.move(...area.at(0.8325, 0.95));
  assert.match(
    await textOf(page, "#inspector"),
    /^7 days ago \(rank 832\)\s+Kept.* dropped in 17 days\.\s+2(\.\d)? days ago, the gap after it was 15 h/,
  );
  await page.mouse.move(...area.at(0.325, 0.801));
  assert.match(await textOf(page, "#inspector"), /^28 days ago \(rank 320\)\s+Dropped 4.3 days ago, because/);
});

test("on a phone, a drip's card goes at a second tap, at a tap elsewhere and at a scroll", async (t) => {
  const page = await explorer(t, QUERY, PHONE);
  const [area, session] = [await plotArea(page, figure), await page.context().newCDPSession(page)];
  const [x, y] = area.at(0.256, 0.9);
  const swipe = async () => {
    await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x, y: y - 60 }] });
    for (const up of [80, 100, 120])
      await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [{ x, y: y - up }] });
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };
  for (const lookAway of [() => page.touchscreen.tap(x, y), () => page.locator("#headline").tap(), swipe]) {
    await page.touchscreen.tap(x, y);
    assert.match(await textOf(page, "#inspector"), /^Rank 256/);
    await lookAway();
    await eventually(async () => assert.equal(await textOf(page, "#inspector"), ""));
  }
});

import axe from "axe-core";
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import test from "node:test";
import { ACCENT, explorer, frames, goTo, inkOf, PHONE, textOf, visit } from "../support/browser.js";
import { eventually, root } from "../support/files.js";

const SCREENS = ["Drip plot", "Gallery", "Compare", "Retention", "Lineages", "Take away", "Choose", "Try my data", "Figure"];
const AWKWARD = "?policy=crpr:64&policy=fr:100000000000&depth=999999999988&ranks=0..9&every=90min&memory=4100";

async function forEachScreen(page, check) {
  for (const name of SCREENS) {
    await goTo(page, name);
    if (name === "Try my data") await page.locator("#summary-chart[aria-label]").waitFor();
    await check(name);
  }
}

const cornerOf = (page, id) =>
  page.evaluate((id) => document.getElementById(id).getContext("2d").getImageData(0, 0, 1, 1).data[0], id);

for (const [width, height, colorScheme, address, mostScreens] of [
  [360, 740, "dark", `${AWKWARD}&bits=0`, 3],
  [390, 844, "light", "", 2.1],
  [1440, 900, "dark", AWKWARD, 1.05],
  [3840, 2160, "light", "", 1.05],
]) {
  test(`at ${width} pixels, ${colorScheme}: each screen is short, has no axe violation, and clips nothing`, async (t) => {
    const page = await explorer(t, address, { viewport: { width, height }, colorScheme });
    assert.equal((await cornerOf(page, "drips")) < 128, colorScheme === "dark");
    await page.evaluate(axe.source);
    await forEachScreen(page, async (name) => {
      const { violations } = await page.evaluate(() => window.axe.run());
      assert.deepEqual(
        violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`)),
        [],
        name,
      );
      const { wide, high, clipped } = await page.evaluate(() => ({
        wide: document.documentElement.scrollWidth,
        high: document.documentElement.scrollHeight,
        clipped: [...document.querySelectorAll("h2, p, figcaption, dd, input[type=text]")]
          .filter((part) => part.scrollWidth > part.clientWidth + 1)
          .map((part) => part.value ?? part.textContent),
      }));
      assert.deepEqual([wide, clipped], [width, []], name);
      // Lineages alone goes on below its first screen, with a pair of trees for each policy and then two columns.
      const extraScreens = (await page.locator("#trees figure:visible").count()) / 2;
      assert.ok(high <= (mostScreens + extraScreens) * height, `${name} is ${high} pixels long`);
    });
  });
}

test("a phone is told to tap and pinch, reads a long depth exactly, and keeps the policy in view over its data", async (t) => {
  const page = await explorer(t, "?policy=recent:64&depth=999999999988", PHONE);
  assert.equal(await textOf(page, "#headline"), "Keeps 64 of 999,999,999,988 observations");
  assert.match(await textOf(page, "#note"), /Tap a drip/);
  assert.doesNotMatch(await textOf(page, "#note"), /Point|scroll/);
  await goTo(page, "Try my data");
  await page.locator("#summary-account").scrollIntoViewIfNeeded();
  const { y } = await page.getByLabel("Policy", { exact: true }).boundingBox();
  assert.ok(y >= 0 && y < PHONE.viewport.height);
});

test("the Tab key reaches every control of every screen", async (t) => {
  const page = await explorer(t);
  await forEachScreen(page, async (name) => {
    const total = await page.evaluate(() => {
      const controls = document.querySelectorAll(
        "a, button, select, summary, textarea, [tabindex='0'], input:not([type=radio]), input:checked",
      );
      window.unvisited = new Set([...controls].filter((control) => control.checkVisibility()));
      addEventListener("focusin", ({ target }) => window.unvisited.delete(target));
      const total = window.unvisited.size;
      document.querySelector("a").focus();
      window.unvisited.delete(document.activeElement);
      return total;
    });
    for (let presses = 1; presses < total; presses++) await page.keyboard.press("Tab");
    assert.deepEqual(await page.evaluate(() => [...window.unvisited].map((control) => control.outerHTML)), [], name);
  });
});

test("in forced colours, the swatches, the selected chip and matching fingerprints still show", async (t) => {
  const page = await explorer(t, "?policy=rpr:4&policy=dpr:4#lineages", { forcedColors: "active" });
  const styles = (selector, key) =>
    page.locator(selector).evaluateAll((all, key) => all.map((one) => getComputedStyle(one)[key]), key);
  assert.deepEqual(await styles("#chips .swatch:visible", "backgroundColor"), ["rgb(0, 102, 184)", "rgb(213, 94, 0)"]);
  assert.deepEqual(await styles("#chips [aria-pressed]:visible", "outlineStyle"), ["solid", "none"]);
  assert.ok((await inkOf(page, "#columns", ACCENT)).count > 10_000);
});

test("a dark page prints light, and its plot keeps its shape", async (t) => {
  const page = await explorer(t, "?theme=dark");
  await page.evaluate(() => {
    const canvas = document.getElementById("drips");
    addEventListener("beforeprint", () => (window.printed = canvas.getContext("2d").getImageData(0, 0, 1, 1).data[0]));
  });
  await page.pdf();
  assert.deepEqual([await page.evaluate(() => window.printed), (await cornerOf(page, "drips")) < 128], [255, true]);

  const shape = () => page.locator("#drips").evaluate(({ clientWidth, clientHeight }) => clientWidth / clientHeight);
  const onScreen = await shape();
  await page.emulateMedia({ media: "print" });
  await page.setViewportSize({ width: 720, height: 1000 });
  await frames(page);
  assert.ok(Math.abs((await shape()) / onScreen - 1) < 0.02);
  assert.equal(await page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor), "rgb(255, 255, 255)");
});

test("without WebAssembly, the page says so", async (t) => {
  const page = await explorer(t, "", { init: () => delete window.WebAssembly });
  assert.match(await textOf(page, "#failure"), /could not load WebAssembly/);
});

test("npm start serves a working explorer", async (t) => {
  const server = spawn(process.execPath, ["scripts/run.js", "start"], { cwd: root });
  t.after(() => server.kill());
  let printed = "";
  server.stdout.on("data", (text) => (printed += text));
  await eventually(() => assert.match(printed, /http:/));
  const page = await visit(t, `${/http:\S+/.exec(printed)[0]}?policy=rpr:4&depth=1e6`);
  await page.getByText("Keeps 85 of 1,000,000 observations").waitFor();
  await goTo(page, "Try my data");
  await page.locator("#summary-chart[aria-label]").waitFor();
});

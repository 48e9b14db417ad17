import axe from "axe-core";
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import test from "node:test";
import { explorer, frames, press, textOf, visit } from "../support/browser.js";
import { eventually, root } from "../support/files.js";

for (const [width, height, colorScheme] of [
  [360, 740, "light"],
  [360, 740, "dark"],
  [1366, 768, "dark"],
  [3840, 2160, "light"],
]) {
  test(`at ${width} pixels, ${colorScheme}: no axe violation and nothing too wide`, async (t) => {
    const page = await explorer(
      t,
      colorScheme === "dark" ? "?policy=crpr:64&policy=fr:100000000000&depth=999999999999&ranks=0..9&bits=0" : "",
      { viewport: { width, height }, colorScheme },
    );
    await press(page, "Seasons");
    await page.locator("#series").waitFor();
    await page.evaluate(() => scrollTo(0, 0));
    await frames(page);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run());
    assert.deepEqual(
      violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`)),
      [],
    );
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    const corner = await page.evaluate(() => document.getElementById("drips").getContext("2d").getImageData(0, 0, 1, 1).data[0]);
    assert.equal(corner < 128, colorScheme === "dark");
  });
}

test("the Tab key reaches every control", async (t) => {
  const page = await explorer(t);
  const total = await page.evaluate(() => {
    const controls = [
      ...document.querySelectorAll("a, button, select, textarea, [tabindex], input:not([type=radio]), input:checked"),
    ];
    window.unvisited = new Set(controls.filter((control) => control.checkVisibility()));
    addEventListener("focusin", ({ target }) => window.unvisited.delete(target));
    return window.unvisited.size;
  });
  for (let presses = 0; presses < total; presses++) await page.keyboard.press("Tab");
  assert.deepEqual(await page.evaluate(() => [...window.unvisited].map((control) => control.outerHTML)), []);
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
  await press(page, "Seasons");
  await page.locator("#series").waitFor();
});

import { catalogue, Series } from "dripstone";
import { figureSchema } from "dripstone/plot";
import assert from "node:assert/strict";
import test from "node:test";
import { frames, serve, visit } from "../support/browser.js";
import { assertShows } from "../support/element.js";
import { eventually, project, sample, write } from "../support/files.js";

const SCRIPT = '<script src="node_modules/dripstone/dist/drip-plot.js"></script>';
const MODULE = '<script type="module" src="node_modules/dripstone/dist/element.js"></script>';

const folder = project();
const site = await serve(folder);

async function open(t, html, options) {
  write(folder, { "index.html": `<!doctype html>${html}` });
  const page = await visit(t, site, options);
  return { page, plot: page.locator("drip-plot").first() };
}

const assign = (plot, properties) => plot.evaluate((element, properties) => void Object.assign(element, properties), properties);
const read = (plot, ...names) => plot.evaluate((element, names) => names.map((name) => element[name]), names);
const errorOf = (plot) => plot.locator("[part=error]").textContent();
const policed = (policy) => `<meta http-equiv="Content-Security-Policy" content="${policy}">`;

test("it follows its attributes, its sliders and its width", async (t) => {
  const { page, plot } = await open(
    t,
    `${MODULE}<div style="width: 500px"><drip-plot id="a" policy="rpr:4" depth="1024" controls></drip-plot></div>
    <drip-plot id="b" policy="dpr:4 gsnr:3,3" depth="1e9" kind="size" log x-label="<b>" controls="false"></drip-plot>`,
  );
  const title = (id) => page.locator(`#${id} title`).textContent();
  assert.deepEqual(
    [await title("a"), await title("b")],
    ["Drip plot of rpr:4 at depth 1,024", "Size of dpr:4, gsnr:3,3 at depth 1 billion"],
  );
  assert.equal(await page.locator("#b input, #b b").count(), 0);
  await plot.locator("input").last().press("End");
  await page.getByLabel("rpr resolution").press("Home");
  assert.equal(await title("a"), "Drip plot of rpr:0 at depth 1 trillion");
  await plot.evaluate((element) => (element.parentNode.style.width = "300px"));
  await eventually(async () => (await plot.locator("svg").getAttribute("width")) === "300");
  await plot.evaluate((element) => element.setAttribute("depth", "0"));
  assert.equal(await errorOf(plot), "");
  await plot.evaluate((element) => element.setAttribute("policy", "crpr:5"));
  await frames(page);
  assert.match(await errorOf(plot), /at least 8/);
  assert.match(await title("a"), /rpr:0/);
});

test("every kind is drawn as the browser would parse it, and users' text stays text", async (t) => {
  const { plot } = await open(t, `${MODULE}<drip-plot width="600"></drip-plot>`);
  const title = '</title><style>a</style><img src=x> &amp; "é" /> $&';
  for (const kind of figureSchema().properties.kind.enum) {
    const none = { series: undefined, tree: undefined, policy: undefined, depth: undefined };
    const data = ["series", "tree"].includes(kind)
      ? { [kind]: JSON.parse(sample(`${kind}-v1.json`)) }
      : { policy: "tilted:16", depth: 5000 };
    const figure = { ...none, ...data, kind, title, theme: "auto", width: 600 };
    await assign(plot, figure);
    await assertShows(plot, figure);
  }
});

test("every key has a property, and the last of it and its attribute to be set wins", async (t) => {
  const { plot } = await open(t, `${MODULE}<drip-plot policy="rpr:4" depth="10k" ranks="0..2k" strip width="600"></drip-plot>`);
  const names = Object.keys(figureSchema().properties).map((key) => (key === "style" ? "dripStyle" : key));
  const clashes = (element, names) => names.filter((name) => !(name in element) || name in HTMLElement.prototype);
  assert.deepEqual(await plot.evaluate(clashes, names), ["title"]);
  assert.deepEqual(await read(plot, "policy", "depth", "ranks", "strip", "legend", "controls"), [
    ["rpr:4"],
    10_000,
    [0, 2000],
    true,
    undefined,
    false,
  ]);

  const base = { policy: "rpr:4", depth: 10_000, width: 600 };
  await assign(plot, { ranks: [5, 50], strip: null, legend: false, dripStyle: "paper", every: 250 });
  await assertShows(plot, { ...base, ranks: [5, 50], legend: false, style: "paper", every: 250 });
  await plot.evaluate((element) => {
    element.setAttribute("ranks", "7..70");
    for (const name of ["legend", "drip-style", "every"]) element.removeAttribute(name);
  });
  await assertShows(plot, { ...base, ranks: [7, 70] });

  for (const [depth, fault] of [
    [NaN, /depth must be a finite number, got NaN/],
    ["many", /depth must be a whole number/],
  ]) {
    await assign(plot, { depth });
    assert.match(await errorOf(plot), fault);
    assert.deepEqual(await read(plot, "depth"), [depth]);
  }
});

test("it takes a Series, even before it is defined, and draws it again when given it again", async (t) => {
  const early = `<script>const plot = document.querySelector("drip-plot"); plot.series = ${sample("series-v1.json")}; plot.legend = false;</script>`;
  const { plot } = await open(t, `<drip-plot width="600" controls></drip-plot>${early}${SCRIPT}`);
  const figure = { kind: "series", legend: false, width: 600 };
  await assertShows(plot, { ...figure, series: JSON.parse(sample("series-v1.json")) });
  assert.equal(await plot.locator("input").count(), 0);

  const series = new Series("recent:20");
  await plot.evaluate((element) => void (element.series = new window.Dripstone.Series("recent:20")));
  for (const value of [4, 7]) {
    series.add(value);
    await plot.evaluate((element, value) => {
      const { series } = element;
      series.add(value);
      element.series = series;
    }, value);
    await assertShows(plot, { ...figure, series });
  }
});

test("while it is live, it follows its series by itself", async (t) => {
  const { page, plot } = await open(t, `<drip-plot width="600" labels="a|b" value-axis="log" live></drip-plot>${SCRIPT}`);
  await page.clock.install();
  const series = [new Series("recent:20"), new Series("recent:30")];
  await plot.evaluate(
    (element) => (element.series = ["recent:20", "recent:30"].map((policy) => new window.Dripstone.Series(policy))),
  );
  const add = async (value) => {
    await plot.evaluate((element, value) => void element.series[1].add(value), value);
    await page.clock.runFor(300);
  };
  const figure = { kind: "series", series, labels: ["a", "b"], valueAxis: "log", width: 600 };
  for (const value of [4, 70]) {
    series[1].add(value);
    await add(value);
    await assertShows(plot, figure);
  }
  const drawn = await plot.locator("svg").elementHandle();
  await page.clock.runFor(1000);
  assert.ok(await drawn.evaluate((svg) => svg.isConnected), "a series that stands still is not drawn again");
  await assign(plot, { live: false });
  await add(9);
  await assertShows(plot, figure);
});

test("a retention stays one under the sliders", async (t) => {
  const { page, plot } = await open(
    t,
    `${MODULE}<drip-plot policy="rpr:4 1s:10m, 1m:2d" depth="1e6" width="600" controls></drip-plot>`,
  );
  await assertShows(plot, { policy: ["rpr:4", "1s:10m,1m:2d"], depth: 1e6, width: 600 });
  await page.getByLabel("rpr resolution").press("Home");
  await page.getByLabel(/^tiers/).press("End");
  assert.deepEqual([await plot.getAttribute("policy"), await errorOf(plot)], ["rpr:0 1s:1024s,1m:2d", ""]);
});

test("a depth limit is shown, and holds the depth down only while it must", async (t) => {
  const { page, plot } = await open(t, `${MODULE}<drip-plot policy="recent:20" depth="1000" controls></drip-plot>`);
  const [room, depth, limits] = [page.getByLabel("recent room"), plot.locator("input").last(), plot.locator("[part=limits]")];
  assert.equal(await limits.textContent(), "recent:20 is defined up to depth 524,288.");
  await depth.press("End");
  await room.press("ArrowLeft");
  assert.deepEqual(await read(plot, "policy", "depth"), [["recent:19"], 2 ** 18]);
  await room.press("Home");
  await room.press("End");
  assert.deepEqual([...(await read(plot, "depth")), await limits.textContent(), await errorOf(plot)], [2 ** 19, "", ""]);
  for (const [policy, isLimited] of [
    ["recent:53", true],
    ["recent:54", false],
  ]) {
    await assign(plot, { policy });
    assert.equal((await limits.textContent()) !== "", isLimited);
  }

  await assign(plot, { policy: "recent:10", depth: 1024 });
  assert.match(await errorOf(plot), /512/);
  await depth.press("ArrowLeft");
  assert.equal(await errorOf(plot), "");
});

test("no slider ends in an error, in any family, and an arrow key always moves one", async (t) => {
  const { plot } = await open(t, `${MODULE}<drip-plot width="200" controls></drip-plot>`);
  for (const { examples } of catalogue()) {
    await assign(plot, { policy: examples[1], depth: 100 });
    for (const slider of await plot.locator("input").all()) {
      const values = new Set();
      for (const key of ["End", "Home", "ArrowRight"]) {
        await slider.press(key);
        assert.equal(await errorOf(plot), "", `${examples[1]}, ${key}`);
        values.add(await slider.getAttribute("aria-valuetext"));
      }
      assert.ok(values.size >= 2, examples[1]);
    }
  }
  for (const [policy, next] of [
    ["rpr:0", "rpr:1"],
    ["steady:16", "steady:32"],
  ]) {
    await assign(plot, { policy });
    await plot.locator("input").first().press("ArrowRight");
    assert.deepEqual(await read(plot, "policy"), [[next]]);
  }

  // The depth may not pass above a cursor.
  await assign(plot, { policy: "rpr:4", depth: 1e6, cursor: 5000 });
  await plot.locator("input").last().press("Home");
  const [depth] = await read(plot, "depth");
  assert.ok(depth >= 5000 && depth < 5200, String(depth));
  assert.equal(await errorOf(plot), "");
});

test("the auto theme follows the reader, under a strict policy and Trusted Types", async (t) => {
  const strict = policed(
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; require-trusted-types-for 'script'; trusted-types 'none'",
  );
  const init = () => addEventListener("securitypolicyviolation", (event) => reportError(new Error(event.violatedDirective)));
  const { page, plot } = await open(
    t,
    `${strict}${MODULE}<drip-plot policy="rpr:4" depth="99" theme="auto" controls></drip-plot>`,
    { init },
  );
  const styleOf = (selector, name) =>
    plot
      .locator(selector)
      .first()
      .evaluate((node, name) => getComputedStyle(node)[name], name);
  for (const [colorScheme, fill] of [
    ["light", "rgb(255, 255, 255)"],
    ["dark", "rgb(18, 23, 30)"],
  ]) {
    await page.emulateMedia({ colorScheme });
    assert.equal(await styleOf("path", "fill"), fill);
  }
  assert.equal(await styleOf("label", "display"), "grid");
});

test("a policy that forbids WebAssembly is named, with its remedy", async (t) => {
  const { plot } = await open(t, `${policed("default-src 'self'")}${SCRIPT}<drip-plot policy="rpr:4" depth="99"></drip-plot>`);
  assert.match(await errorOf(plot), /Content Security Policy, add 'wasm-unsafe-eval' to its script-src/);
});

test("it keeps its style when it moves to another document", async (t) => {
  const { plot } = await open(t, `${MODULE}<drip-plot policy="rpr:4" depth="99" controls></drip-plot><iframe></iframe>`);
  const display = await plot.evaluate((element) => {
    const { contentDocument, contentWindow } = document.querySelector("iframe");
    contentDocument.body.append(element);
    return contentWindow.getComputedStyle(element).display;
  });
  assert.equal(display, "block");
});

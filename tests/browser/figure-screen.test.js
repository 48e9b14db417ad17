import { figureSchema, layout, toSvg } from "dripstone/plot";
import { Series } from "dripstone";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { inflateSync } from "node:zlib";
import { alerts, downloaded, explorer, field, frames, goTo, press, query, serve, textOf, visit } from "../support/browser.js";
import { eventually, output, project, range, write } from "../support/files.js";

const TITLE = `-It's "$(a)" <b> & [1] #2 50% \\ é`;

/** The text of the image in the preview. */
async function previewed(page) {
  await frames(page);
  return page.locator("#figure-preview").evaluate(async ({ src }) => (await fetch(src)).text());
}

async function assertShows(page, figure) {
  const [shown, wanted] = [await previewed(page), toSvg(figure)];
  assert.equal(await alerts(page), "");
  assert.ok(shown === wanted, `${await query(page)} is not ${JSON.stringify(figure).slice(0, 300)}`);
}

async function codeIn(page, language) {
  await page.getByRole("radio", { name: language, exact: true }).check();
  await frames(page);
  return page.locator("#figure-code pre").textContent();
}

async function pickFormat(page, name) {
  await page.getByRole("radio", { name, exact: true }).check();
  await frames(page);
}

/** What the page's command writes, in a folder that has the package. */
async function commanded(page, cwd, file) {
  output("sh", ["-ec", (await codeIn(page, "Command")).replace("npx ", "node_modules/.bin/")], { cwd });
  return readFileSync(join(cwd, file));
}

test("the preview, the download, the address and each kind of code are one figure, byte for byte", async (t) => {
  const page = await explorer(t, "?policy=gsnr:3,3&policy=crpr:20&depth=5000&ranks=10..4500&every=10s#figure");
  await field(page, "Title").fill(TITLE);
  await field(page, "Width").fill("1,000");
  await page.getByLabel("Theme", { exact: true }).selectOption("Dark");
  await page.getByLabel("Style", { exact: true }).selectOption("Paper");
  await page.getByText("More settings").click();
  await field(page, "Names").fill("one, two|it's");
  await page.getByLabel("Legend", { exact: true }).uncheck();
  const figure = {
    ...{ policy: ["gsnr:3,3", "crpr:20"], depth: 5000, ranks: [10, 4500], every: "10s", strip: true, switches: true },
    ...{ title: TITLE, width: 1000, theme: "dark", style: "paper", labels: ["one, two", "it's"], legend: false },
  };
  await assertShows(page, figure);
  const svg = await downloaded(page, "Download");
  assert.ok(String(svg) === toSvg(figure));

  const cwd = project({
    "copied.mjs": await codeIn(page, "JavaScript"),
    "list/figures.json": `[${await codeIn(page, "Figure list")}]`,
    "index.html": `<meta charset="utf-8">${await codeIn(page, "<drip-plot>")}`,
  });
  assert.ok(svg.equals(await commanded(page, cwd, "figure.svg")));
  write(cwd, { "figure.svg": "" });
  output(process.execPath, ["copied.mjs"], { cwd });
  output("node_modules/.bin/dripstone", ["figures", "list/figures.json"], { cwd });
  for (const file of ["figure.svg", "list/figure.svg"]) assert.ok(svg.equals(readFileSync(join(cwd, file))), file);

  const embedded = await visit(t, await serve(cwd));
  const marks = await embedded.locator("drip-plot svg").evaluate((shown, text) => {
    const marksOf = (svg) => [...svg.querySelectorAll("title, desc, path, text")].map((mark) => mark.outerHTML).join();
    return [shown, document.importNode(new DOMParser().parseFromString(text, "image/svg+xml").documentElement, true)].map(
      marksOf,
    );
  }, String(svg));
  assert.ok(marks[0] === marks[1]);

  const [, alt] = /^!\[((?:\\.|[^\\[\]<])*)\]\(figure\.svg\)\n$/.exec(await codeIn(page, "Markdown"));
  assert.equal(alt.replace(/\\(.)/g, "$1"), `${TITLE}. ${layout(figure).description}`);

  await query(page);
  await page.reload();
  await page.locator("#figure-preview").waitFor();
  await assertShows(page, figure);
});

test("PNG, PDF and GIF are the command's, their encoders load only when asked for, and a GIF shows progress", async (t) => {
  const page = await explorer(t, "?figure.policy=rpr:2&figure.depth=40&figure.width=200&figure.frames=6#figure");
  const loaded = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  assert.doesNotMatch(loaded.join(), /encoder|raster|pdf|\.wasm|\.ttf/);
  const cwd = project();

  await pickFormat(page, "PNG");
  await page.getByLabel("Resolution").selectOption("300 dpi");
  const png = await downloaded(page, "Download");
  assert.equal(png.readUInt32BE(16), 625);
  assert.match(await textOf(page, "#figure-size"), new RegExp(`^625 × ${png.readUInt32BE(20)} pixels: 300 dpi`));
  assert.ok(png.equals(await commanded(page, cwd, "figure.png")));

  await pickFormat(page, "GIF");
  await page.locator("#figure-progress").evaluate((bar) => {
    window.steps = [];
    new MutationObserver(() => window.steps.push(bar.value)).observe(bar, { attributeFilter: ["value"] });
  });
  assert.ok((await downloaded(page, "Download")).equals(await commanded(page, cwd, "figure.gif")));
  assert.deepEqual(
    (await page.evaluate(() => window.steps)).filter(Boolean),
    range(6, 1).map((frame) => frame / 6),
  );

  // Node and the browser deflate differently, so the PDFs agree in all but their streams.
  await field(page, "Title").fill("漢");
  await pickFormat(page, "PDF");
  const pdf = await downloaded(page, "Download");
  assert.match(await textOf(page, "#figure-status"), /Saved figure.pdf. The font Arimo has no 漢/);
  const streamsOf = (file) =>
    [...file.toString("latin1").matchAll(/\nstream\n(.*?)\nendstream/gs)].map(([, bytes]) =>
      inflateSync(Buffer.from(bytes, "latin1")),
    );
  assert.ok(streamsOf(pdf).length > 2);
  assert.deepEqual(streamsOf(pdf), streamsOf(await commanded(page, cwd, "figure.pdf")));
});

test("every kind has a labelled control for each key that the schema gives it, and no other", async (t) => {
  const page = await explorer(t, "?policy=steady:8&depth=50#figure");
  await page.getByText("More settings").click();
  const { properties, allOf } = figureSchema();
  for (const rule of allOf) {
    const kind = rule.if.properties.kind.const;
    await page.getByLabel("Kind", { exact: true }).selectOption(kind);
    await frames(page);
    const labels = await page
      .locator("#figure-panel label")
      .evaluateAll((all) => all.map((label) => label.control && label.textContent));
    const keys = Object.keys(rule.then.properties).filter((key) => key !== "version");
    assert.deepEqual(
      labels,
      keys.map((key) => properties[key].title),
      kind,
    );
    if (keys.includes("depth")) await assertShows(page, { kind, policy: "steady:8", depth: 50, strip: true });
    else assert.match(await alerts(page), /draws your own data/);
  }
});

test("presets set the size, the colours and the format", async (t) => {
  const page = await explorer(t, "#figure");
  const subject = { policy: "rpr:4", depth: 400, strip: true };
  for (const [preset, figure, size] of [
    ["Slide", { ...subject, width: 640, height: 360 }, /^1,920 × 1,080 pixels/],
    ["Paper column", { ...subject, width: 336, theme: "print" }, /^A page of 3.5 × /],
    ["Full width", { ...subject, width: 672, theme: "print" }, /^A page of 7 × /],
    ["README", { ...subject, width: 800, theme: "auto" }, /light and dark/],
    ["The paper’s Figure 1", { kind: "overview", style: "paper" }, /^960 × /],
  ]) {
    await press(page, preset);
    await assertShows(page, figure);
    assert.match(await textOf(page, "#figure-size"), size);
  }
  await page.getByLabel("Kind", { exact: true }).selectOption("size");
  await assertShows(page, { kind: "size", policy: "rpr:4", depth: 400, style: "paper" });
});

test("pasted JSON is opened, and what cannot be drawn is explained and cannot be downloaded", async (t) => {
  const page = await explorer(t, "?figure.colour=red&figure.policy=rpr:1&figure.depth=9&figure.cursor=10#figure");
  assert.match(await alerts(page), /Left out figure.colour=red.*Cursor must be at most the depth, 9/s);
  assert.equal(await page.locator("#figure-download").getAttribute("aria-disabled"), "true");
  await press(page, "Dismiss");

  await page.getByText("Paste a figure’s JSON").click();
  const figure = { kind: "gaps", policy: ["dpr:2", "gsnr:2,3"], depth: 1e9, every: 0.5, log: false, xLabel: "", version: 1 };
  for (const json of [`${JSON.stringify(figure)},`, JSON.stringify({ version: 1, figures: [figure, {}] })]) {
    await press(page, "Slide");
    await field(page, "A figure’s JSON").fill(json);
    await assertShows(page, figure);
  }
  for (const [json, reason] of [
    ["{ policy", /not JSON/],
    ['{ "policy": "rpr:4", "depth": 9, "tittle": "" }', /did you mean "title"/],
    ['{ "policy": "rpr:4", "depth": 9, "labels": "a|b" }', /cannot hold “\|”/],
    ["null", /object/],
  ]) {
    await field(page, "A figure’s JSON").fill(json);
    assert.match(await textOf(page, "#figure-json-status"), reason);
    await assertShows(page, figure);
  }
});

test("a series is opened from its file, stays out of the address, and is saved for the command", async (t) => {
  const series = new Series("recent:20", { every: "1h" });
  for (const hour of range(300)) series.add(123_456 + (hour % 24), hour * 3_600_000);
  const page = await explorer(t, "?figure.kind=series&figure.title=Mine#figure");
  const file = { name: "mine.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(series)) };
  await page.locator("#figure-common [type=file]").first().setInputFiles(file);
  await eventually(() => assertShows(page, { kind: "series", title: "Mine", series }));
  assert.doesNotMatch(await query(page), /123|recent/);
  const cwd = project({ "series.json": await downloaded(page, "Save the series, for the code to read") });
  assert.ok((await downloaded(page, "Download")).equals(await commanded(page, cwd, "figure.svg")));
  await pickFormat(page, "GIF");
  assert.match(await alerts(page), /makes no GIF/);
});

test("every chart leads here, and so does the masthead, from the chart in view", async (t) => {
  const page = await explorer(t, "?policy=steady:8&policy=rpr:2&depth=90");
  for (const screen of ["understand", "slots", "compare", "take-away", "choose", "data"]) {
    await page.evaluate((screen) => (location.hash = screen), screen);
    const charts = page.locator("canvas[aria-label]:visible:has(~ .figure-link)");
    await charts.first().waitFor();
    await frames(page);
    assert.equal(await charts.count(), await page.locator("canvas:visible").count(), screen);
    for (const chart of await charts.all()) {
      const [title] = (await chart.getAttribute("aria-label")).split(". ");
      await chart.locator("~ .figure-link").click();
      assert.equal((await page.locator("#figure-preview").getAttribute("alt")).split(". ")[0], title);
      await page.goBack();
      await frames(page);
    }
  }

  await page.goto(page.url().replace(/\?.*/, "?policy=steady:8&depth=90#slots"));
  await page.locator("#slots .figure-link").waitFor();
  await goTo(page, "Figure");
  await field(page, "Title").fill("Kept");
  await goTo(page, "Understand");
  assert.doesNotMatch(await query(page), /figure/);
  await goTo(page, "Slots");
  await goTo(page, "Figure");
  assert.match(await query(page), /figure\.kind=slots.*figure\.title=Kept/);
});

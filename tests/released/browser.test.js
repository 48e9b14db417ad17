import { layout, toSvg } from "dripstone/plot";
import assert from "node:assert/strict";
import { join } from "node:path";
import test from "node:test";
import { serve, visit } from "../support/browser.js";
import { eventually, project, root } from "../support/files.js";
import { asText, BASE, dashed, KEYS } from "./figures.js";

const site = await serve(join(root, "dist/explorer"));
const page = '<!doctype html><script type="module" src="node_modules/dripstone/dist/element.js"></script><body>';

const ADDRESS = {
  selected: "1",
  depth: "5000",
  cursor: "3000",
  ranks: "100..4000",
  depths: "200..4500",
  axis: "age",
  speed: "slow",
  theme: "dark",
  bytes: "4",
  room: "321",
  horizon: "654321",
  favor: "even",
  maxGap: "98765",
  maxRelativeGap: "0.75",
  split: "1234",
  bits: "16",
  seed: "77",
};

test("the element takes every attribute, and has its parts", async (t) => {
  const tab = await visit(t, await serve(project({ "index.html": page })));
  const shown = async (attributes, expected) => {
    const element = document.createElement("drip-plot");
    for (const [name, value] of attributes) element.setAttribute(name, value);
    document.body.replaceChildren(element);
    await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
    const part = (name) => element.shadowRoot.querySelector(`[part~=${name}]`);
    const marks = (svg) => [...svg.querySelectorAll("title, desc, path, text")].map((mark) => mark.outerHTML).join();
    const wanted = document.importNode(new DOMParser().parseFromString(expected, "image/svg+xml").documentElement, true);
    return [marks(part("figure")) === marks(wanted), part("error").textContent, part("controls").querySelector("input") !== null];
  };
  for (const [key, value, more] of KEYS) {
    const figure = { ...BASE, ...more, [key]: value };
    const attributes = Object.entries(figure).map(([key, value]) => [
      key === "style" ? "drip-style" : dashed(key),
      asText(key, value),
    ]);
    const given = JSON.stringify([[...attributes, ["controls", ""], ["version", "1"]], toSvg(figure)]);
    assert.deepEqual(await tab.evaluate(`(${shown})(...${given})`), [true, "", true], key);
  }
});

test("draw sizes a canvas", async (t) => {
  const tab = await visit(t, await serve(project({ "index.html": page })));
  const drawn = await tab.evaluate(async (figure) => {
    const { draw } = await import("./node_modules/dripstone/dist/plot.js");
    const canvas = new OffscreenCanvas(10, 10);
    return [draw(canvas, figure, { pixelRatio: 2 }).width, canvas.width];
  }, BASE);
  assert.deepEqual(drawn, [640, 1280]);
});

test("the explorer reads every parameter of its address, and writes each back", async (t) => {
  const tab = await visit(t, `${site}?policy=rpr:4&policy=crpr:64&${new URLSearchParams(ADDRESS)}&v=1`);
  const { title } = layout({ policy: ["rpr:4", "crpr:64"], depth: 5000 });
  await tab.getByRole("img", { name: title }).first().waitFor();
  assert.equal((await tab.locator("[role=alert]").allTextContents()).join(""), "");
  await tab.getByRole("application", { name: "Drip plot" }).press(".");
  await eventually(async () => {
    const written = new URLSearchParams(await tab.evaluate(() => location.search));
    assert.deepEqual(written.getAll("policy"), ["rpr:4", "crpr:64"]);
    for (const [key, value] of Object.entries({ ...ADDRESS, cursor: "3001" })) assert.equal(written.get(key), value, key);
  });
});

test("each anchor of the explorer leads to its section", async (t) => {
  for (const anchor of ["compare", "choose", "gallery", "take-away", "data", "lineages"]) {
    const tab = await visit(t, `${site}?policy=rpr:2#${anchor}`);
    await eventually(() =>
      tab.evaluate((id) => {
        const { top, bottom } = document.getElementById(id).getBoundingClientRect();
        return bottom > top && bottom > 0 && top < innerHeight;
      }, anchor),
    );
  }
});

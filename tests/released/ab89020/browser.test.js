import { toSvg } from "dripstone/plot";
import assert from "node:assert/strict";
import { join } from "node:path";
import test from "node:test";
import { serve, visit } from "../../support/browser.js";
import { eventually, project, root } from "../../support/files.js";
import { asText, dashed } from "../figures.js";
import { KEYS } from "./figures.js";

const site = await serve(join(root, "dist/explorer"));
const page = '<!doctype html><script src="node_modules/dripstone/dist/drip-plot.js"></script><body>';

const ADDRESS = { depth: "5000", cursor: "3000", gapAxis: "rank", every: "10s", memory: "4096", for: "2y", families: "paper" };

test("the classic script's element takes every new key as an attribute and as a property", async (t) => {
  const tab = await visit(t, await serve(project({ "index.html": page })));
  const shows = async ({ attributes, properties, expected }) => {
    const element = Object.assign(document.createElement("drip-plot"), properties);
    for (const [name, value] of attributes) element.setAttribute(name, value);
    document.body.replaceChildren(element);
    await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
    const part = (name) => element.shadowRoot.querySelector(`[part~=${name}]`);
    const marks = (svg) => [...svg.querySelectorAll("title, desc, path, text")].map((mark) => mark.outerHTML).join();
    const wanted = document.importNode(new DOMParser().parseFromString(expected, "image/svg+xml").documentElement, true);
    return [marks(part("figure")) === marks(wanted), part("error").textContent];
  };
  for (const [key, value, base] of KEYS) {
    const expected = toSvg({ ...base, [key]: value });
    const asAttribute = { attributes: [[dashed(key), asText(key, value)]], properties: base, expected };
    const asProperty = { attributes: [], properties: { ...base, [key]: value }, expected };
    for (const given of [asAttribute, asProperty]) assert.deepEqual(await tab.evaluate(shows, given), [true, ""], key);
  }
  await tab.evaluate(() => (document.body.innerHTML = '<drip-plot policy="tilted:8" depth="99" controls></drip-plot>'));
  await tab.locator("[part~=limits]").waitFor({ state: "attached" });
});

test("the explorer reads every new parameter of its address, and writes each back", async (t) => {
  const tab = await visit(t, `${site}?policy=recent:64&policy=tilted:16&${new URLSearchParams(ADDRESS)}#understand`);
  await tab.getByRole("application", { name: "Drip plot" }).press(".");
  assert.equal((await tab.locator("[role=alert]").allTextContents()).join(""), "");
  await eventually(async () => {
    const written = new URLSearchParams(await tab.evaluate(() => location.search));
    assert.deepEqual(written.getAll("policy"), ["recent:64", "tilted:16"]);
    for (const [key, value] of Object.entries({ ...ADDRESS, cursor: "3001" })) assert.equal(written.get(key), value, key);
  });
});

test("each new anchor of the explorer leads to its screen", async (t) => {
  for (const anchor of ["understand", "slots"]) {
    const tab = await visit(t, `${site}?policy=tilted:16&speed=steps#${anchor}`);
    await eventually(() =>
      tab.evaluate((id) => {
        const { top, bottom } = document.getElementById(id).getBoundingClientRect();
        return bottom > top && bottom > 0 && top < innerHeight;
      }, anchor),
    );
    assert.equal((await tab.locator("[role=alert]").allTextContents()).join(""), "");
  }
});

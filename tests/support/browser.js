import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { after } from "node:test";
import { chromium } from "playwright-core";
import { root } from "./files.js";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

const browser = await chromium.launch({ executablePath: process.env.DRIPSTONE_BROWSER });
after(() => browser.close());

/** Serves a folder on loopback, under a sub-path, and returns its address. */
export async function serve(folder, prefix = "/some/where/") {
  const server = createServer(({ url }, response) => {
    const { pathname } = new URL(url, "http://localhost");
    const path = join(folder, pathname.slice(prefix.length), pathname.endsWith("/") ? "index.html" : "");
    if (!pathname.startsWith(prefix) || !existsSync(path) || !statSync(path).isFile()) return response.writeHead(404).end();
    response.writeHead(200, { "Content-Type": `${TYPES[extname(path)]}; charset=utf-8` }).end(readFileSync(path));
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return `http://127.0.0.1:${server.address().port}${prefix}`;
}

/** A page that fails the test if it throws, or asks anything of another host. */
export async function visit(test, address, { init, ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, reducedMotion: "reduce", ...options });
  const [page, faults] = [await context.newPage(), []];
  page.on("pageerror", (error) => faults.push(error.stack));
  context.on("request", (request) => /^(http:\/\/127\.0\.0\.1:|blob:|data:)/.test(request.url()) || faults.push(request.url()));
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  if (init) await page.addInitScript(init);
  await page.goto(address);
  return page;
}

let site;

export async function explorer(test, query = "", options) {
  const page = await visit(test, (site ??= await serve(join(root, "dist/explorer"))) + query, options);
  await page.waitForSelector("body:not(.starting), #failure:not([hidden])");
  await frames(page);
  await frames(page);
  return page;
}

export const frames = (page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

export const field = (page, name) => page.getByRole("textbox", { name, exact: true });

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

export async function goTo(page, name) {
  await page.getByRole("navigation").getByRole("link", { name }).click();
  await frames(page);
  await frames(page);
}

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

/** The address's query, once any write that is being held back has been made. */
export const query = (page) => page.evaluate(() => new Promise((done) => setTimeout(() => done(location.search), 400)));

export const alerts = async (page) => (await page.locator("[role=alert]").allTextContents()).join("");

/** How many pixels of a canvas have exactly this colour, and the row of the topmost. */
export async function inkOf(page, selector, color) {
  await frames(page);
  return page.locator(selector).evaluate((canvas, color) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const inked = [];
    for (let at = 0; at < data.length; at += 4) if (color.every((part, index) => data[at + index] === part)) inked.push(at / 4);
    return { count: inked.length, top: Math.floor(inked[0] / canvas.width), left: inked[0] % canvas.width };
  }, color);
}

export const ACCENT = [0, 0x66, 0xb8];

export const parameters = async (page) => new URLSearchParams(await query(page));

export async function textOf(page, selector) {
  await frames(page);
  return page.locator(selector).innerText();
}

export async function pixelsOf(page, selector) {
  await frames(page);
  return page.locator(selector).evaluate((canvas) => canvas.toDataURL());
}

export async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return readFileSync(await download.path());
}

/** Where the first drip plot lies on the screen, by the library's own layout of a figure of that size. */
export async function plotArea(page, figure) {
  const { layout } = await import("dripstone/plot");
  const { x, y, width, height } = await page.locator("#drips").boundingBox();
  const [area] = layout({ ...figure, width: Math.round(width), height: Math.round(height), strip: true, legend: false }).drips;
  return { ...area, at: (across, down) => [x + area.left + across * area.width, y + area.top + down * area.height] };
}

// From nothing to a first push, in a new process and in a new page, beside the release.
import { buildSync } from "esbuild";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Browser } from "playwright-core";
import { testBrowser } from "../setup/browser.js";
import { RELEASE, releaseFolder } from "../setup/release.js";
import { ask } from "../shell.js";
import { asyncRounds, heading, rounds, row } from "./table.js";

const ROUNDS = 15;

/** Gives nanoseconds. It is source text, since the loader rewrites functions. */
const FIRST_PUSH = `async (address) => {
  const start = performance.now();
  const { Curator } = await import(address);
  new Curator("crpr:64").push(1);
  return 1e6 * (performance.now() - start);
}`;

function inNode(entry: string): number {
  const script = `console.log(await (${FIRST_PUSH})(${JSON.stringify(pathToFileURL(entry))}))`;
  return Number(ask(process.execPath, ["--input-type=module", "-e", script]));
}

/** The module is bundled into one text, which is already in the page, so no network is timed. */
async function inPage(browser: Browser, entry: string): Promise<number> {
  const [bundle] = buildSync({ entryPoints: [entry], bundle: true, minify: true, format: "esm", write: false }).outputFiles;
  const page = await browser.newPage();
  await page.evaluate((text) => (window.name = URL.createObjectURL(new Blob([text], { type: "text/javascript" }))), bundle!.text);
  await page.waitForTimeout(300);
  const time = await page.evaluate<number>(`(${FIRST_PUSH})(window.name)`);
  await page.close();
  return time;
}

export async function start(): Promise<void> {
  const [own, released] = [resolve("dist/index.js"), resolve(await releaseFolder(), "dist/index.js")];
  heading("Import and a first push", "now", RELEASE);
  row(
    "Node",
    rounds(() => [inNode(own), inNode(released)] as const, ROUNDS),
    { atMost: 1.5 },
  );
  const browser = await chromium.launch({ executablePath: testBrowser().browser });
  try {
    const pages = await asyncRounds(async () => [await inPage(browser, own), await inPage(browser, released)] as const, ROUNDS);
    row("Chromium", pages, { atMost: 1.5 });
  } finally {
    await browser.close();
  }
}

// From nothing to a first push, in a new process and in a new page, beside release 0.1.0.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Browser } from "playwright-core";
import { testBrowser } from "../setup/browser.js";
import { ask } from "../shell.js";
import { heading, RELEASE, rounds, row, type Rounds } from "./table.js";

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

/** The module's text is already in the page, so no network is timed. */
async function inPage(browser: Browser, entry: string): Promise<number> {
  const page = await browser.newPage();
  await page.evaluate(
    (text) => (window.name = URL.createObjectURL(new Blob([text], { type: "text/javascript" }))),
    readFileSync(entry, "utf8"),
  );
  await page.waitForTimeout(700);
  const time = await page.evaluate<number>(`(${FIRST_PUSH})(window.name)`);
  await page.close();
  return time;
}

export async function start(): Promise<void> {
  if (!RELEASE) return console.log("\nStart-up was not measured: set DRIPSTONE_RELEASE to a built checkout of release 0.1.0.");
  const [own, released] = [resolve("dist/index.js"), resolve(RELEASE, "dist/index.js")];
  heading("Import and a first push", "now", "release 0.1.0");
  row(
    "Node",
    rounds(() => [inNode(own), inNode(released)] as const, ROUNDS),
    { atMost: 0.5 },
  );
  const browser = await chromium.launch({ executablePath: testBrowser().browser });
  try {
    const pages: Rounds = [];
    while (pages.length < ROUNDS) pages.push([await inPage(browser, own), await inPage(browser, released)]);
    row("Chromium", pages, { atMost: 0.5 });
  } finally {
    await browser.close();
  }
}

// Redraws the manual's pictures, and takes its screenshot of the explorer.
import { chromium } from "playwright-core";
import { preview } from "vite";
import { explorerConfig } from "../build/explorer.js";
import { buildPackage } from "../build/package.js";
import { testBrowser } from "../setup/browser.js";
import { run } from "../shell.js";

await buildPackage();
run(process.execPath, ["dist/cli/main.js", "figures", "docs/figures.json"]);
// Imported after the build, since it imports the package.
(await import("../docs/tree-figures.js")).drawTreeFigures();

const server = await preview(explorerConfig);
const browser = await chromium.launch({ executablePath: testBrowser().browser });
const page = await browser.newPage({ viewport: { width: 1440, height: 880 }, deviceScaleFactor: 2 });
await page.goto(`${server.resolvedUrls!.local[0]}?policy=rpr:4&depth=400&cursor=321`);
await page.waitForSelector("#drips[aria-label*='widest gap']");

// Onto a drip, to show the inspector.
await page.mouse.move(405, 560);
await page.waitForSelector("#inspector p");
await page.screenshot({ path: "docs/images/explorer.png" });
await browser.close();
await server.close();

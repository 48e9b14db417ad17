import { spawn } from "node:child_process";
import { once } from "node:events";
import { chromium, type Page } from "playwright-core";
import { testBrowser } from "../setup/browser.js";
import { figure, heading, POLICIES, quantile, row, type Rounds } from "./table.js";

const FRAMES = 120;
const BUDGET_NS = 16e6;

/**
 * Runs in the page. For each frame it moves a control, and returns the time of the input's handler, the
 * page's own measure, and the style and layout that follow. Source text, since the loader rewrites functions.
 */
const DRIVE = `async (control, count, zooms) => {
  const slider = document.querySelector(control === "depth" ? "#depth [type=range]" : "#cursor [type=range]");
  const [plot, home, times] = [document.getElementById("plot"), slider.valueAsNumber, []];
  for (let frame = 0; frame < count; frame++) {
    await new Promise((next) => setTimeout(next));
    const start = performance.now();
    if (control === "zoom") plot.dispatchEvent(new KeyboardEvent("keydown", { key: Math.floor(frame / zooms) % 2 ? "-" : "+" }));
    else slider.valueAsNumber = home - 1 - (frame % 20) * (control === "depth" ? 1 : 45), slider.dispatchEvent(new Event("input"));
    const handler = performance.now() - start;
    times.push(await new Promise((done) => requestAnimationFrame(() => {
      const drawn = performance.now();
      document.body.offsetHeight;
      done(handler + performance.now() - drawn + performance.getEntriesByName("dripstone:draw").at(-1).duration);
    })));
  }
  return times;
}`;

const WATCH_MEMORIES = `window.memories = [];
WebAssembly.Instance = class extends WebAssembly.Instance {
  constructor(...given) { super(...given); memories.push(this.exports.memory); }
};`;

function drive(page: Page, control: string, count: number, depth: number): Promise<number[]> {
  return page.evaluate(`(${DRIVE})("${control}", ${count}, ${Math.floor(Math.log2(depth)) - 2})`);
}

export async function frames(): Promise<void> {
  const server = spawn(process.execPath, ["dist/cli/main.js", "explore", "--port", "0"]);
  const site = /http\S+/.exec(String(await once(server.stdout, "data")))![0];
  const browser = await chromium.launch({ executablePath: testBrowser().browser });
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  const open = async (depth: number, axis = "rank"): Promise<void> => {
    await page.goto(`${site}?${POLICIES.map((policy) => `policy=${policy}`).join("&")}&depth=${depth}&axis=${axis}`);
    await page.waitForSelector("#size-chart[aria-label]");
  };
  try {
    const results: [string, Rounds][] = [];
    for (const [control, axis] of [
      ["depth", "rank"],
      ["cursor", "rank"],
      ["zoom", "rank"],
      ["depth", "age"],
      ["zoom", "age"],
    ] as const) {
      const slowest = async (depth: number): Promise<number> => {
        await open(depth, axis);
        return 1e6 * quantile(await drive(page, control, FRAMES, depth), 0.95);
      };
      const rounds: Rounds = [];
      while (rounds.length < 3) rounds.push([await slowest(1e12), await slowest(1e3)]);
      results.push([`${control}, by ${axis}`, rounds]);
    }
    heading("A frame of the explorer, 95th percentile", "the slower depth", "budget");
    for (const [name, rounds] of results)
      row(
        name,
        rounds.map((both) => [Math.max(...both), BUDGET_NS]),
        { atMost: 1 },
      );
    heading("A frame of the explorer at depth", "10^12", "10^3");
    for (const [name, rounds] of results) row(name, rounds, { atMost: 3 });

    const session = await page.context().newCDPSession(page);
    const memoryAfter = async (count: number): Promise<number> => {
      await drive(page, "depth", count, 1e12);
      await session.send("HeapProfiler.collectGarbage");
      const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
      return (
        usedSize +
        backingStorageSize +
        (await page.evaluate<number>("memories.reduce((sum, { buffer }) => sum + buffer.byteLength, 0)"))
      );
    };
    await page.addInitScript(WATCH_MEMORIES);
    await open(1e12);
    const before = await memoryAfter(2000);
    heading("Memory of the explorer", "after", "before");
    row("10,000 redraws", [[await memoryAfter(10_000), before]], { atMost: 1.05 }, (bytes) => `${figure(bytes / 1e6)} MB`);
  } finally {
    await browser.close();
    server.kill();
  }
}

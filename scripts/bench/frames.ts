// Frames that the explorer delivers while its depth slider is dragged, beside a bare canvas of its plot's size.
import { resolve } from "node:path";
import { chromium, type Page } from "playwright-core";
import { preview } from "vite";
import { explorerConfig } from "../build/explorer.js";
import { testBrowser } from "../setup/browser.js";
import { figure, heading, POLICIES, row, type Rounds, type Target } from "./table.js";

const DRAG_MS = 1500;
/** Enough to show its rate, which is steady. */
const BARE_MS = 500;
const ROUNDS = 3;
const RECTANGLES = 1000;
const SLOWDOWN = 2;

const ONE = "?policy=rpr:4";
const SIX = `?${POLICIES.map((policy) => `policy=${policy}`).join("&")}`;

interface Case {
  name: string;
  address: string;
  target?: Target;
}

/**
 * Runs in the page, and gives frames a second. The browser asks for a frame only once it has drawn the last, so its
 * own drawing counts. These are source text, since the loader rewrites functions.
 */
const RATE = `async (step, milliseconds) => {
  const next = () => new Promise(requestAnimationFrame);
  const start = await next();
  let [frames, now] = [0, start];
  for (; now - start < milliseconds; now = await next()) step(frames++, (now - start) / milliseconds);
  return (1000 * frames) / (now - start);
}`;

/** From a depth of 400 to a trillion, with a new depth in every frame. */
const DRAG = `((slider) => (_, done) => {
  slider.valueAsNumber = 220 + 780 * done;
  slider.dispatchEvent(new Event("input", { bubbles: true }));
})(document.querySelector("#depth [type=range]"))`;

const PAINT = `((canvas, context = canvas.getContext("2d")) => (frame) => {
  context.fillStyle = "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.fillStyle = "steelblue";
  for (let index = 0; index < ${RECTANGLES}; index++)
    context.fillRect((index * 7 + frame) % canvas.width, (index * 13) % canvas.height, 2, 100);
})(document.querySelector("canvas"))`;

class Bench {
  /** The size of the plot last dragged. */
  #canvas = "";

  constructor(private readonly page: Page) {}

  /** The explorer's rate, on a fresh page so that its first frames count, and then the bare canvas's. */
  async round(address: string): Promise<[number, number]> {
    const { page } = this;
    await page.goto(address);
    const plot = await page.waitForSelector(`${address.endsWith("#compare") ? "#size-chart" : "#drips"}[aria-label*='. ']`);
    if (!address.endsWith("#compare"))
      this.#canvas = `<canvas width="${await plot.getAttribute("width")}" height="${await plot.getAttribute("height")}"></canvas>`;
    const explorer = await this.#rate(DRAG, DRAG_MS);
    await page.goto("about:blank");
    await page.setContent(this.#canvas);
    return [explorer, await this.#rate(PAINT, BARE_MS)];
  }

  /** The cases take turns, so that whatever else the machine does falls on them alike. */
  async rounds(cases: Case[]): Promise<Rounds[]> {
    const results: Rounds[] = cases.map(() => []);
    for (let round = 0; round < ROUNDS; round++)
      for (const [index, { address }] of cases.entries()) results[index]!.push(await this.round(address));
    return results;
  }

  async #rate(step: string, milliseconds: number): Promise<number> {
    const session = await this.page.context().newCDPSession(this.page);
    await session.send("Emulation.setCPUThrottlingRate", { rate: SLOWDOWN });
    const rate = await this.page.evaluate<number>(`(${RATE})(${step}, ${milliseconds})`);
    await session.send("Emulation.setCPUThrottlingRate", { rate: 1 });
    await session.detach();
    return rate;
  }
}

export async function frames(): Promise<void> {
  const server = await preview({ ...explorerConfig, logLevel: "warn", build: { outDir: resolve("dist/explorer") } });
  const site = server.resolvedUrls!.local[0]!;
  const browser = await chromium.launch({ executablePath: testBrowser().browser, args: ["--disable-gpu"] });
  try {
    const bench = new Bench(await browser.newPage({ viewport: { width: 1440, height: 900 } }));
    const cases: Case[] = [
      { name: "one policy", address: site + ONE, target: { atLeast: 0.9 } },
      { name: "six policies", address: site + SIX, target: { atLeast: 0.8 } },
      { name: "six policies, in three charts", address: `${site}${SIX}#compare`, target: { atLeast: 0.8 } },
    ];
    const results = await bench.rounds(cases);
    heading(`Frames a second while depth is dragged, with the CPU slowed ${SLOWDOWN} times`, "explorer", "bare canvas");
    cases.forEach(({ name, target }, index) => row(name, results[index]!, target, figure));
  } finally {
    await browser.close();
    await server.close();
  }
}

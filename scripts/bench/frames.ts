// Frames that the explorer delivers while its depth slider is dragged, beside a bare canvas of its plot's size.
import { join, resolve } from "node:path";
import { chromium, type Page } from "playwright-core";
import { preview } from "vite";
import { explorerConfig } from "../build/explorer.js";
import { testBrowser } from "../setup/browser.js";
import { figure, heading, POLICIES, RELEASE, row, type Rounds, type Target } from "./table.js";

const DRAG_MS = 1500;
/** Enough to show its rate, which is steady. */
const BARE_MS = 500;
const ROUNDS = 3;
const RECTANGLES = 1000;
/** With one policy, release 0.1.0 gave this share of a bare canvas's frames on a 2 GHz Xeon with no GPU. */
const FAULTY_SHARE = 35 / 60;
const SLOWDOWNS = [1, 1.5, 2, 2.5, 3, 3.5, 4, 5, 6];
/** Given the release, the CPU is slowed until its page shows that fault. Otherwise it is slowed by this. */
const USUAL_SLOWDOWN = 3;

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
  async round(address: string, slowdown: number): Promise<[number, number]> {
    const { page } = this;
    await page.goto(address);
    const plot = await page.waitForSelector(`${address.endsWith("#compare") ? "#size-chart" : "#drips"}[aria-label*='. ']`);
    if (!address.endsWith("#compare"))
      this.#canvas = `<canvas width="${await plot.getAttribute("width")}" height="${await plot.getAttribute("height")}"></canvas>`;
    const explorer = await this.#rate(DRAG, DRAG_MS, slowdown);
    await page.goto("about:blank");
    await page.setContent(this.#canvas);
    return [explorer, await this.#rate(PAINT, BARE_MS, slowdown)];
  }

  /** The cases take turns, so that whatever else the machine does falls on them alike. */
  async rounds(cases: Case[], slowdown: number): Promise<Rounds[]> {
    const results: Rounds[] = cases.map(() => []);
    for (let round = 0; round < ROUNDS; round++)
      for (const [index, { address }] of cases.entries()) results[index]!.push(await this.round(address, slowdown));
    return results;
  }

  async #rate(step: string, milliseconds: number, slowdown: number): Promise<number> {
    const session = await this.page.context().newCDPSession(this.page);
    await session.send("Emulation.setCPUThrottlingRate", { rate: slowdown });
    const rate = await this.page.evaluate<number>(`(${RATE})(${step}, ${milliseconds})`);
    await session.send("Emulation.setCPUThrottlingRate", { rate: 1 });
    await session.detach();
    return rate;
  }
}

/** The least slowdown at which the release shows the fault twice running. */
async function faultySlowdown(bench: Bench, address: string): Promise<number> {
  const isFaulty = async (slowdown: number): Promise<boolean> => {
    const [own, bare] = await bench.round(address, slowdown);
    return own / bare <= FAULTY_SHARE;
  };
  for (const slowdown of SLOWDOWNS) if ((await isFaulty(slowdown)) && (await isFaulty(slowdown))) return slowdown;
  throw new Error(`The explorer in ${RELEASE} shows no fault with the CPU ${SLOWDOWNS.at(-1)} times slower.`);
}

export async function frames(): Promise<void> {
  const folders = ["dist/explorer", ...(RELEASE ? [join(RELEASE, "dist/explorer")] : [])];
  const servers = [];
  for (const folder of folders)
    servers.push(await preview({ ...explorerConfig, logLevel: "warn", build: { outDir: resolve(folder) } }));
  const [site, released] = servers.map((server) => server.resolvedUrls!.local[0]!);
  const browser = await chromium.launch({ executablePath: testBrowser().browser, args: ["--disable-gpu"] });
  try {
    const bench = new Bench(await browser.newPage({ viewport: { width: 1440, height: 900 } }));
    const cases: Case[] = [
      { name: "one policy", address: site + ONE, target: { atLeast: 0.9 } },
      { name: "six policies", address: site + SIX, target: { atLeast: 0.8 } },
      { name: "six policies, in three charts", address: `${site}${SIX}#compare` },
    ];
    if (released)
      cases.push(
        { name: "release 0.1.0, one policy", address: released + ONE },
        { name: "release 0.1.0, six policies", address: released + SIX },
      );
    const slowdown = released ? await faultySlowdown(bench, released + ONE) : USUAL_SLOWDOWN;
    const results = await bench.rounds(cases, slowdown);
    heading(`Frames a second while depth is dragged, with the CPU slowed ${slowdown} times`, "explorer", "bare canvas");
    cases.forEach(({ name, target }, index) => row(name, results[index]!, target, figure));
  } finally {
    await browser.close();
    for (const server of servers) await server.close();
  }
}

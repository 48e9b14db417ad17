import { figureSchema, toSvg } from "dripstone/plot";
import assert from "node:assert/strict";
import test from "node:test";
import { frames, serve, visit } from "../support/browser.js";
import { dripstone, eventually, project, sample } from "../support/files.js";

const folder = project({
  "index.html": `<!doctype html><script type="module" src="node_modules/dripstone/dist/element.js"></script>
    <div style="width: 500px"><drip-plot id="a" policy="rpr:4" depth="1024" controls></drip-plot></div>
    <drip-plot id="b" policy="dpr:4 gsnr:3,3" depth="1e9" kind="size" log x-label="<b>"></drip-plot>`,
  "list.json": sample("figures-v1.json"),
});
const site = await serve(folder);
const PLOT = `${site}node_modules/dripstone/dist/plot.js`;

test("by the browser's measure, no text overlaps or is clipped, from 240 pixels to a poster", async (t) => {
  const title = "A long title with Ελληνικά, accents (é) and <markup> & “quotes” that must wrap";
  const six = ["fr:1000000", "dpr:8", "dpr-tapered:8", "rpr:4", "gsnr:6", "crpr:64"];
  const looks = [
    { policy: "rpr:4", depth: 1 },
    { policy: "dpr-tapered:100", depth: 87_654, title, xLabel: title, yLabel: title },
    { policy: "crpr:64", depth: 3e6, switches: true, labels: title, fraction: true, log: true },
    { policy: six, depth: 1e12, axis: "age", log: true },
    { policy: six.slice(0, 3), depth: 6_307_200_000, every: "10s", favor: "even" },
    { policy: "dpr-tapered:3000", depth: 999_999_999_988, every: "1ms", axis: "age", log: true },
    { policy: six.slice(3), depth: 1e12, ranks: [1e12 - 7777, 1e12 - 5], depths: [1e12 - 333, 1e12], cursor: 1e12 - 9 },
  ];
  const series = JSON.parse(sample("series-v1.json"));
  const suited = {
    series: ({ title, xLabel, yLabel, axis, ranks }) => ({ series, title, xLabel, yLabel, axis, ranks: ranks && [700, 703] }),
    slots: (look) => ({ ...look, policy: [look.policy].flat().map((_, index) => `steady:${8 << (2 * index)}`) }),
  };
  const figures = figureSchema().properties.kind.enum.flatMap((kind) =>
    [240, 400, 720, 4000].flatMap((width) => looks.map((look) => ({ kind, width, ...(suited[kind]?.(look) ?? look) }))),
  );
  const page = await visit(t, site);
  const faults = await page.evaluate((svgs) => {
    return svgs.map((svg) => {
      document.body.innerHTML = svg;
      const frame = document.querySelector("svg").getBoundingClientRect();
      // A line's box is taller than its letters.
      const boxes = [...document.querySelectorAll("text")].map((text) => {
        const { left, top, right, bottom } = text.getBoundingClientRect();
        const slack = text.getAttribute("font-size") / 8;
        return { left: left + slack, top: top + slack, right: right - slack, bottom: bottom - slack, text: text.textContent };
      });
      const clipped = boxes.filter(
        (a) => a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom,
      );
      const overlapping = boxes.filter((a) =>
        boxes.some((b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom),
      );
      return [...clipped, ...overlapping].map(({ text }) => text).join(" | ");
    });
  }, figures.map(toSvg));
  assert.deepEqual(
    faults.flatMap((fault, index) => (fault ? [`${JSON.stringify(figures[index])}: ${fault}`] : [])),
    [],
  );
});

test("canvas, SVG and PNG show the same drips, and the GIF moves", async (t) => {
  dripstone("plot rpr:2 -d 5000 --width 300 --height 200 --no-axes -o a.png", { cwd: folder });
  dripstone("figures list.json", { cwd: folder });
  const page = await visit(t, site);
  const { pictures, gifFrames } = await page.evaluate(async (address) => {
    const { draw, toSvg } = await import(address);
    const figure = { policy: "rpr:2", depth: 5000, width: 300, height: 200, axes: false };
    const pixels = (image) => {
      const context = new OffscreenCanvas(300, 200).getContext("2d");
      context.drawImage(image, 0, 0);
      return context.getImageData(0, 0, 300, 200).data.join();
    };
    const images = ["a.png", `data:image/svg+xml,${encodeURIComponent(toSvg(figure))}`].map((src) =>
      Object.assign(new Image(), { src }),
    );
    await Promise.all(images.map((image) => image.decode()));
    const canvas = new OffscreenCanvas(1, 1);
    draw(canvas, figure);
    const gif = new ImageDecoder({ type: "image/gif", data: await (await fetch("out/growing.gif")).arrayBuffer() });
    const gifFrames = await Promise.all(
      [0, 1, 2, 3, 4].map(async (frameIndex) => pixels((await gif.decode({ frameIndex })).image)),
    );
    return { pictures: new Set([canvas, ...images].map(pixels)).size, gifFrames: new Set(gifFrames).size };
  }, PLOT);
  assert.deepEqual([pictures, gifFrames], [1, 5]);
});

test("an unstyled canvas keeps its size on a dense screen", async (t) => {
  const page = await visit(t, site, { deviceScaleFactor: 2 });
  const sizes = await page.evaluate(async (address) => {
    const { draw } = await import(address);
    const canvas = document.body.appendChild(document.createElement("canvas"));
    for (const hidden of [false, false, true, true, false])
      draw(Object.assign(canvas, { hidden }), { policy: "rpr:4", depth: 99 });
    return [canvas.clientWidth, canvas.clientHeight, canvas.width, canvas.height];
  }, PLOT);
  assert.deepEqual(sizes, [300, 150, 600, 300]);
});

test("the auto theme follows the reader", async (t) => {
  const page = await visit(t, site);
  await page.locator("#a").evaluate((plot) => plot.setAttribute("theme", "auto"));
  for (const [colorScheme, fill] of [
    ["light", "rgb(255, 255, 255)"],
    ["dark", "rgb(18, 23, 30)"],
  ]) {
    await page.emulateMedia({ colorScheme });
    assert.equal(
      await page
        .locator("#a path")
        .first()
        .evaluate((path) => getComputedStyle(path).fill),
      fill,
    );
  }
});

test("<drip-plot> follows its attributes, its sliders and its width", async (t) => {
  const page = await visit(t, site);
  const title = (id) => page.locator(`#${id} title`).textContent();
  assert.deepEqual(
    [await title("a"), await title("b")],
    ["Drip plot of rpr:4 at depth 1,024", "Size of dpr:4, gsnr:3,3 at depth 1 billion"],
  );
  assert.equal(await page.locator("#b input, #b b").count(), 0);
  await page.getByLabel("Depth", { exact: false }).and(page.locator("input")).press("End");
  await page.getByLabel("rpr resolution").press("Home");
  assert.equal(await title("a"), "Drip plot of rpr:0 at depth 1 trillion");
  await page
    .locator("div")
    .first()
    .evaluate((box) => (box.style.width = "300px"));
  await eventually(async () => (await page.locator("#a svg").getAttribute("width")) === "300");
  await page.locator("#a").evaluate((plot) => plot.setAttribute("depth", "0"));
  assert.equal(await page.locator("#a [part=error]").textContent(), "");
  await page.locator("#a").evaluate((plot) => plot.setAttribute("policy", "crpr:5"));
  await frames(page);
  assert.match(await page.locator("#a [part=error]").textContent(), /at least 8/);
  assert.match(await title("a"), /rpr:0/);
});

import { figureSchema, toSvg } from "dripstone/plot";
import assert from "node:assert/strict";
import test from "node:test";
import { serve, visit } from "../support/browser.js";
import { dripstone, project, sample } from "../support/files.js";

const folder = project({
  "index.html": "<!doctype html>",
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
  const tree = { ...JSON.parse(sample("tree-v1.json")), labels: [title, "b", "Ελληνικά"] };
  const suited = {
    series: ({ title, xLabel, yLabel, axis, ranks }) => ({ series, title, xLabel, yLabel, axis, ranks: ranks && [700, 703] }),
    tree: ({ title, xLabel, axis, every, labels }) => ({ tree, trueTree: labels && tree, title, xLabel, axis, every }),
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

test("on a canvas, a crowded plot is the same as its SVG, with no seams", async (t) => {
  const page = await visit(t, site);
  const differences = await page.evaluate(async (address) => {
    const { draw, toSvg } = await import(address);
    const figure = { policy: ["fr:32", "rpr:200"], depth: 1e6, cursor: 8e5, width: 300, height: 100, axes: false };
    const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(toSvg(figure))}` });
    await image.decode();
    return [1, 2].map((pixelRatio) => {
      const [drawn, copied] = [0, 1].map(() => new OffscreenCanvas(300 * pixelRatio, 100 * pixelRatio));
      draw(drawn, figure, { pixelRatio });
      copied.getContext("2d").drawImage(image, 0, 0, copied.width, copied.height);
      const [a, b] = [drawn, copied].map(
        (canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data,
      );
      return a.filter((channel, index) => Math.abs(channel - b[index]) > 2).length;
    });
  }, PLOT);
  assert.deepEqual(differences, [0, 0]);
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

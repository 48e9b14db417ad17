// What the command's PNG, GIF and PDF hold, as a browser decodes them and as their text reads.
import { toSvg } from "dripstone/plot";
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { inflateSync } from "node:zlib";
import { serve, visit } from "../support/browser.js";
import { dripstone, root, scratch } from "../support/files.js";

const FONT = readFileSync(join(root, "dist/fonts/Arimo-Regular.ttf"));
const cwd = scratch({ "index.html": "<!doctype html>", "a.ttf": FONT, "a.woff": asWoff(FONT) });
const site = await serve(cwd);

/** WOFF 1, with no table compressed. */
function asWoff(font) {
  const count = font.readUInt16BE(4);
  const head = Buffer.alloc(44 + 20 * count);
  head.write("wOFF");
  font.copy(head, 4, 0, 4);
  head.writeUInt32BE(head.length + font.length, 8);
  head.writeUInt16BE(count, 12);
  head.writeUInt32BE(font.length, 16);
  for (let table = 0; table < count; table++) {
    const [tag, checksum, offset, length] = [0, 4, 8, 12].map((at) => font.readUInt32BE(12 + 16 * table + at));
    [tag, head.length + offset, length, length, checksum].forEach((word, at) =>
      head.writeUInt32BE(word, 44 + 20 * table + 4 * at),
    );
  }
  return Buffer.concat([head, font]);
}

function plot(line) {
  const { status, stderr } = dripstone(`plot ${line}`, { cwd });
  assert.equal(status, 0, stderr);
  return stderr;
}

/** Each frame of a picture, as rows of colours such as "d1342b". */
function framesOf(page, file) {
  return page
    .evaluate(async (file) => {
      const decoder = new ImageDecoder({ type: `image/${file.slice(-3)}`, data: await (await fetch(file)).arrayBuffer() });
      await Promise.all([decoder.tracks.ready, decoder.completed]);
      const frames = [];
      for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex++) {
        const { image } = await decoder.decode({ frameIndex });
        const [width, height] = [image.displayWidth, image.displayHeight];
        const context = new OffscreenCanvas(width, height).getContext("2d");
        context.drawImage(image, 0, 0);
        const pixels = new DataView(context.getImageData(0, 0, width, height).data.buffer);
        const color = (x, y) => (pixels.getUint32(4 * (y * width + x)) >>> 8).toString(16).padStart(6, "0");
        frames.push(Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => color(x, y)).join(" ")));
      }
      return frames;
    }, file)
    .then((frames) => frames.map((rows) => rows.map((row) => row.split(" "))));
}

/** The strings that a PDF in one font shows, read back through its map from glyphs to Unicode. */
function stringsOf(file) {
  const pdf = readFileSync(join(cwd, file)).toString("latin1");
  const streams = [...pdf.matchAll(/\nstream\n(.*?)\nendstream/gs)].map(([, bytes]) =>
    inflateSync(Buffer.from(bytes, "latin1")).toString("latin1"),
  );
  const maps = streams.filter((stream) => stream.includes("beginbfrange"));
  const glyphsOf = (map) =>
    [...map.slice(map.indexOf("[")).matchAll(/<([\da-f ]+)>/g)].map(([, units]) =>
      String.fromCharCode(...units.split(" ").map((unit) => parseInt(unit, 16))),
    );
  const shown = [...streams.find((stream) => stream.includes("BT")).matchAll(/BT(.*?)ET/gs)].map(([, text]) =>
    [...text.matchAll(/<([\da-f]{4})>/g)].map(([, glyph]) => parseInt(glyph, 16)),
  );
  return maps.map(glyphsOf).flatMap((glyphs) => shown.map((string) => string.map((glyph) => glyphs[glyph]).join("")));
}

test("a GIF's last frame has the PNG's colours, even one that no other frame has", async (t) => {
  const figure = "rpr:4 -d 219 --cursor 219 --strip --width 400";
  plot(`${figure} --frames 2 -o marks.gif`);
  plot(`${figure} -o marks.png`);
  const page = await visit(t, site);
  const [[first, last], [still]] = [await framesOf(page, "marks.gif"), await framesOf(page, "marks.png")].map((frames) =>
    frames.map((rows) => rows.flat()),
  );
  const reds = (pixels) => pixels.filter((color) => color === "d1342b").length;
  assert.ok(reds(first) === 0 && reds(still) > 0);
  assert.equal(reds(last), reds(still));
  const distance = (a, b) =>
    Math.max(...[...Buffer.from(a, "hex")].map((channel, at) => Math.abs(channel - Buffer.from(b, "hex")[at])));
  assert.ok(last.every((color, index) => color === still[index] || distance(color, still[index]) < 32));
});

test("a PNG has its title where the browser would write it, in the package's font or the user's", async (t) => {
  const [title, page] = ["HHHHHHHHHH", await visit(t, site)];
  await page.evaluate((svg) => (document.body.innerHTML = svg), toSvg({ policy: "fr:9", depth: 99, width: 300, title }));
  const box = await page.locator("text", { hasText: title }).evaluate((text) => {
    const { x, y, width, height } = text.getBBox();
    return { x, y, width, height };
  });
  for (const font of ["", " --font a.ttf"]) {
    plot(`fr:9 -d 99 --width 300 --title ${title} -o title.png${font}`);
    const [rows] = await framesOf(page, "title.png");
    const inked = rows[Math.round(box.y + box.height / 2)].flatMap((color, x) => (color === "ffffff" ? [] : [x]));
    assert.ok(Math.abs(inked[0] - box.x) < 3 && Math.abs(inked.at(-1) - box.x - box.width) < 3, `${font}: ${inked}`);
  }
});

test("a WOFF font is refused where it would leave no text, and works in a PDF", () => {
  for (const file of ["woff.png", "woff.gif"]) {
    const { status, stderr } = dripstone(`plot fr:9 -d 99 --font a.woff -o ${file}`, { cwd });
    assert.match(stderr, /a\.woff: it is WOFF.*\.ttf/);
    assert.ok(status !== 0 && !existsSync(join(cwd, file)));
  }
  plot("fr:9 -d 99 --font a.woff -o woff.pdf");
  assert.ok(stringsOf("woff.pdf").includes("Rank"));
});

test("a PDF's text reads as it was given, and right-to-left text gets a warning", () => {
  assert.equal(plot("fr:9 -d 99 --title Ελληνικά -o text.pdf"), "");
  const strings = stringsOf("text.pdf");
  for (const text of ["Ελληνικά", "fr:9", "keeps 12 of 99", "Depth"]) assert.ok(strings.includes(text), `${text}: ${strings}`);
  assert.match(plot("fr:9 -d 99 --title שלום -o hebrew.pdf"), /right-to-left text, such as שלום.*SVG or PNG/);
  assert.equal(plot("fr:9 -d 99 --title שלום -o hebrew.png"), "");
});

test("no text overprints in a renderer that ignores textLength and has a wider font", async (t) => {
  const six = ["fr:1000000", "dpr:8", "dpr-tapered:800", "rpr:4", "gsnr:6", "crpr:64"];
  const figures = [
    { policy: "dpr-tapered:1000", depth: 87_654_321 },
    { policy: six, depth: 1e9 },
    { policy: six, depth: 1e9, kind: "panel", lineLabels: false },
    { kind: "overview" },
  ];
  const page = await visit(t, site);
  for (const figure of figures) {
    // DejaVu Sans, the usual fallback on Linux, is about this much wider than Arial.
    const svg = toSvg(figure)
      .replaceAll(/ textLength="\d+"/g, "")
      .replace("<title>", "<style>text{letter-spacing:0.06em}</style><title>");
    const overlapping = await page.evaluate((svg) => {
      document.body.innerHTML = svg;
      const spans = [...document.querySelectorAll("tspan, text:not(:has(tspan))")];
      const boxes = spans.map((span) => span.getBoundingClientRect());
      const meet = (a, b) =>
        a !== b && a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 3 && b.top < a.bottom - 3;
      return spans.filter((_, index) => boxes.some((other) => meet(boxes[index], other))).map((span) => span.textContent);
    }, svg);
    assert.deepEqual(overlapping, [], JSON.stringify(figure));
  }
});

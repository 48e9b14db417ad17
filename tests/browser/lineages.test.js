import { Tree } from "dripstone";
import { layout } from "dripstone/plot";
import assert from "node:assert/strict";
import test from "node:test";
import { alerts, explorer, field, inkOf, parameters, press, textOf } from "../support/browser.js";

const CANVAS = "#trees figure:first-child canvas";
const [LOST, INVENTED] = [
  [0xd5, 0x5e, 0x00],
  [0xa1, 0x1e, 0x60],
];

async function scores(page) {
  const text = await textOf(page, "#trees");
  return [...text.matchAll(/finds (\d+) of (\d+) true branchings and invents (\w+), at ([\d,]+) bytes/g)].map(
    ([, found, all, invented, bytes]) => ({ lost: all - found, all: +all, invented: +invented || 0, bytes }),
  );
}

/** The ink of a colour that a figure has beyond that of its legend. */
const marks = async (page, color, legend) => (await inkOf(page, CANVAS, color)).count - legend;

test("each policy's tree is scored against the truth, and blurs with fewer bits or more generations", async (t) => {
  const page = await explorer(t, "?policy=fr:1&policy=dpr:8&policy=tiers:9x1&depth=100&bits=64#lineages");
  const [exact, even] = await scores(page);
  assert.deepEqual({ ...exact, all: exact.all > 15 }, { lost: 0, all: true, invented: 0, bytes: "800" });
  assert.ok(even.all === exact.all && even.lost > 0 && even.invented === 0);
  assert.match(await textOf(page, "#trees"), /tiers:9x1 lets the first expire/);
  const legend = [await marks(page, LOST, 0), await marks(page, INVENTED, 0)];

  await field(page, "Generations").fill("2000");
  assert.ok((await scores(page))[1].lost > even.lost);
  await field(page, "Bits per fingerprint").fill("1");
  const [blurred] = await scores(page);
  assert.ok(blurred.lost > 0 && blurred.invented > 0 && blurred.bytes === "250");
  assert.ok((await marks(page, LOST, legend[0])) > 20 && (await marks(page, INVENTED, legend[1])) > 20);

  await press(page, "New population");
  assert.notDeepEqual((await scores(page))[0], blurred);
  await field(page, "Genomes").fill("129");
  assert.match(await alerts(page), /from 2 to 128 genomes/);
});

test("a pair is picked from a tree or from the menus, and an address with a split still shows its two lineages", async (t) => {
  const page = await explorer(t, "?policy=fr:1&depth=300&bits=64&genomes=16&split=26#lineages");
  assert.match(await textOf(page, "#verdict"), /has rank 25\..*at exactly 25, which holds/);

  const { x, y, width, height } = await page.locator(CANVAS).boundingBox();
  const tree = Tree.fromJSON({ parent: [...Array(16).fill(16), -1], rank: [...Array(16).fill(9), 0] });
  const { charts } = layout({ kind: "tree", tree, trueTree: tree, width: Math.round(width), height: Math.round(height) });
  const pick = ({ left, top, width, height }, row) => page.mouse.click(x + left + width, y + top + ((row + 0.5) * height) / 16);
  await pick(charts[0], 3);
  await pick(charts[1], 12);
  assert.deepEqual(await parameters(page).then((all) => [all.get("pair"), all.get("split")]), ["3..12", null]);
  const [, rank] = /has rank (\d+)\..*at exactly \1, which holds/.exec(await textOf(page, "#verdict"));
  assert.equal(await field(page, "They split at").inputValue(), String(+rank + 1));

  await page.getByRole("combobox", { name: "Second genome" }).selectOption("3");
  assert.match(await textOf(page, "#verdict"), /has rank 299\./);
  await page.getByLabel("Policy", { exact: true }).selectOption("rpr");
  await press(page, "Compare with even coverage");
  const [recent, even] = await scores(page);
  assert.ok(even.lost > recent.lost && [0, 8].includes(recent.bytes - even.bytes));
  await field(page, "Genomes").fill("2");
  assert.equal((await parameters(page)).get("pair"), null);

  await page.getByRole("button", { name: "Make a figure" }).first().click();
  await page
    .locator("#figure")
    .getByRole("img", { name: /^Tree of 2 leaves.*The true tree is on the left/ })
    .waitFor();
});

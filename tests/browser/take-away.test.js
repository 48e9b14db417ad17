import { Policy } from "dripstone";
import { toSvg } from "dripstone/plot";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { downloaded, explorer, press, serve, textOf, visit } from "../support/browser.js";
import { output, project, root, scratch } from "../support/files.js";

const QUERY = "?policy=gsnr:3,3&policy=crpr:20&depth=5000&cursor=4000&ranks=10..4500&axis=age&every=10s";
const figure = {
  policy: ["gsnr:3,3", "crpr:20"],
  depth: 5000,
  every: "10s",
  cursor: 4000,
  ranks: [10, 4500],
  axis: "age",
  strip: true,
  switches: true,
};
const ranks = figure.policy.map((policy) => ({ policy, depth: 4000, retained: [...Policy.parse(policy).retained(4000)] }));

test("downloads hold the current view", async (t) => {
  const page = await explorer(t, `${QUERY}#take-away`);
  const svg = String(await downloaded(page, "Download SVG"));
  const [width, height] = /width="(\d+)" height="(\d+)"/.exec(svg).slice(1).map(Number);
  assert.ok(svg === toSvg({ ...figure, width, height }));
  assert.equal((await downloaded(page, "Download PNG")).readUInt32BE(16), 2 * width);
  assert.deepEqual(JSON.parse(await downloaded(page, "Ranks as JSON")), ranks);
  assert.match(
    String(await downloaded(page, "Ranks as CSV")),
    /^policy,depth,rank\n"gsnr:3,3",4000,0\n.*\ncrpr:20,4000,3999\n$/s,
  );
});

test("the copied link and code make the same view", async (t) => {
  const page = await explorer(t, `${QUERY}#take-away`, { permissions: ["clipboard-read", "clipboard-write"] });
  const copied = async (language) => {
    if (language) await page.getByRole("radio", { name: language }).check();
    await press(page, language ? "Copy code" : "Copy link");
    assert.match(await textOf(page, "#taken"), /^Copied/);
    return page.evaluate(() => navigator.clipboard.readText());
  };
  assert.equal(`${await copied()}#take-away`, page.url());
  assert.match(await copied("hstrat"), /geom_seq_nth_root_algo\.Policy\(3, 3\),\n.*curbed_algo\.Policy\(20\)/);

  const cwd = project({ "copied.mjs": await copied("JavaScript"), "index.html": await copied("HTML") });
  assert.ok(output(process.execPath, ["copied.mjs"], { cwd }).trim() === toSvg(figure).trim());
  output("sh", ["-c", await copied("Command line")], { cwd });
  assert.ok(readFileSync(join(cwd, "drip.svg"), "utf8") === toSvg(figure));

  const manifest = `[package]\nname = "copied"\nedition = "2024"\n[dependencies]\ndripstone = { path = ${JSON.stringify(join(root, "crates/policy"))} }`;
  const crate = scratch({
    "Cargo.toml": manifest,
    "Cargo.lock": readFileSync(join(root, "Cargo.lock")),
    "src/main.rs": await copied("Rust"),
  });
  const printed = output("cargo", ["run", "--quiet", "--offline", "--target-dir", join(root, "target/copied")], { cwd: crate });
  assert.equal(printed, ranks.flatMap(({ policy, retained }) => retained.map((rank) => `${policy} keeps ${rank}\n`)).join(""));

  const embedded = await visit(t, await serve(cwd));
  assert.equal(await embedded.locator("drip-plot desc").textContent(), /<desc>(.*)<\/desc>/.exec(toSvg(figure))[1]);
});

test("more ranks than the page can save are refused", async (t) => {
  const page = await explorer(t, "?policy=fr:1&depth=1e9#take-away");
  await press(page, "Ranks as CSV");
  assert.match(await textOf(page, "#taken"), /saves at most/);
});

import { Policy } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";
import { downloaded, explorer, press, textOf } from "../support/browser.js";
import { output, project } from "../support/files.js";
import { runRust } from "../support/rust.js";

const QUERY = "?policy=gsnr:3,3&policy=crpr:20&depth=5000&cursor=4000&ranks=10..4500&axis=age&every=10s";
const ranks = ["gsnr:3,3", "crpr:20"].map((policy) => ({
  policy,
  depth: 4000,
  retained: [...Policy.parse(policy).retained(4000)],
}));

test("downloads hold the current view", async (t) => {
  const page = await explorer(t, `${QUERY}#take-away`);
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

  const lines = (say) => ranks.flatMap(({ policy, retained }) => retained.map((rank) => `${say(policy, rank)}\n`)).join("");
  const kept = lines((policy, rank) => `${policy} keeps ${rank}`);
  const cwd = project({ "copied.mjs": await copied("JavaScript") });
  assert.equal(output(process.execPath, ["copied.mjs"], { cwd }), kept);
  assert.equal(
    output("sh", ["-ec", await copied("Command line")], { cwd }),
    lines((_, rank) => rank),
  );

  assert.equal(runRust(await copied("Rust")), kept);
});

test("more ranks than the page can save are refused", async (t) => {
  const page = await explorer(t, "?policy=fr:1&depth=1e9#take-away");
  await press(page, "Ranks as CSV");
  assert.match(await textOf(page, "#taken"), /saves at most/);
});

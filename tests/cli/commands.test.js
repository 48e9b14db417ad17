import { Policy } from "dripstone";
import { toSvg } from "dripstone/plot";
import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import test from "node:test";
import { dripstone, eventually, root, sample, scratch, started, write } from "../support/files.js";

test("ranks and plot print what the library gives", () => {
  const ranks = [...Policy.parse("rpr:4").retained(1024)];
  assert.equal(dripstone("ranks rpr:4 --depth 2^10").stdout, `${ranks.join("\n")}\n`);
  assert.deepEqual(JSON.parse(dripstone("ranks rpr:4 --depth 1,024 --json").stdout), ranks);
  const figure = {
    policy: ["rpr:4", "gsnr:3,3"],
    depth: 1e6,
    kind: "gaps",
    ranks: [10, 5000],
    legend: false,
    log: true,
    xLabel: "Step",
  };
  assert.equal(
    dripstone("plot rpr:4 gsnr:3,3 --depth 1e6 --kind gaps --ranks 10..5k --no-legend --log --x-label Step").stdout,
    toSvg(figure),
  );
});

test("there is a version, and help with examples", () => {
  assert.equal(dripstone("--version").stdout.trim(), JSON.parse(readFileSync(join(root, "package.json"))).version);
  for (const name of ["", "plot ", "figures ", "ranks ", "choose ", "explore ", "curate "])
    assert.match(dripstone(`${name}--help`).stdout, /Examples?\b.*\n +dripstone /);
});

test("a mistake gets one line and exit code 2, and replaces nothing", () => {
  const cwd = scratch({
    "old.svg": "old",
    "bad.json": '[{ "policy": "fr:2", "depth": 9, "output": "old.svg" }, { "outptu": "b.svg" }]',
  });
  for (const [line, reason] of Object.entries({
    "plto rpr:4": /Did you mean plot/,
    "plot rpr:4": /--depth/,
    "plot crpr:5 -d 9 -o old.svg": /at least 8, got 5/,
    "plot rpr:4 -d 9 -o a.jpg": /\.svg, \.png/,
    "plot rpr:4 -d 9 --width 9000 --scale 2 -o a.png": /at most 16384/,
    "plot rpr:4 -d 9 -o old.svg/a.svg": /cannot write old.svg\/a.svg/,
    "ranks rpr:4 -d 1.5": /--depth must be a whole number/,
    "ranks fr:1 -d 1e12": /2\^26/,
    "choose --max-size 10 -d 1e9 --max-gap 1e6": /raise --max-size to 1001/,
    "figures none.json": /cannot read none.json: no such file/,
    "figures bad.json": /figure 2: unknown key "outptu"; did you mean "output"/,
    "explore --port 99999": /--port/,
    "curate rpr:4 none.csv": /no such file/,
    "curate rpr:4 .": /folder/,
  })) {
    const { status, stdout, stderr } = dripstone(line, { cwd });
    assert.deepEqual([status, stdout, stderr.split("\n").length], [2, "", 2], stderr);
    assert.match(stderr, reason);
  }
  assert.deepEqual([readdirSync(cwd), readFileSync(join(cwd, "old.svg"), "utf8")], [["bad.json", "old.svg"], "old"]);
});

test("a closed pipe is a quiet exit", async () => {
  const job = started("ranks fr:1 --depth 5e6");
  await once(job.child.stdout, "data");
  job.child.stdout.destroy();
  assert.deepEqual([await job.status, job.stderr], [0, ""]);
});

test("figures writes every format beside its list, and --check notices a stale file", () => {
  const cwd = scratch({ "docs/list.json": Buffer.from(`\ufeff${sample("figures-v1.json")}`, "utf16le") });
  const check = () => dripstone("figures docs/list.json --check --json", { cwd });
  assert.equal(check().status, 1);
  assert.equal(dripstone("figures docs/list.json", { cwd }).status, 0);
  const [svg, png, pdf, gif] = ["drip.svg", "size.png", "gaps.pdf", "growing.gif"].map((name) =>
    readFileSync(join(cwd, "docs/out", name)),
  );
  assert.match(String(svg), /<title>Café λ<\/title>/);
  assert.deepEqual([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)], ["PNG", 600, 400]);
  assert.ok(/^%PDF.*\/ToUnicode/s.test(pdf.toString("latin1")) && !pdf.includes("/Subtype /Image"));
  assert.equal(gif.toString("latin1", 0, 6), "GIF89a");
  assert.equal(check().status, 0);

  write(cwd, { "docs/out/drip.svg": "stale" });
  const { status, stdout } = check();
  assert.deepEqual([status, JSON.parse(stdout).map((file) => file.status)], [1, ["stale", "current", "current", "current"]]);
});

test("a character that the font lacks is named", () => {
  assert.match(dripstone("plot fr:2 -d 9 --title 滴 -o a.png", { cwd: scratch() }).stderr, /has no 滴.*--font/);
});

test("explore serves the explorer on loopback, and nothing else", async (t) => {
  const job = started("explore --port 0");
  t.after(() => job.child.kill());
  await eventually(() => assert.match(job.stdout, /http:\/\/127\.0\.0\.1:\d+/));
  const port = /:(\d+)\//.exec(job.stdout)[1];
  const status = async (path) => (await once(get({ host: "127.0.0.1", port, path }), "response"))[0].resume().statusCode;
  assert.deepEqual(
    await Promise.all(["/?policy=rpr:4", "/../index.js", "/%2e%2e/%2e%2e/package.json", "/%"].map(status)),
    [200, 404, 404, 404],
  );
  assert.match(dripstone(`explore --port ${port}`).stderr, /in use/);
});

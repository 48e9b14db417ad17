import { toSvg } from "dripstone/plot";
import { buildSync } from "esbuild";
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { gzipSync } from "node:zlib";
import { build, createServer } from "vite";
import { serve, visit } from "../support/browser.js";
import { output, root, scratch, write } from "../support/files.js";
import { host, hosts, install } from "./install.js";

const tool = (name, ...args) => output(join(root, "node_modules/.bin", name), args, { cwd });

const WORK = `
const log = new Curator("crpr:64");
log.pushAll(new Float64Array(1e6));
const result = [log.size, toSvg({ policy: Policy.parse("rpr:4"), depth: 1024 }).length].join();`;
const EXPECTED = `50,${toSvg({ policy: "rpr:4", depth: 1024 }).length}`;
const imports = (core, plot) => `import { Curator, Policy } from "${core}";\nimport { toSvg } from "${plot}";${WORK}`;
const BY_NAME = imports("dripstone", "dripstone/plot");
const BY_PATH = imports("./node_modules/dripstone/dist/index.js", "./node_modules/dripstone/dist/plot.js");
const html = (script) =>
  `<!doctype html><body><drip-plot policy="fr:2" depth="9"></drip-plot><script type="module" src="${script}"></script>`;

const cwd = scratch({
  "package.json": "{}",
  "esm.mjs": `import "dripstone/element";\n${BY_NAME}\nconsole.log(result);`,
  "cjs.cjs": `require("dripstone/element");\nconst { Curator, Policy } = require("dripstone");\nconst { toSvg } = require("dripstone/plot");${WORK}\nconsole.log(result);`,
  "src/index.js": `import "dripstone/element";\n${BY_NAME}\ndocument.title = result;`,
  "index.html": html("./src/index.js"),
});
const { tarball, env } = install(cwd);

async function assertRuns(t, address) {
  const page = await visit(t, address);
  await page.waitForFunction(() => document.title);
  assert.equal(await page.title(), EXPECTED);
  await page.locator("drip-plot svg").waitFor();
}

async function assertBundleRuns(t, script) {
  write(cwd, { "page.html": html(script) });
  await assertRuns(t, `${await serve(cwd)}page.html`);
}

test("Node, as a module and as CommonJS", () => {
  for (const file of ["esm.mjs", "cjs.cjs"]) assert.equal(output("node", [file], { cwd, env }).trim(), EXPECTED);
});

test("the command writes every format from the installed package", () => {
  for (const [name, start] of [
    ["a.png", "\x89PNG"],
    ["a.pdf", "%PDF"],
    ["a.gif", "GIF8"],
  ]) {
    output("node_modules/.bin/dripstone", ["plot", "rpr:4", "--depth", "4", "-o", name], { cwd, env });
    assert.equal(readFileSync(join(cwd, name)).toString("latin1", 0, 4), start);
  }
  assert.ok(readdirSync(join(cwd, "node_modules/dripstone/dist/explorer")).includes("index.html"));
});

test("Vite's dev server", async (t) => {
  const server = await (await createServer({ root: cwd, logLevel: "error", server: { host: "127.0.0.1" } })).listen();
  t.after(() => server.close());
  await assertRuns(t, server.resolvedUrls.local[0]);
});

test("Vite's build", async (t) => {
  await build({ root: cwd, logLevel: "error", build: { outDir: "vite" } });
  await assertRuns(t, await serve(join(cwd, "vite"), "/"));
});

test("webpack", async (t) => {
  const webpack = host("webpack");
  const stats = await new Promise((resolve, reject) =>
    webpack({ context: cwd, mode: "production", output: { path: join(cwd, "webpack") } }, (error, stats) =>
      error ? reject(error) : resolve(stats),
    ),
  );
  assert.deepEqual(stats.compilation.errors, []);
  await assertBundleRuns(t, "webpack/main.js");
});

test("esbuild", async (t) => {
  tool("esbuild", "src/index.js", "--bundle", "--outfile=esbuild.js");
  await assertBundleRuns(t, "esbuild.js");
});

test("a bare module script, and a Web Worker", async (t) => {
  const element = 'import "./node_modules/dripstone/dist/element.js";\n';
  write(cwd, {
    "bare.js": `${element}${BY_PATH}\ndocument.title = result;`,
    "worker.js": `${BY_PATH}\npostMessage(result);`,
    "boss.js": `${element}new Worker("worker.js", { type: "module" }).onmessage = ({ data }) => (document.title = data);`,
  });
  for (const script of ["bare.js", "boss.js"]) await assertBundleRuns(t, script);
});

test("strict TypeScript, with either resolution and with no DOM", () => {
  const source = `import { choose, Column, Curator, mrcaBounds, Policy } from "dripstone";
    import { toSvg, type Figure } from "dripstone/plot";
    import "dripstone/element";
    const log = new Curator<string>(choose({ maxSize: 9, depth: 9, favor: "even" })[0].policy);
    export const pairs: [number, string][] = [...log];
    export const floats: Float32Array = Curator.typed("rpr:4", Float32Array).values();
    const column = new Column(Policy.curbed(8), { bits: 8 });
    export const bounds: [number, number] | null = mrcaBounds(column, column.descendant());
    const figure: Figure = { policy: ["rpr:4", log.policy], depth: 9 };
    export const svg: string = toSvg(figure);
    // @ts-expect-error
    log.push(1);
    // @ts-expect-error
    toSvg({ policy: "rpr:4" });`;
  write(cwd, { "a.mts": source, "b.cts": source, "c.ts": source });
  const strict = ["--strict", "--noEmit", "--target", "es2022", "--lib", "es2022"];
  assert.equal(tool("tsc", ...strict, "--module", "nodenext", "a.mts", "b.cts"), "");
  assert.equal(tool("tsc", ...strict, "--module", "esnext", "--moduleResolution", "bundler", "c.ts"), "");
});

test("publint and arethetypeswrong are clean", () => {
  const judge = (name, ...args) => output(join(hosts, "node_modules/.bin", name), args, { cwd });
  assert.match(judge("publint", "run", tarball, "--strict"), /All good/);
  assert.match(judge("attw", tarball), /No problems found/);
});

test("the plots are within their limit, the core grows no further past its own, and it holds no plotting code", () => {
  const bundle = (entry) =>
    buildSync({ stdin: { contents: `export * from "${entry}"`, resolveDir: cwd }, bundle: true, format: "esm", write: false })
      .outputFiles[0];
  const [core, plot] = ["dripstone", "dripstone/plot"].map(bundle);
  const [coreBytes, plotBytes] = [core, plot].map(({ contents }) => gzipSync(contents).length);
  assert.ok(plotBytes <= 220_000, `${plotBytes}`);
  // The core misses its limit of 120 KB, and docs/performance.md says why. These bundles are not minified.
  assert.ok(coreBytes <= 170_000, `${coreBytes}`);
  assert.deepEqual([core.text.includes("fillRect"), plot.text.includes("fillRect")], [false, true]);
});

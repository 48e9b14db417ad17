// The library where little of Node or of a page exists, installed without its optional packages.
import * as dripstone from "dripstone";
import * as plot from "dripstone/plot";
import { buildSync } from "esbuild";
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import test from "node:test";
import { runInNewContext } from "node:vm";
import { serve, visit } from "../support/browser.js";
import { output, range, run, scratch, write } from "../support/files.js";
import { host, hosts, install } from "./install.js";

/** Passes text both ways, short and long, and needs entropy. Each host is given its source. */
function work({ Column, Curator, Policy, Series, choose }, { toSvg }) {
  const log = new Curator("crpr:64");
  for (let step = 0; step < 1000; step++) log.push(`é${step}`);
  const series = new Series("recent:20", { every: "1s" });
  series.addAll([1, 2, 3], [0, 1000, 5000]);
  let refusal;
  try {
    Policy.parse("größe📈\ud800:4");
  } catch (error) {
    refusal = error.message;
  }
  const unseeded = () => String(new Column("rpr:4", { bits: 64 }).toPacket());
  return JSON.stringify({
    log: Curator.fromJSON(JSON.parse(JSON.stringify(log))).values(),
    series: Series.fromJSON(series.toJSON()),
    records: new Column("rpr:4", { bits: 64, seed: 7 }).toRecords(),
    chosen: choose({ maxSize: 64, depth: 1e6, favor: "recent" })[0].policy,
    columnsDiffer: unseeded() !== unseeded(),
    refusal,
    svg: toSvg({ policy: "rpr:4", depth: 99, title: "Größe 📈" }),
  });
}

const EXPECTED = work(dripstone, plot);
const PROGRAM = `import * as dripstone from "dripstone";\nimport * as plot from "dripstone/plot";\nconst work = () => (${work})(dripstone, plot);\n`;

const cwd = scratch({ "package.json": "{}", "index.html": "<!doctype html>" });
const { env } = install(cwd, "--omit=optional");

const bundle = (contents, options) =>
  buildSync({ stdin: { contents, resolveDir: cwd }, bundle: true, format: "esm", write: false, ...options }).outputFiles;

test("the work that each host does is worth comparing", () => {
  const { columnsDiffer, refusal, svg } = JSON.parse(EXPECTED);
  assert.deepEqual([columnsDiffer, refusal.includes("größe📈\ufffd"), svg.includes(">Größe 📈<")], [true, true, true]);
});

test("without its optional packages it is one package, and the command says what PNG, PDF and GIF lack", () => {
  const folders = readdirSync(join(cwd, "node_modules")).filter((name) =>
    existsSync(join(cwd, "node_modules", name, "package.json")),
  );
  assert.deepEqual(folders, ["dripstone"]);
  const draw = (file) => run("node_modules/.bin/dripstone", ["plot", "rpr:4", "-d", "9", "-o", file], { cwd, env });
  assert.equal(draw("a.svg").status, 0);
  for (const format of ["PNG", "PDF", "GIF"]) {
    const file = `a.${format.toLowerCase()}`;
    const { status, stderr } = draw(file);
    assert.match(stderr, new RegExp(`^[^\n]*${format} needs .* "npm install --include=optional", or write SVG\n$`));
    assert.deepEqual([status, existsSync(join(cwd, file))], [2, false]);
  }
});

test("the language and WebAssembly alone, where two runs seed their columns differently", () => {
  const [{ text }] = bundle(
    `${PROGRAM}globalThis.result = [work(), String(new dripstone.Column("rpr:4", { bits: 64 }).toPacket())];`,
  );
  const [first, second] = [0, 1].map(() => runInNewContext(`${text}; result`));
  assert.equal(first[0], EXPECTED);
  assert.notEqual(first[1], second[1]);
});

test("Jest with jsdom", () => {
  write(cwd, {
    "jest/a.test.js": `
      const dripstone = require("dripstone");
      require("dripstone/element");
      test("the library", () => {
        expect(typeof TextDecoder).toBe("undefined");
        expect((${work})(dripstone, require("dripstone/plot"))).toBe(${JSON.stringify(EXPECTED)});
      });
      test("equality", () => {
        const [empty, full, twin] = [0, 1, 2].map(() => new dripstone.Curator("rpr:4"));
        for (const log of [full, twin]) log.pushAll([1, 2, 3]);
        expect(full).toEqual(twin);
        expect(full).not.toEqual(empty);
      });
      test("the element", async () => {
        document.body.innerHTML = '<drip-plot policy="rpr:4" depth="9" theme="auto" controls></drip-plot>';
        const plot = document.querySelector("drip-plot");
        plot.depth = 77;
        await null;
        expect(plot.shadowRoot.querySelector("title").textContent).toBe("Drip plot of rpr:4 at depth 77");
        expect(plot.shadowRoot.querySelectorAll("input")).toHaveLength(2);
      });`,
  });
  const config = {
    roots: ["jest"],
    testEnvironment: host.resolve("jest-environment-jsdom"),
    cacheDirectory: join(cwd, "jest-cache"),
  };
  const flags = ["--config", JSON.stringify(config), "--runInBand", "--no-watchman", "--json"];
  assert.equal(JSON.parse(output(join(hosts, "node_modules/.bin/jest"), flags, { cwd })).numPassedTests, 3);
});

test("an AudioWorklet", async (t) => {
  const processor = `registerProcessor("work", class extends AudioWorkletProcessor {
    constructor() { super(); this.port.postMessage([typeof TextDecoder, typeof crypto, work()]); }
    process() { return false; }
  });`;
  write(cwd, { "worklet.js": bundle(PROGRAM + processor)[0].text });
  const page = await visit(t, await serve(cwd));
  const answer = await page.evaluate(async () => {
    const context = new OfflineAudioContext(1, 128, 44_100);
    await context.audioWorklet.addModule("worklet.js");
    const node = new AudioWorkletNode(context, "work");
    return new Promise((resolve, reject) => {
      node.port.onmessage = ({ data }) => resolve(data);
      node.onprocessorerror = ({ message }) => reject(new Error(message));
    });
  });
  assert.deepEqual(answer, ["undefined", "undefined", EXPECTED]);
});

/** What a Worker answers under workerd, which listens on loopback and may reach nothing. */
async function answerOfWorker(t, source, conditions) {
  const folder = scratch();
  const files = bundle(source, { conditions, loader: { ".wasm": "copy" }, outfile: join(folder, "worker.js") });
  write(folder, Object.fromEntries(files.map(({ path, contents }) => [basename(path), contents])));
  const compiled = files.map(({ path }) => basename(path)).filter((name) => name.endsWith(".wasm"));
  const modules = [
    '(name = "worker.js", esModule = embed "worker.js")',
    ...compiled.map((name) => `(name = "${name}", wasm = embed "${name}")`),
  ];
  write(folder, {
    "config.capnp": `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (
        services = [
          (name = "main", worker = (modules = [${modules}], compatibilityDate = "2025-01-01")),
          (name = "internet", network = (allow = []))
        ],
        sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")]
      );`,
  });
  const stdio = ["ignore", "ignore", "inherit", "pipe"];
  const server = spawn(host("workerd").default, ["serve", "config.capnp", "--control-fd=3"], { cwd: folder, stdio });
  t.after(() => server.kill("SIGKILL"));
  const [listening] = await Promise.race([
    once(server.stdio[3], "data"),
    once(server, "exit").then(() => assert.fail("workerd stopped")),
  ]);
  return (await fetch(`http://127.0.0.1:${JSON.parse(listening).port}/`)).text();
}

test("a Cloudflare Worker, in its handler and at its start", async (t) => {
  const handler =
    "export default { fetch() { try { return new Response(work()); } catch (error) { return new Response(error.message); } } };";
  // Those that Wrangler bundles with.
  const conditions = ["workerd", "worker", "browser"];
  assert.equal(await answerOfWorker(t, PROGRAM + handler, conditions), EXPECTED);
  assert.equal(await answerOfWorker(t, `${PROGRAM}work();${handler}`, conditions), EXPECTED);
  assert.match(await answerOfWorker(t, PROGRAM + handler, ["browser"]), /code generation disallowed/);
});

test("Vue's ref, which also sees each change", () => {
  const { computed, isProxy, ref } = host("vue");
  const { Column, Curator, mrcaBounds, Policy, Series } = dripstone;
  const makers = [
    [() => new Curator("crpr:16"), (log, step) => log.push({ step })],
    [() => Curator.typed("recent:16", Float32Array), (log, step) => log.push(step)],
    [() => new Series("recent:16", { every: "1s" }), (series, step) => series.add(step, step * 700)],
    [() => new Column("rpr:2", { bits: 64, seed: 1 }), (column) => column.deposit()],
  ];
  for (const [make, add] of makers) {
    const [plain, held] = [make(), ref(make())];
    const seen = computed(() => [held.value.depth, held.value.size, JSON.stringify(held.value)]);
    assert.ok(isProxy(held.value));
    for (const step of range(600)) {
      for (const holder of [plain, held.value]) add(holder, step);
      if (step % 50 < 2) assert.deepEqual(seen.value, [plain.depth, plain.size, JSON.stringify(plain)]);
    }
  }
  const { value } = ref({ policy: Policy.parse("rpr:4"), column: new Column("rpr:4", { bits: 64, seed: 1 }) });
  assert.deepEqual(value.policy.retained(99), Policy.parse("rpr:4").retained(99));
  assert.deepEqual(mrcaBounds(value.column, value.column.descendant()), [0, 1]);
  assert.equal(plot.toSvg({ policy: value.policy, depth: 9 }), plot.toSvg({ policy: "rpr:4", depth: 9 }));
});

test("Vue's readonly reads the same, and a synchronous effect sees only whole changes", (t) => {
  const { reactive, readonly, watchSyncEffect } = host("vue");
  const { Column, Curator, Series, Timeline } = dripstone;
  const warn = t.mock.method(console, "warn", () => {});
  for (const [make, add] of [
    [() => new Curator("recent:16", { merge: (a, b) => a + b }), (log) => log.push(1)],
    [() => new Series("recent:16", { every: "1s" }), (series, step) => series.add(step, step * 700)],
    [() => new Timeline("recent:16", { every: "1s" }), (kept, step) => kept.add(step, step * 700)],
    [() => new Column("rpr:2", { bits: 64, seed: 1 }), (column) => column.deposit()],
  ]) {
    const [plain, held, seen] = [make(), reactive(make()), []];
    const [view, expected] = [readonly(held), [JSON.stringify(plain)]];
    watchSyncEffect(() => seen.push(JSON.stringify(view)));
    for (const step of range(300)) {
      for (const each of [plain, held]) add(each, step);
      expected.push(JSON.stringify(plain));
    }
    assert.deepEqual([seen, warn.mock.callCount()], [expected, 0]);
    assert.throws(() => add(view, 300), /read-only/);
    assert.equal(JSON.stringify(held), expected.at(-1));
    warn.mock.resetCalls();
  }
});

test("a policy that has been through structuredClone", () => {
  const policy = structuredClone(dripstone.Policy.parse("rpr:4"));
  assert.equal(plot.toSvg({ policy: [policy], depth: 9 }), plot.toSvg({ policy: "rpr:4", depth: 9 }));
  assert.equal(new dripstone.Curator(policy).policy.spelling, "rpr:4");
});

test("the notices hold a whole licence for each work, and the explorer carries them", () => {
  const read = (path) => readFileSync(join(cwd, "node_modules/dripstone/dist", path), "utf8");
  const notices = read("THIRD-PARTY-NOTICES.txt");
  const works = notices.split(/^==== /m).slice(1);
  for (const text of works) assert.match(text, /permission is (hereby )?granted|hereby grants/i, text);
  // esbuild names each file that it bundles in a comment.
  const command = readdirSync(join(cwd, "node_modules/dripstone/dist/cli")).map((name) => read(`cli/${name}`));
  const bundled = [...command.join("\n").matchAll(/^\/\/ node_modules\/((?:@[^/]+\/)?[^/]+)/gm)].map(([, name]) => name);
  assert.ok(bundled.includes("commander"));
  const encoders = ["@resvg/resvg-wasm", "pdfkit", "svg-to-pdfkit", "gifenc", "fontkit", "brotli", "@expo-google-fonts/arimo"];
  for (const name of new Set([...bundled, ...encoders, "plotters", "crc-catalog", "fflate", "wasm-bindgen", "Rust's"]))
    assert.match(works.find((text) => text.startsWith(`${name} `)) ?? "", /copyright/i, name);
  assert.equal(read("explorer/THIRD-PARTY-NOTICES.txt"), notices);
});

// <drip-plot> in frameworks, in a simulated DOM and in a site made from Markdown.
import { Series } from "dripstone";
import { toSvg } from "dripstone/plot";
import { buildSync } from "esbuild";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { assertShows } from "../support/element.js";
import { serve, visit } from "../support/browser.js";
import { output, root, scratch, write } from "../support/files.js";
import { hosts, install, link } from "./install.js";

const cwd = scratch({ "package.json": '{ "type": "module" }' });
install(cwd, "--omit=optional");
link(cwd, "react", "react-dom", "@types/react", "vue", "happy-dom");

const manual = readFileSync(join(root, "docs/element.md"), "utf8");
const example = (language) => new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "ms").exec(manual)[1];

async function app(t, name, source) {
  const define = { "process.env.NODE_ENV": '"development"' };
  const stdin = { contents: source, resolveDir: cwd, loader: "tsx" };
  buildSync({ stdin, bundle: true, jsx: "automatic", define, outfile: join(cwd, `${name}.js`), logLevel: "error" });
  write(cwd, { [`${name}.html`]: `<!doctype html><meta charset="utf-8"><main></main><script src="${name}.js"></script>` });
  return visit(t, `${await serve(cwd)}${name}.html`);
}

/** Takes an app through these properties, with `show(properties)`. Each step leaves out some of the last one's. */
async function assertFollows(page) {
  const policy = ["rpr:4", "gsnr:3,3"];
  const steps = [
    { policy, depth: 5000, legend: false, ranks: [100, 4000], labels: ["a, b", "c|d"], cursor: 4500, controls: true },
    { policy, depth: 5000, legend: true, every: 10_000, xLabel: "when", title: "Two", controls: false },
    { policy: "recent:30", depth: 99, legend: true, controls: false },
  ];
  for (const { controls, ...figure } of steps) {
    await page.evaluate((properties) => window.show(properties), { ...figure, controls, width: 600 });
    await assertShows(page.locator("drip-plot"), { ...figure, width: 600 });
    assert.equal(await page.locator("input").count(), controls ? 4 : 0);
  }
  // As programs that knew only attributes wrote it.
  await page.evaluate(() => window.show({ policy: "rpr:4 fr:9", depth: "1e3", ranks: "0..500", legend: "false", width: "600" }));
  await assertShows(page.locator("drip-plot"), {
    policy: ["rpr:4", "fr:9"],
    depth: 1000,
    ranks: [0, 500],
    legend: false,
    width: 600,
  });
}

test("React", async (t) => {
  const source = `import "dripstone/element";
    import { createRoot } from "react-dom/client";
    const root = createRoot(document.querySelector("main"));
    window.show = (properties) => root.render(<drip-plot {...properties} />);`;
  await assertFollows(await app(t, "react", source));
});

const VUE = `import "dripstone/element";
  import { Series } from "dripstone";
  import { createApp, ref } from "vue/dist/vue.esm-browser.js";
  function mount(template, state) {
    const app = createApp({ template, setup: () => state });
    app.config.compilerOptions.isCustomElement = (tag) => tag === "drip-plot";
    app.mount("main");
  }`;

test("Vue", async (t) => {
  const source = `${VUE}
    const properties = ref({ kind: "overview" });
    mount('<drip-plot v-bind="properties" />', { properties });
    window.show = (next) => void (properties.value = next);`;
  await assertFollows(await app(t, "vue", source));
});

test("the manual's Vue template follows a Series in a ref", async (t) => {
  const source = `${VUE}
    window.cpu = ref(new Series("recent:20", { every: "1s" }));
    mount(${JSON.stringify(example("vue"))}, { cpu });`;
  const page = await app(t, "vue-series", source);
  const series = new Series("recent:20", { every: "1s" });
  for (const [value, time] of [
    [3, 0],
    [9, 1000],
    [-4, 1500],
    [5, 60_000],
  ]) {
    series.add(value, time);
    await page.evaluate(([value, time]) => window.cpu.value.add(value, time), [value, time]);
    await assertShows(page.locator("drip-plot"), { kind: "series", series, legend: false, width: 1264 });
  }
});

test("TSX knows the tag, and the DOM's types know the element", () => {
  write(cwd, {
    "manual.tsx": example("tsx"),
    "a.tsx": `import "dripstone/element";
      import type { DripPlotElement } from "dripstone/element";
      import { Policy, Series } from "dripstone";
      import { useRef } from "react";
      export const plots = [
        <drip-plot key="a" className="b" style={{ margin: 0 }} title="c" policy={Policy.recent(9)} depth="1e9" dripStyle="paper" />,
        <drip-plot ref={useRef<DripPlotElement>(null)} series={new Series("recent:9")} every="1s" onInput={(event) => event.timeStamp} />,
        // @ts-expect-error
        <drip-plot kind="pie" />,
        // @ts-expect-error
        <drip-plot ranks={[1, 2, 3]} />,
        // @ts-expect-error
        <drip-plot dpeth={9} />,
      ];
      const plot = document.querySelector("drip-plot")!;
      export const depth: number | undefined = plot.depth;
      plot.style.margin = "0";
      // @ts-expect-error
      plot.legend = 0;`,
  });
  const flags = "--strict --noEmit --jsx react-jsx --target es2022 --module nodenext manual.tsx a.tsx";
  assert.equal(output(join(root, "node_modules/.bin/tsc"), flags.split(" "), { cwd }), "");
});

test("happy-dom", () => {
  write(cwd, {
    "happy.js": `import { Window } from "happy-dom";
      const window = new Window();
      for (const name of ["document", "customElements", "HTMLElement", "ResizeObserver"]) globalThis[name] = window[name];
      await import("dripstone/element");
      document.body.innerHTML = '<drip-plot policy="rpr:4" depth="9" theme="auto" controls></drip-plot>';
      const plot = Object.assign(document.querySelector("drip-plot"), { depth: 77 });
      await null;
      const all = (selector) => [...plot.shadowRoot.querySelectorAll(selector)];
      console.log(JSON.stringify([all("title")[0].textContent, all("path").length, all("input").length]));`,
  });
  const paths = toSvg({ policy: "rpr:4", depth: 77, theme: "auto" }).split("<path ").length - 1;
  assert.deepEqual(JSON.parse(output(process.execPath, ["happy.js"], { cwd })), ["Drip plot of rpr:4 at depth 77", paths, 2]);
});

test("the manual's Eleventy site works from file://, with the classic script alone", async (t) => {
  write(cwd, { "eleventy.config.mjs": example("mjs"), "index.md": example("markdown") });
  output(join(hosts, "node_modules/.bin/eleventy"), [], { cwd });
  const page = await (await visit(t, "about:blank")).context().browser().newPage();
  t.after(() => page.close());
  const asked = [];
  page.on("request", (request) => asked.push(request.url()));
  const [address, script] = ["index.html", "drip-plot.js"].map((name) => pathToFileURL(join(cwd, "_site", name)).href);
  await page.goto(address);
  assert.equal(await page.locator("h1").count(), 1);
  await page.locator("drip-plot input").last().press("End");
  await assertShows(page.locator("drip-plot"), { policy: "recent:64", depth: 1e12, width: 1264 });
  assert.equal(await page.evaluate(() => new window.Dripstone.Series("recent:9").policy.sizeCap), 9);
  assert.deepEqual(asked, [address, script]);
});

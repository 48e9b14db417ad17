// Runs the manual's examples. In JavaScript, a line `value; // → expected` is an assertion.
import { catalogue } from "dripstone";
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import test from "node:test";
import { serve, visit } from "../support/browser.js";
import { dripstone, output, project, root, write } from "../support/files.js";

const PAGES = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(root, page), "utf8");
const blocks = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(([, code]) => code);

for (const page of PAGES) {
  const [scripts, commands] = [blocks(page, "js"), blocks(page, "sh").filter((code) => code.includes("npx dripstone"))];
  if (scripts.length + commands.length === 0) continue;
  test(`the examples in ${page} run`, () => {
    const cwd = project();
    for (const code of scripts) {
      const asserted = code.replace(/^( *)(.+); \/\/ → (.+)$/gm, "$1assert.deepEqual($2, $3), checked++;");
      const count = code.split("// →").length - 1;
      write(cwd, {
        "example.mjs": `import assert from "node:assert/strict";\nlet checked = 0;\n${asserted}\nconsole.log(checked);`,
      });
      assert.equal(Number(output(process.execPath, ["example.mjs"], { cwd })), count);
    }
    for (const code of commands) output("sh", ["-ec", code], { cwd });
  });
}

/** The address of a page of the manual, in a project that has uPlot too. */
function hosted(html) {
  const folder = project({ "index.html": html });
  symlinkSync(join(root, "node_modules/uplot"), join(folder, "node_modules/uplot"));
  return serve(folder);
}

test("the live chart shows its spike long after that reading was dropped", async (t) => {
  const page = await visit(t, "about:blank");
  await page.clock.install();
  await page.goto(await hosted(blocks("docs/recipes.md", "html")[0]));
  /** The columns of the chart that have blue in the top quarter, where only the spike reaches, and its width. */
  const spike = () =>
    page.locator("canvas").evaluate((canvas) => {
      const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height / 4);
      const blue = (pixel) => data[4 * pixel + 2] - data[4 * pixel] > 30 && data[4 * pixel + 3] > 100;
      const pixels = Array.from({ length: data.length / 4 }, (_, pixel) => pixel);
      return { columns: [...new Set(pixels.filter(blue).map((pixel) => pixel % width))], width };
    });
  for (const wait of [() => page.clock.runFor("04:00"), () => page.clock.fastForward("12:00:00")]) {
    await wait();
    await page.clock.runFor(1000);
    const { columns, width } = await spike();
    assert.ok(columns.length > 0 && columns.length < width / 20 && Math.max(...columns) < width / 5, `${wait}: ${columns}`);
  }
});

test("the manual's pages work in a browser", async (t) => {
  const open = async (html) => visit(t, await hosted(html));
  const visits = await open(blocks("docs/recipes.md", "html")[1]);
  await visits.reload();
  assert.match(await visits.locator("output").textContent(), /^Visit 2, since 2/);
  assert.equal(await (await open(blocks("docs/element.md", "html")[0])).locator("drip-plot svg").count(), 2);
  const live = await open(blocks("docs/element.md", "html")[1]);
  await live.locator("drip-plot text", { hasText: /[1-9] values? in/ }).waitFor();
});

test("the manual's figures are current, its links lead somewhere, and it defines every family", () => {
  const { status, stderr } = dripstone("figures docs/figures.json --check", { cwd: root });
  assert.equal(status, 0, stderr);
  for (const page of PAGES) {
    for (const [link, file, anchor] of read(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)) {
      const target = file ? join(dirname(page), file) : page;
      assert.ok(existsSync(join(root, target)), `${page}: ${link}`);
      const slugs = () =>
        read(target)
          .match(/^#+ .*/gm)
          .map((line) =>
            line
              .toLowerCase()
              .replace(/^#+ |[^\w -]/g, "")
              .replaceAll(" ", "-"),
          );
      assert.ok(!anchor || slugs().includes(anchor), `${page}: ${link}`);
    }
  }
  for (const { name } of catalogue()) assert.ok(read("docs/policies.md").includes(`| \`${name}:`), name);
});

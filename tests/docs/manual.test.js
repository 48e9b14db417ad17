// Runs the manual's examples. In JavaScript, a line `value; // → expected` is an assertion.
import { catalogue } from "dripstone";
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import test from "node:test";
import { serve, visit } from "../support/browser.js";
import { dripstone, eventually, output, project, root, write } from "../support/files.js";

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

test("the manual's pages work in a browser", async (t) => {
  const open = async (html) => visit(t, await serve(project({ "index.html": html })));
  const [chart, visits] = await Promise.all(blocks("docs/recipes.md", "html").map(open));
  await eventually(async () => (await chart.locator("polyline").getAttribute("points")).split(" ").length > 5);
  await visits.reload();
  assert.match(await visits.locator("output").textContent(), /^Visit 2, since 2/);
  assert.equal(await (await open(blocks("docs/element.md", "html")[0])).locator("drip-plot svg").count(), 2);
});

test("the manual's figures are current, its links lead somewhere, and it defines every family", () => {
  const { status, stderr } = dripstone("figures docs/figures.json --check", { cwd: root });
  assert.equal(status, 0, stderr);
  for (const page of PAGES) {
    for (const [link, file, anchor] of read(page).matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)) {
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

// `npm test` runs the tests of the crates and the JavaScript tests side by side. `npm test -- cli` runs only the
// JavaScript test files whose paths hold "cli".
import { mkdirSync, openSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { buildPackage } from "../build/package.js";
import { filesIn } from "../build/step.js";
import { testBrowser } from "../setup/browser.js";
import { installJqAndMiller } from "../setup/jq-and-miller.js";
import { installPackages } from "../setup/packages.js";
import { wasmTarget } from "../setup/wasm-target.js";
import { run, runBeside, say } from "../shell.js";

const CRATES_LOG = "build/test-crates.log";

const filters = process.argv.slice(3);
const files = filesIn("tests").filter(
  (file) => file.endsWith(".test.js") && (filters.length === 0 || filters.some((filter) => file.includes(filter))),
);
if (files.length === 0) throw new Error(`No test file matches ${filters.join(" ")}.`);

const { browser } = testBrowser();
if (files.some((file) => /cli|docs/.test(file))) installJqAndMiller();

function nodeTest(paths: string[]): void {
  // Node's default leaves a core idle, and a test that drives a browser often waits.
  const concurrency = `--test-concurrency=${availableParallelism() + 1}`;
  const env = { ...process.env, DRIPSTONE_BROWSER: browser };
  run(process.execPath, ["--test", "--test-reporter=spec", concurrency, ...paths], { env, stdio: "inherit" });
}

async function testJavaScript(): Promise<void> {
  await buildPackage();
  if (files.some((file) => file.includes("packaging"))) installPackages("tests/packaging/hosts");
  say("Testing the package, the command and the explorer.");
  nodeTest(files);
}

/** Its output is held back, so that the two reports do not interleave. */
async function testCrates(): Promise<void> {
  say(`Testing the crates meanwhile. Their report follows the JavaScript tests', and grows in ${CRATES_LOG}.`);
  mkdirSync("build", { recursive: true });
  await runBeside(process.execPath, ["scripts/run.js", "test-crates"], process.env, openSync(CRATES_LOG, "w"));
}

if (filters.length > 0) {
  await testJavaScript();
} else {
  // Both halves need it, and only one may install it.
  await wasmTarget();
  const results = await Promise.allSettled([testCrates(), testJavaScript()]);
  process.stdout.write(readFileSync(CRATES_LOG));
  const failures = results.flatMap((result) => (result.status === "rejected" ? [(result.reason as Error).message] : []));
  if (failures.length > 0) throw new Error(failures.join("\n"));
  nodeTest(["tests/packaging/wasm-pack.js"]);
}

import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { buildPackage } from "../build/package.js";
import { filesIn } from "../build/step.js";
import { wasmEnvironment } from "../build/wasm.js";
import { testBrowser } from "../setup/browser.js";
import { installPackages } from "../setup/packages.js";
import { withWasmPack } from "../setup/wasm-pack.js";
import { isRoot, run, say } from "../shell.js";

/** `npm test -- cli` runs only the JavaScript test files whose paths hold "cli". */
const filters = process.argv.slice(3);

const files = filesIn("tests").filter(
  (file) => file.endsWith(".test.js") && (filters.length === 0 || filters.some((filter) => file.includes(filter))),
);
if (files.length === 0) throw new Error(`No test file matches ${filters.join(" ")}.`);
const { browser, driver } = testBrowser();
// wasm-pack would download one, with no checksum.
if (filters.length === 0 && !driver) throw new Error(`The tests need the chromedriver that matches ${browser}, on PATH.`);

await buildPackage();
if (files.some((file) => file.includes("packaging"))) installPackages("tests/packaging/hosts");

if (filters.length === 0) {
  say("Testing the crates natively.");
  run("cargo", ["test", "--locked", "--workspace", "--all-features"], { stdio: "inherit" });

  run("cargo", ["test", "--locked", "--lib", "--manifest-path", "fuzz/Cargo.toml", "--target-dir", "target"], {
    stdio: "inherit",
  });

  say("Testing the crates as WebAssembly, in Node and in Chromium.");
  const args = ["--disable-background-networking", "--disable-component-update", ...(isRoot ? ["--no-sandbox"] : [])];
  writeFileSync("build/webdriver.json", JSON.stringify({ "goog:chromeOptions": { binary: browser, args } }));
  const env = {
    ...(await withWasmPack(await wasmEnvironment())),
    WASM_BINDGEN_TEST_WEBDRIVER_JSON: resolve("build/webdriver.json"),
    WASM_BINDGEN_TEST_TIMEOUT: "120",
  };
  const wasmPack = (command: string, ...rest: string[]): void =>
    run("wasm-pack", ["--log-level", "warn", command, "--mode", "no-install", ...rest], { env, stdio: "inherit" });
  wasmPack("test", "--node", "crates/policy", "--locked", "--all-features", "--test", "policy");
  wasmPack("test", "--chromedriver", driver!, "--headless", "--chrome", "crates/wasm", "--locked", "--test", "canvas");

  say("Testing that wasm-pack builds a module that works. The package does not ship it.");
  wasmPack("build", "--dev", "--target", "nodejs", "--out-dir", resolve("build/wasm-pack"), "crates/wasm", "--locked");
  run(process.execPath, ["--test", "--test-reporter=spec", "tests/packaging/wasm-pack.js"], { stdio: "inherit" });
}

say("Testing the package, the command and the explorer.");
run(process.execPath, ["--test", "--test-reporter=spec", ...files], {
  env: { ...process.env, DRIPSTONE_BROWSER: browser },
  stdio: "inherit",
});

import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { buildPackage } from "../build/package.js";
import { filesIn } from "../build/step.js";
import { wasmEnvironment } from "../build/wasm.js";
import { testBrowser } from "../setup/browser.js";
import { isRoot, run, say } from "../shell.js";

/** `npm test -- cli` runs only the JavaScript test files whose paths hold "cli". */
const filters = process.argv.slice(3);

await buildPackage();
const { browser, driver } = testBrowser();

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
    ...(await wasmEnvironment()),
    WASM_BINDGEN_TEST_WEBDRIVER_JSON: resolve("build/webdriver.json"),
    WASM_BINDGEN_TEST_TIMEOUT: "120",
  };
  const wasmPack = (...rest: string[]): void =>
    run("wasm-pack", ["--log-level", "warn", "test", ...rest], { env, stdio: "inherit" });
  wasmPack("--mode", "no-install", "--node", "crates/policy", "--locked", "--all-features", "--test", "policy");
  wasmPack(
    ...(driver ? ["--mode", "no-install", "--chromedriver", driver] : []),
    "--headless",
    "--chrome",
    "crates/wasm",
    "--locked",
    "--test",
    "canvas",
  );
}

say("Testing the package, the command and the explorer.");
const files = filesIn("tests").filter(
  (file) => file.endsWith(".test.js") && (filters.length === 0 || filters.some((filter) => file.includes(filter))),
);
if (files.length === 0) throw new Error(`No test file matches ${filters.join(" ")}.`);
run(process.execPath, ["--test", "--test-reporter=spec", ...files], {
  env: { ...process.env, DRIPSTONE_BROWSER: browser },
  stdio: "inherit",
});

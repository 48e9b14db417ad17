// The Rust half of `npm test`, which runs it in a process of its own, beside the JavaScript half.
import { mkdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { wasmEnvironment } from "../build/wasm.js";
import { testBrowser } from "../setup/browser.js";
import { TARGET } from "../setup/debian-rust.js";
import { withWasmPack } from "../setup/wasm-pack.js";
import { isRoot, run, say } from "../shell.js";

const { fullBrowser, driver } = testBrowser();
// wasm-pack would download one, with no checksum.
if (!driver) throw new Error(`The tests need the chromedriver that matches ${fullBrowser}, on PATH.`);

say("Testing the crates natively.");
// The bindings call JavaScript, so their tests run only as WebAssembly.
run("cargo", ["test", "--locked", "--workspace", "--exclude", "dripstone-wasm", "--all-features"]);

const args = ["--disable-background-networking", "--disable-component-update", ...(isRoot ? ["--no-sandbox"] : [])];
mkdirSync("build", { recursive: true });
writeFileSync("build/webdriver.json", JSON.stringify({ "goog:chromeOptions": { binary: fullBrowser, args } }));
const env = {
  ...(await withWasmPack(await wasmEnvironment())),
  CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER: "wasm-bindgen-test-runner",
  WASM_BINDGEN_TEST_WEBDRIVER_JSON: resolve("build/webdriver.json"),
  WASM_BINDGEN_TEST_TIMEOUT: "120",
};

say("Testing the policy crate as WebAssembly, in Node.");
// wasm-pack would also compile the crate's other tests, which do not run as WebAssembly.
run("cargo", ["test", "--locked", "--target", TARGET, "-p", "dripstone", "--all-features", "--test", "policy"], { env });

function wasmPack(command: string, flags: string[], cargoFlags: string[]): void {
  // The tests of the bindings draw a few small figures, which takes less time than optimising the crates would.
  const unoptimised = { ...env, CARGO_PROFILE_DEV_OPT_LEVEL: "0" };
  const line = ["--log-level", "warn", command, "--mode", "no-install", ...flags, "crates/wasm", "--locked", ...cargoFlags];
  run("wasm-pack", line, { env: unoptimised });
}

say("Testing the bindings in Chromium.");
wasmPack("test", ["--chromedriver", driver, "--headless", "--chrome"], ["--test", "canvas"]);

say("Building a module with wasm-pack, to test that it works. The package does not ship it.");
// There are no examples, but asking for them gives each dependency the features that it was just compiled with.
wasmPack("build", ["--dev", "--target", "nodejs", "--out-dir", resolve("build/wasm-pack")], ["--examples"]);

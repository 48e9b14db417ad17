// The Rust half of `npm test`, which runs it in a process of its own, beside the JavaScript half.
import { mkdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { wasmEnvironment } from "../build/wasm.js";
import { testBrowser } from "../setup/browser.js";
import { withWasmPack } from "../setup/wasm-pack.js";
import { isRoot, run, say, type Environment } from "../shell.js";

const { fullBrowser, driver } = testBrowser();
// wasm-pack would download one, with no checksum.
if (!driver) throw new Error(`The tests need the chromedriver that matches ${fullBrowser}, on PATH.`);

say("Testing the crates natively.");
// The bindings call JavaScript, so their tests run only as WebAssembly.
run("cargo", ["test", "--locked", "--workspace", "--exclude", "dripstone-wasm", "--all-features"]);

const args = ["--disable-background-networking", "--disable-component-update", ...(isRoot ? ["--no-sandbox"] : [])];
mkdirSync("build", { recursive: true });
writeFileSync("build/webdriver.json", JSON.stringify({ "goog:chromeOptions": { binary: fullBrowser, args } }));
const optimised = {
  ...(await withWasmPack(await wasmEnvironment())),
  WASM_BINDGEN_TEST_WEBDRIVER_JSON: resolve("build/webdriver.json"),
  WASM_BINDGEN_TEST_TIMEOUT: "120",
};
// The tests of the bindings draw a few small figures, which takes less time than optimising the crates would.
const unoptimised = { ...optimised, CARGO_PROFILE_DEV_OPT_LEVEL: "0" };

function wasmPack(env: Environment, command: string, ...rest: string[]): void {
  run("wasm-pack", ["--log-level", "warn", command, "--mode", "no-install", ...rest, "--locked"], { env });
}

say("Testing the crates as WebAssembly, in Node and in Chromium.");
wasmPack(optimised, "test", "--node", "crates/policy", "--all-features", "--test", "policy");
wasmPack(unoptimised, "test", "--chromedriver", driver, "--headless", "--chrome", "crates/wasm", "--test", "canvas");

say("Building a module with wasm-pack, to test that it works. The package does not ship it.");
wasmPack(unoptimised, "build", "--dev", "--target", "nodejs", "--out-dir", resolve("build/wasm-pack"), "crates/wasm");

import type { Environment } from "../shell.js";
import { bindgenVersion } from "./bindgen.js";
import { withCargoTool } from "./cargo-tool.js";
import { WASM_PACK } from "./minimums.js";

/** The two commands that wasm-pack calls. The default features are TLS, which a driver on this machine does not use. */
const BINDGEN_FLAGS = ["--no-default-features", "--bin", "wasm-bindgen", "--bin", "wasm-bindgen-test-runner"];

/** Adds wasm-pack, and the commands of wasm-bindgen that it calls. Only the tests need them. */
export async function withWasmPack(env: Environment): Promise<Environment> {
  const bindgen = { command: "wasm-bindgen", crate: "wasm-bindgen-cli", version: bindgenVersion(), flags: BINDGEN_FLAGS };
  const pack = { command: "wasm-pack", crate: "wasm-pack", version: WASM_PACK.version, flags: ["--locked"] };
  return withCargoTool(await withCargoTool(env, bindgen), pack);
}

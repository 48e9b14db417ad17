import type { Environment } from "../shell.js";
import { bindgenVersion } from "./bindgen.js";
import { withCargoTool } from "./cargo-tool.js";
import { WASM_PACK } from "./minimums.js";

/** Adds wasm-pack, and the commands of wasm-bindgen that it calls. Only the tests need them. */
export async function withWasmPack(env: Environment): Promise<Environment> {
  const bindgen = { command: "wasm-bindgen", crate: "wasm-bindgen-cli", version: bindgenVersion(), locked: false };
  const pack = { command: "wasm-pack", crate: "wasm-pack", version: WASM_PACK.version, locked: true };
  return withCargoTool(await withCargoTool(env, bindgen), pack);
}

import { readFileSync } from "node:fs";
import { withPath, type Environment } from "../shell.js";
import { cargoTool } from "./cargo-tool.js";
import { wasmTarget } from "./wasm-target.js";

const WASM_PACK = "0.15.1";
const RELEASES = "https://github.com/wasm-bindgen";

/** An environment with the wasm32 target, wasm-pack and wasm-bindgen. */
export async function wasmTools(): Promise<Environment> {
  const env = await wasmTarget();
  // The command must be the very version of the crate.
  const version = /name = "wasm-bindgen"\s+version = "(.+)"/.exec(readFileSync("Cargo.lock", "utf8"))![1]!;
  const bindgen = await cargoTool({
    command: "wasm-bindgen",
    crate: "wasm-bindgen-cli",
    version,
    locked: false,
    release: `${RELEASES}/wasm-bindgen/releases/download/${version}/wasm-bindgen-${version}`,
  });
  const pack = await cargoTool({
    command: "wasm-pack",
    crate: "wasm-pack",
    version: WASM_PACK,
    locked: true,
    release: `${RELEASES}/wasm-pack/releases/download/v${WASM_PACK}/wasm-pack-v${WASM_PACK}`,
  });
  // A folder of the user's is on PATH already, and moving it up could hide our compiler or the other tool.
  return withPath(env, ...[bindgen, pack].filter((folder) => !process.env["PATH"]?.includes(folder)));
}

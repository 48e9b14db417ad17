import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { TARGET } from "../setup/debian-rust.js";
import { wasmTools } from "../setup/wasm-tools.js";
import { run, say, type Environment } from "../shell.js";
import { optimise, shrink } from "./shrink.js";
import { step } from "./step.js";

const FEATURES = ["policy", "plot"];
const DECODER = "build/wasm/unpack.wasm";

/** For every wasm32 build: a target folder of its own, since its compiler may not be the native one. */
export async function wasmEnvironment(): Promise<Environment> {
  // Panic messages would otherwise carry this machine's paths into the package.
  const remap = `--remap-path-prefix=${process.env["CARGO_HOME"] ?? join(homedir(), ".cargo")}=cargo`;
  return { ...(await wasmTools()), CARGO_TARGET_DIR: resolve("target/wasm"), CARGO_ENCODED_RUSTFLAGS: remap };
}

/** Compiles a crate as a module, and gives its path. Asked for an rlib as well, cargo would leave out LTO. */
function compile(crate: string, flags: string[], env: Environment): string {
  const kind = ["--crate-type", "cdylib", "--target", TARGET, "--profile", "wasm"];
  run("cargo", ["rustc", "--quiet", "--locked", "-p", crate, ...kind, ...flags], { env });
  return join(env["CARGO_TARGET_DIR"]!, TARGET, "wasm", `${crate.replace("-", "_")}.wasm`);
}

export async function buildWasm(): Promise<void> {
  const sources = ["slots", "policy", "plot", "wasm", "unpack"].flatMap((name) => [
    `crates/${name}/src`,
    `crates/${name}/Cargo.toml`,
  ]);
  const module = (feature: string): string => `build/wasm/${feature}/bindings_bg.wasm`;
  await step("wasm", ["Cargo.toml", "Cargo.lock", ...sources], [...FEATURES.map(module), DECODER], async () => {
    say("Building WebAssembly: about a minute, or ten on a machine that lacks the tools. Later runs skip this.");
    const env = await wasmEnvironment();
    for (const feature of FEATURES) {
      const compiled = compile("dripstone-wasm", ["--no-default-features", "--features", feature], env);
      run("wasm-bindgen", ["--target", "web", "--out-name", "bindings", "--out-dir", `build/wasm/${feature}`, compiled], { env });
      shrink(module(feature));
    }
    optimise(compile("dripstone-unpack", [], env), DECODER);
  });
}

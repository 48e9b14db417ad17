import { copyFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { bindingsGenerator } from "../setup/bindgen.js";
import { TARGET } from "../setup/debian-rust.js";
import { wasmTarget } from "../setup/wasm-target.js";
import { run, runBeside, say, type Environment } from "../shell.js";
import { step } from "./step.js";

const FEATURES = ["policy", "plot"];

/** For every wasm32 build: a target folder of its own, since its compiler may not be the native one. */
export async function wasmEnvironment(): Promise<Environment> {
  // Panic messages would otherwise carry this machine's paths into the package.
  const remap = `--remap-path-prefix=${process.env["CARGO_HOME"] ?? join(homedir(), ".cargo")}=cargo`;
  return { ...(await wasmTarget()), CARGO_TARGET_DIR: resolve("target/wasm"), CARGO_ENCODED_RUSTFLAGS: remap };
}

/** Compiles the bindings with one feature, and gives the path of a copy that the next build leaves alone. */
async function compile(feature: string, env: Environment): Promise<string> {
  // Asked for an rlib as well, cargo would leave out LTO.
  const kind = ["--crate-type", "cdylib", "--target", TARGET, "--profile", "wasm"];
  const features = ["--no-default-features", "--features", feature];
  await runBeside("cargo", ["rustc", "--quiet", "--locked", "-p", "dripstone-wasm", ...kind, ...features], env);
  const folder = join(env["CARGO_TARGET_DIR"]!, TARGET, "wasm");
  const copy = join(folder, `${feature}.copy.wasm`);
  copyFileSync(join(folder, "dripstone_wasm.wasm"), copy);
  return copy;
}

function optimise(module: string): void {
  const flags = ["-Os", "--strip-debug", "--strip-producers"];
  run(process.execPath, ["node_modules/binaryen/bin/wasm-opt", ...flags, module, "-o", module]);
}

export async function buildWasm(): Promise<void> {
  const sources = ["slots", "policy", "plot", "wasm", "bindgen"].flatMap((name) => [
    `crates/${name}/src`,
    `crates/${name}/Cargo.toml`,
  ]);
  const module = (feature: string): string => `build/wasm/${feature}/bindings_bg.wasm`;
  await step("wasm", ["Cargo.toml", "Cargo.lock", ...sources], FEATURES.map(module), async () => {
    say("Building WebAssembly: about two minutes the first time. Later runs skip this.");
    const env = await wasmEnvironment();
    // Much of this work uses one core, so each step runs beside another that does not depend on it.
    const [generator, plot] = await Promise.all([bindingsGenerator(), compile("plot", env)]);
    const finish = (feature: string, compiled: string): void => {
      run(generator, [compiled, `build/wasm/${feature}`]);
      optimise(module(feature));
    };
    const policy = compile("policy", env);
    finish("plot", plot);
    finish("policy", await policy);
  });
}

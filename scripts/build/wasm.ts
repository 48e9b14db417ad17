import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { wasmTools } from "../setup/wasm-tools.js";
import { run, say, type Environment } from "../shell.js";
import { step } from "./step.js";

const FEATURES = ["policy", "plot"];

/** For every wasm32 build: a target folder of its own, since its compiler may not be the native one. */
export async function wasmEnvironment(): Promise<Environment> {
  // Panic messages would otherwise carry this machine's paths into the package.
  const remap = `--remap-path-prefix=${process.env["CARGO_HOME"] ?? join(homedir(), ".cargo")}=cargo`;
  return { ...(await wasmTools()), CARGO_TARGET_DIR: resolve("target/wasm"), CARGO_ENCODED_RUSTFLAGS: remap };
}

export async function buildWasm(): Promise<void> {
  const sources = ["slots", "policy", "plot", "wasm"].flatMap((name) => [`crates/${name}/src`, `crates/${name}/Cargo.toml`]);
  const module = (feature: string): string => `build/wasm/${feature}/bindings_bg.wasm`;
  await step("wasm", ["Cargo.toml", "Cargo.lock", ...sources], FEATURES.map(module), async () => {
    say("Building WebAssembly: about a minute, or ten on a machine that lacks the tools. Later runs skip this.");
    const env = await wasmEnvironment();
    for (const feature of FEATURES) {
      const flags = [
        "--mode",
        "no-install",
        "--target",
        "web",
        "--no-pack",
        "--out-name",
        "bindings",
        "--out-dir",
        resolve("build/wasm", feature),
      ];
      run(
        "wasm-pack",
        [
          "--log-level",
          "warn",
          "build",
          "crates/wasm",
          ...flags,
          "--",
          "--locked",
          "--no-default-features",
          "--features",
          feature,
        ],
        { env },
      );
      run(process.execPath, [
        "node_modules/binaryen/bin/wasm-opt",
        "-O3",
        "--strip-debug",
        "--strip-producers",
        module(feature),
        "-o",
        module(feature),
      ]);
    }
  });
}

import { existsSync } from "node:fs";
import { join } from "node:path";
import { ask, say, which, type Environment } from "../shell.js";
import { cached, cacheFolder } from "./cache.js";
import { buildDebianRust, debianRustEnvironment, TARGET } from "./debian-rust.js";

const ENTRY = "debian-rust";

function hasWasmTarget(): boolean {
  const library = ask("rustc", ["--print", "target-libdir", "--target", TARGET]);
  return library !== undefined && existsSync(library);
}

/** An environment in which cargo can build for wasm32. */
export async function wasmTarget(): Promise<Environment> {
  if (hasWasmTarget()) return process.env;
  if (which("rustup") && !existsSync(join(cacheFolder, ENTRY))) {
    say("Adding Rust's wasm32 target with rustup (up to 90 seconds).");
    ask("rustup", ["target", "add", TARGET], { timeout: 90_000, env: { ...process.env, RUSTUP_MAX_RETRIES: "0" } });
    if (hasWasmTarget()) return process.env;
  }
  try {
    const root = await cached(ENTRY, (folder) => {
      say("rustup could not add it. Building the wasm32 standard library from Debian's packages (about 2 minutes, once).");
      buildDebianRust(folder);
    });
    return debianRustEnvironment(root);
  } catch (cause) {
    throw new Error(`${String(cause)}\nRust's wasm32 target is missing. Add it with:\n  rustup target add ${TARGET}`, { cause });
  }
}

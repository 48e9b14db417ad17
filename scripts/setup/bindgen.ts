import { createHash } from "node:crypto";
import { copyFileSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { runBeside } from "../shell.js";
import { cached, cacheFolder } from "./cache.js";
import { QUICK_TO_COMPILE } from "./cargo-tool.js";

const CRATE = "dripstone-bindgen";
const PROGRAM = process.platform === "win32" ? `${CRATE}.exe` : CRATE;

/** Whatever generates the bindings must be the very version of the crate that they bind. */
export function bindgenVersion(): string {
  return /name = "wasm-bindgen"\s+version = "(.+)"/.exec(readFileSync("Cargo.lock", "utf8"))![1]!;
}

/** The path of `crates/bindgen`'s program, which is compiled once for all checkouts. */
export async function bindingsGenerator(): Promise<string> {
  const source = createHash("sha256").update(readFileSync("crates/bindgen/src/main.rs")).digest("hex").slice(0, 8);
  const entry = await cached(`${CRATE}-${bindgenVersion()}-${source}`, async (folder) => {
    const progress = join(cacheFolder, `${CRATE}-build`);
    const env = { ...process.env, CARGO_TARGET_DIR: progress };
    await runBeside("cargo", ["build", "--quiet", "--locked", "-p", CRATE, ...QUICK_TO_COMPILE], env);
    copyFileSync(join(progress, "debug", PROGRAM), join(folder, PROGRAM));
    rmSync(progress, { recursive: true, force: true });
  });
  return join(entry, PROGRAM);
}

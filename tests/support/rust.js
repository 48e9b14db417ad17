import { readFileSync } from "node:fs";
import { join } from "node:path";
import { output, root, scratch } from "./files.js";

/** What a Rust program prints, built against the checkout's `dripstone` crate. */
export function runRust(source) {
  const library = JSON.stringify(join(root, "crates/policy"));
  const name = `copied-${process.pid}`;
  const cwd = scratch({
    "Cargo.toml": `[package]\nname = "${name}"\nedition = "2024"\n[dependencies]\ndripstone = { path = ${library} }`,
    "Cargo.lock": readFileSync(join(root, "Cargo.lock")),
    "src/main.rs": source,
  });
  return output("cargo", ["run", "--quiet", "--offline", "--target-dir", join(root, "target/copied")], { cwd });
}

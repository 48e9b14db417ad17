// `npm run fuzz -- [seconds] [target…]` fuzzes each parser in turn.
import { mkdirSync, readdirSync } from "node:fs";
import { withCargoTool } from "../setup/cargo-tool.js";
import { run } from "../shell.js";

const [seconds = "180", ...chosen] = process.argv.slice(3);
const env = await withCargoTool(process.env, { command: "cargo-fuzz", crate: "cargo-fuzz", version: "0.13.2", flags: [] });

for (const target of chosen.length > 0 ? chosen : readdirSync("fuzz/inputs")) {
  mkdirSync(`fuzz/corpus/${target}`, { recursive: true });
  // With no unsafe code a sanitizer has nothing to find, and without one stable Rust will do.
  const build = ["--sanitizer", "none", "--debug-assertions", target, `fuzz/corpus/${target}`, `fuzz/inputs/${target}`];
  run("cargo", ["fuzz", "run", ...build, "--", `-max_total_time=${seconds}`, "-timeout=10", "-use_value_profile=1"], { env });
}

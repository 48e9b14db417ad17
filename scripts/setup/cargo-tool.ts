import { rmSync } from "node:fs";
import { join } from "node:path";
import { ask, run, say, withPath, type Environment } from "../shell.js";
import { cached, cacheFolder } from "./cache.js";

export interface CargoTool {
  command: string;
  crate: string;
  version: string;
  /** More flags for `cargo install`. */
  flags: string[];
}

/** Cargo's flags for a program that runs for seconds, and would take minutes to optimise. */
export const QUICK_TO_COMPILE = [
  "opt-level=0",
  "debug=false",
  "debug-assertions=false",
  "overflow-checks=false",
  "incremental=false",
  "codegen-units=4",
  'panic="abort"',
].flatMap((setting) => ["--config", `profile.dev.${setting}`]);

/** An environment with the tool on its path: the user's own if its version is right, else one in the cache. */
export async function withCargoTool(env: Environment, tool: CargoTool): Promise<Environment> {
  if (ask(tool.command, ["--version"], { env })?.split(/\s+/).includes(tool.version)) return env;
  const root = await cached(`${tool.command}-${tool.version}`, (folder) => compile(tool, folder));
  return withPath(env, join(root, "bin"));
}

function compile({ crate, version, flags }: CargoTool, root: string): void {
  say(`Compiling ${crate} ${version} (a minute or two, once; an interrupted build resumes).`);
  const progress = join(cacheFolder, `${crate}-build`);
  const how = ["--quiet", "--debug", ...QUICK_TO_COMPILE, "--target-dir", progress, "--root", root];
  run("cargo", ["install", ...how, "--version", version, ...flags, crate]);
  rmSync(progress, { recursive: true, force: true });
}

import { rmSync } from "node:fs";
import { join } from "node:path";
import { ask, run, say, withPath, type Environment } from "../shell.js";
import { cached, cacheFolder } from "./cache.js";

export interface CargoTool {
  command: string;
  crate: string;
  version: string;
  /** Whether the crate's own lock file can be used. */
  locked: boolean;
}

/** An environment with the tool on its path: the user's own if its version is right, else one in the cache. */
export async function withCargoTool(env: Environment, tool: CargoTool): Promise<Environment> {
  if (ask(tool.command, ["--version"], { env })?.split(/\s+/).includes(tool.version)) return env;
  const root = await cached(`${tool.command}-${tool.version}`, (folder) => compile(tool, folder));
  return withPath(env, join(root, "bin"));
}

function compile({ crate, version, locked }: CargoTool, root: string): void {
  say(`Compiling ${crate} ${version} (2 to 5 minutes, once; an interrupted build resumes).`);
  const progress = join(cacheFolder, `${crate}-build`);
  // Light optimisation: the tools run for a second, and compile for minutes.
  const env = { ...process.env, CARGO_TARGET_DIR: progress, CARGO_PROFILE_RELEASE_OPT_LEVEL: "1" };
  run("cargo", ["install", "--quiet", "--root", root, "--version", version, ...(locked ? ["--locked"] : []), crate], { env });
  rmSync(progress, { recursive: true, force: true });
}

import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ask, run, say, which } from "../shell.js";
import { cached, cacheFolder } from "./cache.js";

export interface CargoTool {
  command: string;
  crate: string;
  version: string;
  /** Whether the crate's own lock file can be used. */
  locked: boolean;
  /** The address of a prebuilt archive, less its `-<platform>.tar.gz`. */
  release?: string;
}

const PLATFORMS: Record<string, string> = {
  "linux-x64": "x86_64-unknown-linux-musl",
  "linux-arm64": "aarch64-unknown-linux-musl",
  "darwin-x64": "x86_64-apple-darwin",
  "darwin-arm64": "aarch64-apple-darwin",
};

/** The folder that holds the tool: the user's own if its version is right, else one in the cache. */
export async function cargoTool(tool: CargoTool): Promise<string> {
  const installed = which(tool.command);
  if (installed && isVersion(installed, tool)) return dirname(installed);
  const root = await cached(`${tool.command}-${tool.version}`, async (folder) => {
    if (!(await download(tool, join(folder, "bin")))) compile(tool, folder);
  });
  return join(root, "bin");
}

function isVersion(program: string, { version }: CargoTool): boolean {
  return ask(program, ["--version"])?.split(/\s+/).includes(version) ?? false;
}

async function download(tool: CargoTool, bin: string): Promise<boolean> {
  const platform = PLATFORMS[`${process.platform}-${process.arch}`];
  if (!tool.release || !platform) return false;
  say(`Looking for a prebuilt ${tool.command} ${tool.version} (up to 30 seconds).`);
  try {
    const response = await fetch(`${tool.release}-${platform}.tar.gz`, { signal: AbortSignal.timeout(30_000) });
    if (!response.ok) return false;
    mkdirSync(bin);
    writeFileSync(join(bin, "archive.tgz"), new Uint8Array(await response.arrayBuffer()));
    run("tar", ["-xzf", "archive.tgz", "--strip-components=1"], { cwd: bin });
    if (isVersion(join(bin, tool.command), tool)) return true;
  } catch {
    // Compiling is the next resort.
  }
  rmSync(bin, { recursive: true, force: true });
  return false;
}

function compile({ crate, version, locked }: CargoTool, root: string): void {
  say(`Compiling ${crate} ${version} (2 to 5 minutes, once; an interrupted build resumes).`);
  const progress = join(cacheFolder, `${crate}-build`);
  // Light optimisation: the tools run for a second, and compile for minutes.
  const env = { ...process.env, CARGO_TARGET_DIR: progress, CARGO_PROFILE_RELEASE_OPT_LEVEL: "1" };
  run("cargo", ["install", "--quiet", "--root", root, "--version", version, ...(locked ? ["--locked"] : []), crate], { env });
  rmSync(progress, { recursive: true, force: true });
}

import { spawn, spawnSync, type SpawnSyncOptions } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export type Environment = NodeJS.ProcessEnv;

/** Runs a command with its output on stderr, which leaves stdout to `npm pack --json`. Throws if it fails. */
export function run(command: string, args: string[], options: SpawnSyncOptions = {}): void {
  const { status, signal, error } = spawnSync(command, args, { stdio: ["ignore", 2, 2], ...options });
  if (signal === "SIGINT") process.exit(130);
  if (status !== 0) throw new Error(`Failed: ${command} ${args.join(" ")}${error ? ` (${error.message})` : ""}`);
}

/** As `run`, for a command that other work goes on beside. `output` is a file descriptor. */
export async function runBeside(command: string, args: string[], env: Environment, output = 2): Promise<void> {
  const child = spawn(command, args, { stdio: ["ignore", output, output], env });
  const stop = (): void => void child.kill();
  process.once("exit", stop);
  const [status, signal] = await once(child, "exit").finally(() => process.off("exit", stop));
  if (signal === "SIGINT") process.exit(130);
  if (status !== 0) throw new Error(`Failed: ${command} ${args.join(" ")}`);
}

/** What a command prints, or undefined if it is missing or fails. */
export function ask(command: string, args: string[], options: SpawnSyncOptions = {}): string | undefined {
  const { status, signal, stdout } = spawnSync(command, args, {
    stdio: ["ignore", "pipe", "ignore"],
    maxBuffer: 2 ** 28,
    ...options,
  });
  if (signal === "SIGINT") process.exit(130);
  return status === 0 ? String(stdout).trim() : undefined;
}

export function which(...names: string[]): string | undefined {
  const folders = (process.env["PATH"] ?? "").split(delimiter);
  const suffix = process.platform === "win32" ? ".exe" : "";
  return names.flatMap((name) => folders.map((folder) => join(folder, name + suffix))).find(existsSync);
}

export function withPath(env: Environment, ...folders: string[]): Environment {
  return { ...env, PATH: [...folders, env["PATH"]].join(delimiter) };
}

export function say(message: string): void {
  console.error(`» ${message}`);
}

export const isRoot = process.getuid?.() === 0;

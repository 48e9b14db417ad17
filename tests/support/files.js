import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const command = join(root, "dist/cli/main.js");

export const sample = (name) => readFileSync(join(root, "tests/samples", name));

export const reference = (name) =>
  readFileSync(join(root, `tests/reference/${name}.jsonl`), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

const folders = [];
process.on("exit", () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A folder outside the checkout, holding the given files. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "dripstone-"));
  folders.push(folder);
  write(folder, files);
  return folder;
}

export function write(folder, files) {
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
}

/** A scratch project in which the built package and its command can be used by name. */
export function project(files) {
  const folder = scratch(files);
  mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
  symlinkSync(root, join(folder, "node_modules/dripstone"));
  symlinkSync(command, join(folder, "node_modules/.bin/dripstone"));
  return folder;
}

export const run = (program, args, options) =>
  spawnSync(program, args, { encoding: "utf8", timeout: 300_000, maxBuffer: 2 ** 28, ...options });

/** What a program prints. It throws, with all the output, if the program fails. */
export function output(program, args, options) {
  const { status, stdout, stderr, error } = run(program, args, options);
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed: ${error ?? ""}\n${stdout}\n${stderr}`);
  return stdout;
}

const words = (line) => (Array.isArray(line) ? line : line.split(" "));

export const dripstone = (line, options) => run(process.execPath, [command, ...words(line)], options);

/** A running command, with its output so far and a promise of its exit code. */
export function started(line, options) {
  const child = spawn(process.execPath, [command, ...words(line)], { timeout: 60_000, killSignal: "SIGKILL", ...options });
  const job = { child, stdout: "", stderr: "", status: once(child, "close").then(([status]) => status) };
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (text) => (job[stream] += text));
  child.stdin.on("error", () => {});
  return job;
}

/** Waits for a check to stop throwing, or returning false. */
export async function eventually(check) {
  for (let tries = 1; ; tries++) {
    try {
      if ((await check()) !== false) return;
      throw new Error(`never true: ${check}`);
    } catch (error) {
      if (tries === 400) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, 40));
  }
}

export const range = (length, from = 0) => Array.from({ length }, (_, index) => from + index);

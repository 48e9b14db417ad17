// What each task needs of the machine, checked before anything is installed or compiled.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

/** The first release that will do in each line of Node. Every line after the last will do too. */
export const NODE = {
  /** Vite's. */
  building: ["20.19", "22.12"],
  /** ESLint's and Jest's. */
  checking: ["20.19", "22.13", "24.0"],
};

/** With the Rust that compiling it needs. */
export const WASM_PACK = { version: "0.15.1", rust: "1.91" };

/**
 * Throws an error that lists all that is lacking.
 * @param {string} task
 * @param {string[]} options
 * @returns {void}
 */
export function checkMinimums(task, options) {
  const faults = [nodeFault(task), rustFault(task, options), linkerFault()].filter(Boolean);
  if (faults.length > 0) throw new Error(faults.join("\n"));
}

/**
 * @param {string} version
 * @param {string[]} firsts
 * @returns {boolean}
 */
export function nodeWillDo(version, firsts) {
  const ofItsLine = firsts.find((first) => parseInt(first) === parseInt(version));
  return isAtLeast(version, ofItsLine ?? firsts[firsts.length - 1] ?? "");
}

/** @type {(task: string) => string | undefined} */
const nodeFault = (task) => {
  const firsts = task === "test" || task === "lint" ? NODE.checking : NODE.building;
  if (nodeWillDo(process.versions.node, firsts)) return undefined;
  const lines = firsts.map((first, index) =>
    index < firsts.length - 1 ? `${parseInt(first)} (from ${first})` : `or ${first} or later`,
  );
  return `npm run ${task} needs Node ${lines.join(", ")}, and this is ${process.versions.node}.`;
};

/** @type {(task: string, options: string[]) => string | undefined} */
const rustFault = (task, options) => {
  const version = versionOf("rustc");
  if (!version) return "Rust is missing. Install it from https://rustup.rs";
  const compilesWasmPack = task === "test" && options.length === 0 && versionOf("wasm-pack") !== WASM_PACK.version;
  const ours = /^rust-version = "(.+)"/m.exec(readFileSync("Cargo.toml", "utf8"))?.[1] ?? "";
  const [least, reason] = compilesWasmPack ? [WASM_PACK.rust, " to compile wasm-pack"] : [ours, ""];
  if (isAtLeast(version, least)) return undefined;
  return `npm run ${task} needs Rust ${least} or later${reason}, and this is ${version}. Update it with: rustup update`;
};

/** @type {() => string | undefined} */
const linkerFault = () => {
  // Windows has a linker of its own, and Cargo may have been given another.
  const elsewhere =
    process.platform === "win32" || Object.keys(process.env).some((name) => /^CARGO_TARGET_.*_LINKER$/.test(name));
  if (elsewhere || versionOf("cc")) return undefined;
  const remedy = process.platform === "darwin" ? "xcode-select --install" : "sudo apt-get install build-essential";
  return `Rust links with the C compiler, cc, which is missing. Install it with: ${remedy}`;
};

/** @type {(program: string) => string | undefined} */
const versionOf = (program) => /\d+\.\d+\.\d+/.exec(spawnSync(program, ["--version"], { encoding: "utf8" }).stdout ?? "")?.[0];

/** @type {(version: string, least: string) => boolean} */
const isAtLeast = (version, least) => version.localeCompare(least, "en", { numeric: true }) >= 0;

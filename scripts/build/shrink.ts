import { readFileSync, writeFileSync } from "node:fs";
import { run } from "../shell.js";

// Its types are its TypeScript source, which our stricter checks would reject.
const { compress } = (await import("lzma1" as string)) as { compress(bytes: Uint8Array, effort: number): Uint8Array };

/** The ending added to a module's name for its packed form. */
export const PACKED = ".lzma";

export function optimise(input: string, output: string): void {
  // Inlining a function into its only caller saves a few bytes, and costs more once they are packed.
  const flags = ["-Os", "--one-caller-inline-max-function-size=0", "--strip-debug", "--strip-producers"];
  run(process.execPath, ["node_modules/binaryen/bin/wasm-opt", ...flags, input, "-o", output]);
}

/** Optimises a module in place, and writes its packed form beside it. */
export function shrink(module: string): void {
  optimise(module, module);
  writeFileSync(module + PACKED, compress(readFileSync(module), 9));
}

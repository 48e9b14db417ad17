// The policy crate, started on first use so that importing the package does nothing.
import * as bindings from "../../build/wasm/policy/bindings.js";
import packed from "../../build/wasm/policy/bindings_bg.wasm";
import { unpack } from "./unpack.js";

export let memory: WebAssembly.Memory;
let selected: string | undefined;

export function start(): void {
  memory ??= bindings.initSync({ module: unpack(packed) }).memory;
}

/** Makes the bindings' queries apply to this policy. Run no user code between this and the query. */
export function select({ spelling }: { readonly spelling: string }): void {
  if (spelling === selected) return;
  start();
  bindings.select(spelling);
  selected = spelling;
}

export * from "../../build/wasm/policy/bindings.js";

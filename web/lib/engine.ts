// The policy crate, started on first use so that importing the package does nothing. Making a `Policy` starts it.
import * as bindings from "../../build/wasm/policy/bindings.js";
import packed from "../../build/wasm/policy/bindings_bg.wasm";
import { unpack } from "./unpack.js";

export let memory: WebAssembly.Memory;

export function start(): void {
  memory ??= bindings.initSync({ module: unpack(packed) }).memory;
}

export * from "../../build/wasm/policy/bindings.js";

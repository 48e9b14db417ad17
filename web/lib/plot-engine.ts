// The plot crate, started on first use.
import * as wasm from "../../build/wasm/plot/bindings.js";
import packed from "../../build/wasm/plot/bindings_bg.wasm";
import { unpack } from "./unpack.js";

let started = false;

export function start(): void {
  if (!started) wasm.initSync({ module: unpack(packed) });
  started = true;
}

export * from "../../build/wasm/plot/bindings.js";

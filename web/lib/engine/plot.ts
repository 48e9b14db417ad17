// The plot crate, as WebAssembly.
import * as bindings from "../../../build/wasm/plot/bindings.js";
import embedded from "../../../build/wasm/plot/bindings_bg.wasm";
import { moduleFrom } from "./embedded.js";
import { guarded } from "./guard.js";

export const wasm = /* @__PURE__ */ guarded(bindings, () => moduleFrom(embedded));

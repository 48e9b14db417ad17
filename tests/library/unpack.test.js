import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { root } from "../support/files.js";

test("each module unpacks to the very bytes that were built", async (t) => {
  const compiled = t.mock.method(WebAssembly, "Module");
  for (const [feature, start] of [
    ["policy", (await import("dripstone")).catalogue],
    ["plot", (await import("dripstone/plot")).figureSchema],
  ]) {
    start();
    const built = readFileSync(join(root, `build/wasm/${feature}/bindings_bg.wasm`));
    assert.ok(built.equals(compiled.mock.calls.at(-1).arguments[0]), feature);
  }
});

// `npm test` runs this once `wasm-pack build` has written its module.
import { Policy } from "dripstone";
import { toSvg } from "dripstone/plot";
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import test from "node:test";

const built = createRequire(import.meta.url)("../../build/wasm-pack/dripstone_wasm.js");

test("wasm-pack's module answers as the package does", () => {
  const figure = { policy: "rpr:4", depth: 1024, title: "Größe 📈" };
  assert.equal(built.count("crpr:64", 1e9), Policy.parse("crpr:64").count(1e9));
  assert.equal(built.to_svg(JSON.stringify(figure)), toSvg(figure));
});

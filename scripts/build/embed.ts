import type { Plugin } from "esbuild";
import { readFileSync } from "node:fs";
import { PACKED } from "./shrink.js";

/** Turns the import of a module into text, for `web/lib/unpack.ts`. Only its decoder is not packed. */
export const embedWasm: Plugin = {
  name: "embed-wasm",
  setup(bundler) {
    bundler.onLoad({ filter: /\.wasm$/ }, ({ path }) => {
      const module = readFileSync(path);
      const embedded = path.endsWith("unpack.wasm")
        ? module.toString("latin1")
        : { length: module.length, base64: readFileSync(path + PACKED, "base64") };
      return { contents: `export default ${JSON.stringify(embedded)}`, loader: "js" };
    });
  },
};

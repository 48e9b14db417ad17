import type { Plugin } from "esbuild";
import { readFileSync } from "node:fs";
import { PACKED } from "./shrink.js";

/** Turns the import of a module into base64 with no padding, for `web/lib/unpack.ts`. Only its decoder is not packed. */
export const embedWasm: Plugin = {
  name: "embed-wasm",
  setup(bundler) {
    bundler.onLoad({ filter: /\.wasm$/ }, ({ path }) => {
      const bytes = readFileSync(path.endsWith("unpack.wasm") ? path : path + PACKED);
      return { contents: bytes.toString("base64").replace(/=+$/, ""), loader: "text" };
    });
  },
};

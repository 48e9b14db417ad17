import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { InlineConfig, Plugin } from "vite";
import { buildNotices, NOTICES } from "./notices.js";
import { step } from "./step.js";

/** Puts the licences beside the page. The development server gathers them only if asked, to start sooner. */
const withNotices: Plugin = {
  name: "with-notices",
  generateBundle() {
    this.emitFile({ type: "asset", fileName: basename(NOTICES), source: readFileSync(NOTICES) });
  },
  configureServer({ middlewares }) {
    middlewares.use(`/${basename(NOTICES)}`, (_request, response, fail) => {
      buildNotices().then(() => response.setHeader("Content-Type", "text/plain; charset=utf-8").end(readFileSync(NOTICES)), fail);
    });
  },
};

/** Replaces each `<!-- include PATH -->` in the page with that file, so that a screen's markup lies in the screen's folder. */
const withIncludes: Plugin = {
  name: "with-includes",
  transformIndexHtml: {
    order: "pre",
    handler: (page, { filename }) =>
      page.replace(/<!-- include (\S+) -->/g, (_, path: string) => readFileSync(join(dirname(filename), path), "utf8")),
  },
};

/** A relative base lets the site work under any path. */
export const explorerConfig: InlineConfig = {
  configFile: false,
  root: "web/explorer",
  base: "./",
  cacheDir: "../../node_modules/.vite",
  plugins: [withIncludes, withNotices],
  optimizeDeps: {
    include: ["chardet", "luxon", "pako", "papaparse", "@resvg/resvg-wasm", "fontkit", "gifenc", "pdfkit", "svg-to-pdfkit"],
  },
  // Lets the worker that writes figures load each encoder only when it is asked for.
  worker: { format: "es" },
  // The page's own chunk holds both WebAssembly modules, and cannot start without them.
  build: { outDir: "../../dist/explorer", emptyOutDir: true, target: "es2022", chunkSizeWarningLimit: 1000 },
};

/** The static site. The library and the notices must be built. */
export async function buildExplorer(): Promise<void> {
  await step(
    "explorer",
    ["web/explorer", "web/formats", "web/reader", "web/advice", "dist/index.js", "dist/plot.js", NOTICES],
    ["dist/explorer/index.html"],
    async () => {
      const { build } = await import("vite");
      await build({ ...explorerConfig, logLevel: "warn" });
    },
  );
}

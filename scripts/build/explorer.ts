import type { InlineConfig } from "vite";
import { step } from "./step.js";

/** A relative base lets the site work under any path. */
export const explorerConfig: InlineConfig = {
  configFile: false,
  root: "web/explorer",
  base: "./",
  cacheDir: "../../node_modules/.vite",
  optimizeDeps: { include: ["chardet", "luxon", "pako", "papaparse"] },
  build: { outDir: "../../dist/explorer", emptyOutDir: true, target: "es2022" },
};

/** The static site. The library must be built. */
export async function buildExplorer(): Promise<void> {
  await step(
    "explorer",
    ["web/explorer", "web/records", "web/advice", "dist/index.js", "dist/plot.js"],
    ["dist/explorer/index.html"],
    async () => {
      const { build } = await import("vite");
      await build({ ...explorerConfig, logLevel: "warn" });
    },
  );
}

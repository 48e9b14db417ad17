import { build, type Plugin } from "esbuild";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { run, say } from "../shell.js";
import { embedWasm } from "./embed.js";
import { step } from "./step.js";
import { buildWasm } from "./wasm.js";

const ENTRIES = ["index", "plot", "element"];

/** One entry point imports another as a file, so that an app that uses both holds each once. */
function linkEntries(extension: string): Plugin {
  return {
    name: "link-entries",
    setup(bundler) {
      bundler.onResolve({ filter: /^\.\/(index|plot)\.js$/ }, ({ path }) => ({
        path: path.replace(".js", extension),
        external: true,
      }));
    },
  };
}

/** The package's three entry points, each as a module and as CommonJS. */
export async function buildLibrary(): Promise<void> {
  await buildWasm();
  await step(
    "library",
    ["web/lib", "build/wasm"],
    ENTRIES.map((entry) => `dist/${entry}.js`),
    async () => {
      for (const [format, extension] of [
        ["esm", ".js"],
        ["cjs", ".cjs"],
      ] as const) {
        await build({
          entryPoints: ENTRIES.map((entry) => `web/lib/${entry}.ts`),
          outdir: "dist",
          outExtension: { ".js": extension },
          format,
          bundle: true,
          minify: true,
          target: "es2022",
          plugins: [embedWasm, linkEntries(extension)],
          // Only the bindings' asynchronous loader reads it, and that is left out as unused.
          logOverride: { "empty-import-meta": "silent" },
        });
      }
    },
  );
}

export async function buildTypes(): Promise<void> {
  await step("types", ["web/lib", "tsconfig.json"], ["dist/types"], () => {
    say("Writing type declarations.");
    rmSync("dist/types", { recursive: true, force: true });
    run(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "web/lib", "--outDir", "dist/types/esm"]);
    for (const inner of ["engine", "plot-engine"]) rmSync(`dist/types/esm/${inner}.d.ts`);
    cpSync("dist/types/esm", "dist/types/cjs", { recursive: true });
    writeFileSync("dist/types/cjs/package.json", '{ "type": "commonjs" }\n');
  });
}

import { build, type BuildOptions, type Plugin } from "esbuild";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { run, say } from "../shell.js";
import { embedWasm } from "./embed.js";
import { portableGlue } from "./glue.js";
import { step } from "./step.js";
import { buildWasm } from "./wasm.js";

const ENTRIES = ["index", "plot", "element"];
const WORKERD = "dist/workerd";
const BANNER =
  "/*! Dripstone, under the MIT licence. For the code of others in it, see the package's THIRD-PARTY-NOTICES.txt. */";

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

/** For hosts that compile no WebAssembly at run time: the module is a file, which they compile on deployment. */
const precompiledWasm: Plugin = {
  name: "precompiled-wasm",
  setup(bundler) {
    bundler.onResolve({ filter: /bindings_bg\.wasm$/ }, ({ path, resolveDir }) => {
      const name = `${basename(dirname(path))}.wasm`;
      cpSync(join(resolveDir, path), join(WORKERD, name));
      return { path: `./${name}`, external: true };
    });
    bundler.onResolve({ filter: /^\.\/unpack\.js$/ }, ({ importer, resolveDir }) =>
      importer.endsWith("engine.ts") ? { path: join(resolveDir, "precompiled.ts") } : undefined,
    );
  },
};

function bundle(entries: string[], plugins: Plugin[], options: BuildOptions): Promise<unknown> {
  return build({
    entryPoints: entries.map((entry) => `web/lib/${entry}.ts`),
    outdir: "dist",
    bundle: true,
    minify: true,
    target: "es2022",
    plugins: [portableGlue, embedWasm, ...plugins],
    // Only the bindings' asynchronous loader reads it, and that is left out as unused.
    logOverride: { "empty-import-meta": "silent" },
    ...options,
  });
}

/** The package's entry points as modules, as CommonJS and for workerd, and all three as one classic script. */
export async function buildLibrary(): Promise<void> {
  await buildWasm();
  const outputs = [...ENTRIES.map((entry) => `dist/${entry}.js`), "dist/drip-plot.js", WORKERD];
  await step("library", ["web/lib", "build/wasm"], outputs, async () => {
    await Promise.all([
      bundle(ENTRIES, [linkEntries(".js")], { format: "esm" }),
      bundle(ENTRIES, [linkEntries(".cjs")], { format: "cjs", outExtension: { ".js": ".cjs" } }),
      bundle(["index", "plot"], [precompiledWasm, linkEntries(".js")], { format: "esm", outdir: WORKERD }),
      bundle(["drip-plot"], [], { format: "iife", globalName: "Dripstone", banner: { js: BANNER } }),
    ]);
  });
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

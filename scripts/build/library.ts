import { build, type BuildOptions, type Plugin } from "esbuild";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { deflateRawSync } from "node:zlib";
import { run, say } from "../shell.js";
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
      bundler.onResolve({ filter: /\/(index|plot)\.js$/ }, ({ path, resolveDir }) =>
        dirname(join(resolveDir, path)) === resolve("web/lib")
          ? { path: `./${basename(path, ".js")}${extension}`, external: true }
          : undefined,
      );
    },
  };
}

/** A module as text, for `web/lib/engine/embedded.ts`. */
function embedded(module: string): string {
  return JSON.stringify(deflateRawSync(readFileSync(module), { level: 9 }).toString("base64"));
}

/** What the file beside an entry point holds, by the ending of its name. */
const MODULE_FILES = {
  "-wasm.js": (module: string): string => `export default ${embedded(module)};\n`,
  "-wasm.cjs": (module: string): string => `module.exports = ${embedded(module)};\n`,
  // For hosts that compile no WebAssembly at run time, but compile such a file on deployment.
  ".wasm": (module: string): Buffer => readFileSync(module),
};

/** Puts each module in a file of its own, so that the entry points stay readable. */
function wasmBeside(ending: keyof typeof MODULE_FILES, folder = "dist"): Plugin {
  return {
    name: "wasm-beside",
    setup(bundler) {
      bundler.onResolve({ filter: /\.wasm$/ }, ({ path, resolveDir }) => {
        const name = basename(dirname(path)) + ending;
        mkdirSync(folder, { recursive: true });
        writeFileSync(join(folder, name), MODULE_FILES[ending](join(resolveDir, path)));
        return { path: `./${name}`, external: true };
      });
    },
  };
}

const wasmInside: Plugin = {
  name: "wasm-inside",
  setup(bundler) {
    bundler.onLoad({ filter: /\.wasm$/ }, ({ path }) => ({ contents: MODULE_FILES["-wasm.js"](path), loader: "js" }));
  },
};

function bundle(entries: string[], plugins: Plugin[], options: BuildOptions): Promise<unknown> {
  return build({
    entryPoints: entries.map((entry) => `web/lib/${entry}.ts`),
    outdir: "dist",
    bundle: true,
    target: "es2022",
    plugins,
    inject: ["web/lib/engine/text-codec.ts"],
    // Only the bindings' asynchronous loader reads it. That is never called, but bundlers would look for its file.
    define: { "import.meta.url": "undefined" },
    ...options,
  });
}

/** The package's entry points as modules, as CommonJS and for workerd, and all three as one classic script. */
export async function buildLibrary(): Promise<void> {
  await buildWasm();
  const outputs = [...ENTRIES.map((entry) => `dist/${entry}.js`), "dist/drip-plot.js", WORKERD];
  await step("library", ["web/lib", "build/wasm"], outputs, async () => {
    await Promise.all([
      bundle(ENTRIES, [linkEntries(".js"), wasmBeside("-wasm.js")], { format: "esm" }),
      bundle(ENTRIES, [linkEntries(".cjs"), wasmBeside("-wasm.cjs")], { format: "cjs", outExtension: { ".js": ".cjs" } }),
      bundle(["index", "plot"], [linkEntries(".js"), wasmBeside(".wasm", WORKERD)], { format: "esm", outdir: WORKERD }),
      bundle(["drip-plot"], [wasmInside], { minify: true, format: "iife", globalName: "Dripstone", banner: { js: BANNER } }),
    ]);
  });
}

export async function buildTypes(): Promise<void> {
  await step("types", ["web/lib", "tsconfig.json"], ["dist/types"], () => {
    say("Writing type declarations.");
    rmSync("dist/types", { recursive: true, force: true });
    run(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "web/lib", "--outDir", "dist/types/esm"]);
    rmSync("dist/types/esm/engine", { recursive: true });
    cpSync("dist/types/esm", "dist/types/cjs", { recursive: true });
    writeFileSync("dist/types/cjs/package.json", '{ "type": "commonjs" }\n');
  });
}

// Mends the generated bindings. They make a TextDecoder and a TextEncoder on import, and worklets and jsdom have neither.
import type { Plugin } from "esbuild";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";

const PASS_STRING = `function passStringToWasm0(text, malloc) {
  const utf8 = encodeText(text);
  const start = malloc(utf8.length, 1) >>> 0;
  const memory = getUint8ArrayMemory0();
  for (let index = 0; index < utf8.length; index++) memory[start + index] = utf8.charCodeAt(index);
  WASM_VECTOR_LEN = utf8.length;
  return start;
}`;

const INIT = `function initSync({ module }) {
  const compiled = module instanceof WebAssembly.Module ? module : new WebAssembly.Module(module);
  return __wbg_finalize_init(new WebAssembly.Instance(compiled, __wbg_get_imports()));
}`;

/**
 * A view is emptied when the memory grows. Asking the memory for its buffer instead, or going through the bindings'
 * own view of bytes, would cost more than most calls.
 */
const DATA_VIEW = `let viewedBytes = new Uint8Array(0);
function getDataViewMemory0() {
  if (viewedBytes.length === 0) {
    viewedBytes = new Uint8Array(wasm.memory.buffer);
    cachedDataViewMemory0 = new DataView(viewedBytes.buffer);
  }
  return cachedDataViewMemory0;
}`;

/** Each runs from the start of a line to the next brace that closes in the first column. */
const REPLACEMENTS: [RegExp, string][] = [
  [/^let cachedTextDecoder = .*?^}/ms, ""],
  [/^const cachedTextEncoder = .*?^}/ms, ""],
  [/^function passStringToWasm0\(.*?^}/ms, PASS_STRING],
  [/^function getDataViewMemory0\(.*?^}/ms, DATA_VIEW],
  [/^function initSync\(.*?^}/ms, INIT],
];

/** Makes the bindings pass text through `web/lib/utf8.ts`. */
export const portableGlue: Plugin = {
  name: "portable-glue",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]bindings\.js$/ }, ({ path }) => {
      let glue = readFileSync(path, "utf8");
      for (const [generated, ours] of REPLACEMENTS) {
        if (!generated.test(glue)) throw new Error(`wasm-bindgen no longer writes ${generated}; update scripts/build/glue.ts`);
        glue = glue.replace(generated, ours);
      }
      const imports = `import { decodeText, encodeText } from ${JSON.stringify(resolve("web/lib/utf8.ts"))};\n`;
      return { contents: imports + glue.replaceAll(", wasm.__wbindgen_realloc)", ")") };
    });
  },
};

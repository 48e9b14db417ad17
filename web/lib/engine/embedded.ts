import { toByteArray } from "base64-js";
import { inflateSync } from "fflate";

interface Node {
  process: { getBuiltinModule?(name: "node:zlib"): { inflateRawSync(bytes: Uint8Array): Uint8Array } | undefined };
  Buffer: { from(text: string, encoding: "base64"): Uint8Array };
}

/**
 * A module as the build embeds it: deflated, in base64, so that no bundler or server needs to be told about it.
 * In the build for workerd, which compiles nothing at run time, it is already compiled.
 */
export function moduleFrom(embedded: string | WebAssembly.Module): Uint8Array | WebAssembly.Module {
  if (typeof embedded !== "string") return embedded;
  // Node's own inflate is several times quicker than one in JavaScript that has yet to warm up.
  const node = globalThis as Partial<Node>;
  const zlib = node.process?.getBuiltinModule?.("node:zlib");
  return zlib && node.Buffer ? zlib.inflateRawSync(node.Buffer.from(embedded, "base64")) : inflateSync(toByteArray(embedded));
}

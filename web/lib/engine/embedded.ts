import { toByteArray } from "base64-js";
import { inflateSync } from "fflate";

/**
 * A module as the build embeds it: deflated, in base64, so that no bundler or server needs to be told about it.
 * In the build for workerd, which compiles nothing at run time, it is already compiled.
 */
export function moduleFrom(embedded: string | WebAssembly.Module): Uint8Array | WebAssembly.Module {
  return typeof embedded === "string" ? inflateSync(toByteArray(embedded)) : embedded;
}

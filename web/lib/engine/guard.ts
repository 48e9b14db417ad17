/** What wasm-bindgen generates, beside the functions of `crates/wasm`. */
export interface Generated {
  default: unknown;
  initSync(options: { module: Uint8Array | WebAssembly.Module }): unknown;
  /** Replaces the instance, and with it the memory and the stack. */
  __wbg_reset_state(): void;
  memory_bytes(): number;
}

/** What a binding throws when it refuses a call: see `crates/wasm/src/convert.rs`. */
interface Refusal {
  refusal: "RangeError" | "TypeError";
  message: string;
}

type Binding = (...parameters: unknown[]) => unknown;

/** WebAssembly's memory never shrinks, so an instance that has grown past this is replaced. */
const MOST_BYTES = 32 * 2 ** 20;

/**
 * The bindings, made safe to call at any time. The first call starts the module, so importing the package does
 * nothing. A call can be cut short at any point, as by a stack overflow, and Rust then has no chance to tidy up.
 * But the module holds nothing that must last, so the next call simply gets a new instance.
 */
export function guarded<Bindings extends Generated>(
  bindings: Bindings,
  load: () => Uint8Array | WebAssembly.Module,
): Omit<Bindings, keyof Generated> {
  let started = false;
  let usable = false;
  /** A getter of the caller's may call the package in turn, and must not replace the instance under the outer call. */
  let running = 0;

  function start(): void {
    if (!started) bindings.initSync({ module: load() });
    started = true;
    // Also the first time, since `initSync` does not try again if it was cut short.
    bindings.__wbg_reset_state();
    usable = true;
  }

  function guard(binding: Binding): Binding {
    return (...parameters) => {
      if (!usable && running === 0) start();
      running++;
      try {
        const result = binding(...parameters);
        if (bindings.memory_bytes() > MOST_BYTES) usable = false;
        return result;
      } catch (thrown) {
        // Nothing is called before this is settled, since the stack may have no room for a call.
        if (!(thrown as Partial<Refusal> | undefined)?.refusal) {
          usable = false;
          throw thrown;
        }
        throw errorOf(thrown as Refusal);
      } finally {
        running--;
      }
    };
  }

  const entries = Object.entries(bindings).map(([name, binding]) => [name, guard(binding as Binding)]);
  return Object.fromEntries(entries) as Omit<Bindings, keyof Generated>;
}

function errorOf({ refusal, message, ...details }: Refusal): Error {
  return Object.assign(new (refusal === "TypeError" ? TypeError : RangeError)(message), details);
}

// Stands in for `unpack.ts` in the build for workerd, where importing a module gives it compiled.

export function unpack(module: WebAssembly.Module): WebAssembly.Module {
  return module;
}

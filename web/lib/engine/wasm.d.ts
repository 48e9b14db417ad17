/** The build resolves these imports: see `embedded.ts`. */
declare module "*bindings_bg.wasm" {
  const embedded: string | WebAssembly.Module;
  export default embedded;
}

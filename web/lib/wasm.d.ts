/** The build turns these imports into text: see `unpack.ts`. */
declare module "*bindings_bg.wasm" {
  const packed: import("./unpack.js").Packed;
  export default packed;
}

declare module "*unpack.wasm" {
  const latin1: string;
  export default latin1;
}

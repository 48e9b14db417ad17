/** The build turns a `.wasm` import into text: see `unpack.ts`. */
declare module "*.wasm" {
  const packed: string;
  export default packed;
}

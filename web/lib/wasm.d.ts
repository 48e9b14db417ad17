/** The build turns a `.wasm` import into its bytes, deflated and in base64. */
declare module "*.wasm" {
  const packed: string;
  export default packed;
}

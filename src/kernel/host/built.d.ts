// What scripts/build-kernel.js writes.
declare module "*/kernel-wasm.js" {
  const base64: string;
  export default base64;
}

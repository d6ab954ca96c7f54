// What scripts/build-kernel.js writes.
declare module "*/kernel-wasm.js" {
  const bytes: Uint8Array;
  export default bytes;
}

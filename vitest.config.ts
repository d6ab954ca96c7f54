import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { buildCheckedKernel, buildKernel } from "./scripts/build-kernel.js";

await buildKernel();
await buildCheckedKernel();

export default defineConfig({
  resolve: {
    // A test that imports the source runs the kernel with bounds checks and asserts. The built command runs the released one.
    alias: [{ find: /^(.*)\/kernel-wasm\.js$/, replacement: "$1/kernel-checked.js" }],
  },
  test: {
    // By default one core is left free, which on two cores halves the speed. Most tests wait for another process.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/helpers/setup.ts"],
    // Tests wait for conditions, so these limits only end a test that has failed.
    testTimeout: 60_000,
    expect: { poll: { timeout: 20_000, interval: 10 } },
  },
});

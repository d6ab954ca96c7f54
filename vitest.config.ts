import { defineConfig } from "vitest/config";
import { kernelDefinitions } from "./scripts/wasm/compile-kernel.js";

export default defineConfig({
  define: await kernelDefinitions(),
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/helpers/setup.ts"],
    // Tests wait for conditions, so these limits only end a test that has failed.
    testTimeout: 60_000,
    expect: { poll: { timeout: 20_000, interval: 10 } },
  },
});

import { defineConfig } from "vitest/config";
import { buildKernel } from "./scripts/build-kernel.js";

await buildKernel();

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/helpers/setup.ts"],
    // Tests wait for conditions, so these limits only end a test that has failed.
    testTimeout: 60_000,
    expect: { poll: { timeout: 20_000, interval: 10 } },
  },
});

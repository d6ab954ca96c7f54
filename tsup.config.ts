import { writeFileSync } from "node:fs";
import { defineConfig, type Options } from "tsup";
import { manPage } from "./src/cli/man-page.js";

const shared: Options = {
  target: "node20",
  // What every run needs is in the bundle, since each file that Node has to find costs start-up time.
  noExternal: ["chalk", "commander", "fastest-levenshtein", "shlex", "smol-toml"],
  external: ["@lydell/node-pty"],
  removeNodeProtocol: false,
  // Also puts the values of constants in place of their names.
  minifySyntax: true,
  silent: true,
};

export default defineConfig([
  {
    ...shared,
    entry: { cli: "src/cli/main.ts", worker: "src/pipeline/worker.ts" },
    format: "cjs",
    shims: true,
    dts: false,
    onSuccess: async () => writeFileSync("dist/tspin.1", manPage()),
  },
  {
    ...shared,
    entry: ["src/index.ts"],
    format: "esm",
    splitting: false,
    dts: true,
    banner: { js: 'import { createRequire } from "node:module";\nconst require = createRequire(import.meta.url);' },
  },
]);

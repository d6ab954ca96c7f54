import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import type { Plugin } from "esbuild";
import { defineConfig, type Options } from "tsup";
import { kernelDefinitions } from "./scripts/wasm/compile-kernel.js";
import { manPage } from "./src/cli/man-page.js";

const shared: Options = {
  target: "node20",
  define: await kernelDefinitions(),
  // What every run needs is in the bundle, since each file that Node has to find costs start-up time.
  noExternal: ["chalk", "commander", "fastest-levenshtein", "shlex", "smol-toml"],
  external: ["@lydell/node-pty"],
  removeNodeProtocol: false,
  minifySyntax: true,
  silent: true,
};

/** commander loads `child_process` whether or not it is used, and that brings in half of Node's networking. */
const lazyChildProcess: Plugin = {
  name: "lazy-child-process",
  setup(build) {
    const forward = (name: string): string =>
      `export const ${name} = (...args) => require("child_process").${name}(...args);`;
    build.onResolve({ filter: /^node:child_process$/ }, ({ path }) => ({ path, namespace: "lazy" }));
    build.onLoad({ filter: /./, namespace: "lazy" }, () => ({
      contents: ["spawn", "spawnSync"].map(forward).join("\n"),
    }));
  },
};

export default defineConfig([
  {
    ...shared,
    entry: { cli: "src/cli/main.ts", start: "src/cli/start.ts" },
    format: "cjs",
    shims: true,
    dts: false,
    minifyWhitespace: true,
    esbuildPlugins: [lazyChildProcess],
    onSuccess: async () => {
      writeFileSync("dist/tspin.1", manPage());
      execFileSync(process.execPath, ["scripts/save-bytecode.js"], {
        env: { ...process.env, TAILSPIN_EXTRAS: "" },
        stdio: ["ignore", "ignore", "inherit"],
      });
    },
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

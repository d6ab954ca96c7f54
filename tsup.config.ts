import { execFileSync } from "node:child_process";
import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { buildSync, type Plugin } from "esbuild";
import { defineConfig, type Options } from "tsup";
import { buildKernel } from "./scripts/build-kernel.js";
import { listPackages, packageSection } from "./scripts/licences.js";

await buildKernel();

const shared: Options = {
  target: "node20",
  // What every run needs is in the bundle, since each file that Node has to find costs start-up time.
  noExternal: ["chalk", "commander", "fastest-levenshtein", "get-east-asian-width", "shlex", "smol-toml"],
  external: ["@lydell/node-pty", "./counts.cjs", "./digest.cjs", "./summary.cjs", "./viewer.cjs"],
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

/** For the command. Reading the kernel from a file is quicker than decoding it, and few hosts need it as JavaScript. */
const kernelInFiles: Plugin = {
  name: "kernel-in-files",
  setup(build) {
    build.onResolve({ filter: /kernel-script\.cjs$/ }, () => ({ path: "./kernel-script.cjs", external: true }));
    build.onLoad({ filter: /kernel-wasm\.js$/ }, () => ({
      contents: `import { readPackageFile } from "./src/support/embedded.ts";
        export default readPackageFile(require("node:path").join(__filename, "../kernel.wasm"));`,
      resolveDir: ".",
    }));
  },
};

/** Installed, tar-stream brings 6 MB of packages for another runtime. So the little that Node needs is a bundle of ours. */
const tarInFile: Plugin = {
  name: "tar-in-file",
  setup(build) {
    build.onResolve({ filter: /^tar-stream$/ }, () => ({ path: "./tar.cjs", external: true }));
  },
};

function bundleTar(): void {
  const options = { entryPoints: ["tar-stream"], outfile: "dist/tar.cjs", bundle: true, minify: true };
  const { metafile } = buildSync({ ...options, platform: "node", target: "node20", metafile: true });
  writeFileSync("dist/tar.licenses.txt", listPackages(Object.keys(metafile.inputs)).map(packageSection).join("\n"));
}

export default defineConfig([
  {
    ...shared,
    entry: {
      cli: "src/cli/main.ts",
      start: "src/cli/start.ts",
      counts: "src/reports/counts/index.ts",
      digest: "src/reports/digest/index.ts",
      summary: "src/reports/summary/index.ts",
      viewer: "src/viewer/index.ts",
      "viewer-worker": "src/viewer/scan/worker.ts",
      "range-worker": "src/cli/range-worker.ts",
      "man-page": "src/cli/man-page.ts",
    },
    format: "cjs",
    shims: true,
    dts: false,
    minifyWhitespace: true,
    minifyIdentifiers: true,
    esbuildPlugins: [lazyChildProcess, kernelInFiles, tarInFile],
    onSuccess: async () => {
      for (const name of ["kernel.wasm", "kernel-script.cjs"]) copyFileSync(`build/${name}`, `dist/${name}`);
      writeFileSync("dist/tspin.1", createRequire(import.meta.url)("./dist/man-page.cjs").manPage());
      rmSync("dist/man-page.cjs");
      bundleTar();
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
    // A user's bundler cannot follow our `require`, so what the library loads late is in this file too.
    noExternal: [...(shared.noExternal ?? []), "@eslint-community/regexpp", "oniguruma-to-es", "yaml", "yauzl"],
    banner: {
      // A bundler that writes CommonJS leaves `import.meta` empty.
      js: 'import { createRequire } from "node:module";\nconst require = createRequire(import.meta.url ?? __filename);',
    },
  },
]);

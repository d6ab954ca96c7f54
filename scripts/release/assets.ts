// Gathers what goes inside the executable, under the names that src/binary/ looks for.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, buildSync } from "esbuild";
import { dependencies, optionalDependencies } from "../../package.json";
import { fetchNode, fetchPackage, listFiles } from "./packages.js";
import { HOST_NAME, ROOT, type Target } from "./targets.js";

/**
 * Node can hang for good if it exits just as a full collection is due (nodejs/node#54918). By default the first is due at
 * about 9 MB, which is where short commands end. V8 refuses bytecode that was made under other flags.
 */
export const V8_FLAGS = ["--initial-old-space-size=24"];

export const PTY_PACKAGE = "@lydell/node-pty";

/** Debugging symbols are most of node-pty's package for Windows. */
const UNNEEDED = /\.(?:pdb|md|d\.ts)$/;

const BUNDLING = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node22",
  minify: true,
  metafile: true,
  logLevel: "warning",
} satisfies BuildOptions;

/** Fills `folder`, and returns the paths of the source files that were bundled into it. */
export function gatherAssets(target: Target, folder: string): string[] {
  const copy = (from: string, name: string): void =>
    cpSync(from, join(folder, name), { recursive: true, filter: (path) => !UNNEEDED.test(path) });
  for (const name of ["themes", "profiles", ...commandFiles()]) copy(join(ROOT, name), name);
  for (const name of [PTY_PACKAGE, `${PTY_PACKAGE}-${target.name}`])
    copy(fetchPackage(name, optionalDependencies[PTY_PACKAGE]), `node_modules/${name}`);
  if (target.name === HOST_NAME) saveBytecode(target, join(folder, "dist"));
  bundleEntry("worker", folder);
  const sources = Object.keys(dependencies).flatMap((name) =>
    bundleLibrary(name, join(folder, `libraries/${name}.cjs`)),
  );
  return [...sources, ...bundleLibrary("tar-stream", join(folder, "dist/tar.cjs"))];
}

/** Returns the bundle's path. */
export function bundleEntry(name: "main" | "worker", folder: string): string {
  const outfile = join(folder, `${name}.cjs`);
  buildSync({ ...BUNDLING, entryPoints: [`src/binary/${name}.ts`], outfile });
  return outfile;
}

/** The executable has its own start and its own bytecode, and no use for the library. */
function commandFiles(): string[] {
  return listFiles(join(ROOT, "dist"))
    .filter((name) => /\.(?:cjs|wasm)$/.test(name) && name !== "start.cjs")
    .map((name) => `dist/${name}`);
}

function bundleLibrary(name: string, outfile: string): string[] {
  const stdin = { contents: `module.exports = require(${JSON.stringify(name)});`, resolveDir: ROOT };
  return Object.keys(buildSync({ ...BUNDLING, stdin, outfile }).metafile.inputs);
}

/** Only the Node that will load bytecode can make it, so a build for another system goes without. */
function saveBytecode(target: Target, folder: string): void {
  mkdirSync(folder, { recursive: true });
  execFileSync(fetchNode(target), [...V8_FLAGS, "scripts/save-bytecode.js", folder], {
    cwd: ROOT,
    env: { ...process.env, NODE_OPTIONS: "", TAILSPIN_EXTRAS: "" },
    stdio: ["ignore", "ignore", "inherit"],
  });
}

// Bundles the extension with the parts of tspin that it uses, straight from their source.
import { execSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";

if (!existsSync("../../node_modules/esbuild")) execSync("npm ci --ignore-scripts", { cwd: "../..", stdio: "inherit" });
const { build } = await import("esbuild");
const { buildKernel } = await import("../../scripts/build-kernel.js");

await buildKernel();

await build({
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.js",
  bundle: true,
  minify: true,
  platform: "node",
  target: "node20",
  external: ["vscode", "@lydell/node-pty"],
  define: { "import.meta.url": "bundleUrl" },
  banner: { js: '"use strict"; const bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
});
cpSync("../../themes", "themes", { recursive: true });

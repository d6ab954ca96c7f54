// npm runs this to build a checkout or a git dependency.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

/** @param {string} command */
const run = (command) => execSync(command, { stdio: ["ignore", process.stderr, process.stderr] });

const { npm_config_global: isGlobal, npm_config_install_links: copies } = process.env;
// npm would report success, and leave a link to a temporary clone.
if (isGlobal === "true" && copies !== "true" && /git-clone[^/\\]*$/.test(process.cwd())) {
  console.error("To install tspin globally from git, add --install-links");
  process.exit(1);
}
// For a global install from git, npm leaves out the tools that the build needs.
if (!existsSync("node_modules/tsup"))
  run("npm ci --global=false --location=project --prefix . --include=dev --ignore-scripts");
run("tsup");

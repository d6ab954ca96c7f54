// npm runs this to build a checkout or a git dependency.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

const run = (command) => execSync(command, { stdio: ["ignore", process.stderr, process.stderr] });

// For a global install from git, npm leaves out the tools that the build needs.
if (!existsSync("node_modules/tsup")) run("npm ci --global=false --location=project --prefix . --include=dev --ignore-scripts");
run("tsup");

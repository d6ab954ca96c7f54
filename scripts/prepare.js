// npm runs this to build a checkout or a git dependency, and before and after it packs.
// Only `prepare` runs in a global install from git, so package.json has to name it, though npm then gives advice on it.
import { execSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";

const SAVED_MANIFEST = "build/package.json.saved";
const { npm_lifecycle_event: event, npm_config_global: isGlobal, npm_config_install_links: copies } = process.env;
const isGitDependency = /git-clone[^/\\]*$/.test(process.cwd());

if (event === "postpack") renameSync(SAVED_MANIFEST, "package.json");
else {
  build();
  if (event === "prepack") dropScripts();
}

function build() {
  /** @param {string} command */
  const run = (command) => execSync(command, { stdio: ["ignore", process.stderr, process.stderr] });
  // npm would report success, and leave a link to a temporary clone.
  if (isGlobal === "true" && copies !== "true" && isGitDependency) {
    console.error("To install tspin globally from git, add --install-links");
    process.exit(1);
  }
  // For a global install from git, npm leaves out the tools that the build needs.
  if (!existsSync("node_modules/tsup"))
    run("npm ci --global=false --location=project --prefix . --include=dev --ignore-scripts");
  run("tsup");
}

/** A built package has no use for them. If it had a `prepare`, npm would advise the user to allow that. */
function dropScripts() {
  const manifest = JSON.parse(readFileSync("package.json", "utf8"));
  for (const key of ["scripts", "devDependencies", "allowScripts"]) delete manifest[key];
  copyFileSync("package.json", SAVED_MANIFEST);
  writeFileSync("package.json", `${JSON.stringify(manifest, null, 2)}\n`);
}

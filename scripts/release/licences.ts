import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { optionalDependencies } from "../../package.json";
import { PTY_PACKAGE } from "./assets.js";
import type { Executable } from "./executable.js";
import { fetchPackage } from "./packages.js";
import { LINUX_X64, ROOT } from "./targets.js";

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(?:licen[cs]e|notice|copying)/i;
const RULE = "=".repeat(80);

/** The licence of everything inside the executable that is not tspin's own. */
export function thirdPartyLicences({ target, librarySources }: Executable): string {
  const libraries = new Set(librarySources.flatMap((source) => PACKAGE_FOLDER.exec(source) ?? []));
  const folders = [
    fetchPackage(PTY_PACKAGE, optionalDependencies[PTY_PACKAGE]),
    // Parts of its standard library are compiled into the kernel.
    join(ROOT, "node_modules/assemblyscript"),
    ...[...libraries].sort().map((library) => join(ROOT, library)),
  ];
  // Node's licence is the same for every system, but its package for Windows leaves it out.
  const node = section(`Node.js ${target.nodeVersion}`, fetchPackage(LINUX_X64.nodePackage, target.nodeVersion));
  return [...folders.map(packageSection), node].join("\n");
}

function packageSection(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return section(`${name} ${version}`, folder);
}

function section(title: string, folder: string): string {
  const files = readdirSync(folder).filter((name) => LICENCE_FILE.test(name));
  if (files.length === 0) throw new Error(`${title} has no licence file in ${folder}`);
  const texts = files.map((name) => readFileSync(join(folder, name), "utf8").trim());
  return `${RULE}\n${title}\n${RULE}\n\n${texts.join("\n\n")}\n`;
}

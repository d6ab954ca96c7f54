import { join } from "node:path";
import { optionalDependencies } from "../../package.json";
import { listPackages, packageSection, section } from "../licences.js";
import { PTY_PACKAGE } from "./assets.js";
import type { Executable } from "./executable.js";
import { fetchPackage } from "./packages.js";
import { LINUX_X64, ROOT } from "./targets.js";

/** The licence of everything inside the executable that is not tspin's own. */
export function thirdPartyLicences({ target, librarySources }: Executable): string {
  const folders = [
    fetchPackage(PTY_PACKAGE, optionalDependencies[PTY_PACKAGE]),
    // Parts of its standard library are compiled into the kernel.
    join(ROOT, "node_modules/assemblyscript"),
    ...listPackages(librarySources).map((library) => join(ROOT, library)),
  ];
  // Node's licence is the same for every system, but its package for Windows leaves it out.
  const node = section(`Node.js ${target.nodeVersion}`, fetchPackage(LINUX_X64.nodePackage, target.nodeVersion));
  return [...folders.map(packageSection), node].join("\n");
}

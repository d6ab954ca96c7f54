// node-pty has native code, which the system loads only from a real file. So --wrap has to unpack it.

import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { version } from "../../package.json";
import { CANNOT_UNPACK } from "../support/embedded.js";
import { attempt, describeError } from "../support/errors.js";
import { once } from "../support/once.js";
import { IS_WINDOWS, SYSTEM_NAME } from "../support/system.js";
import { ASSET_NAMES, viewAsset } from "./assets.js";

export const PTY_PACKAGE = "@lydell/node-pty";

const os = (): typeof import("node:os") => require("node:os");

/** Returns the path of node-pty's main file. */
export const unpackPty = once((): string => {
  const folder = IS_WINDOWS ? unpackToKeep() : unpackForNow();
  return join(folder, "node_modules", PTY_PACKAGE, "index.js");
});

export function loadPty(id: string): unknown {
  return createRequire(unpackPty())(id);
}

/** A hardened server forbids running code from /tmp, so the home folder is tried next. */
function unpackForNow(): string {
  const failures: string[] = [];
  for (const parent of [os().tmpdir(), os().homedir()]) {
    try {
      const folder = mkdtempSync(join(parent, "tspin-"));
      // The caller starts its program in this tick. After that no file is needed, and none is left if we are killed.
      process.nextTick(() => rmSync(folder, { recursive: true, force: true }));
      writePackages(folder);
      createRequire(join(folder, "index.js"))(`${PTY_PACKAGE}-${SYSTEM_NAME}/pty.node`);
      return folder;
    } catch (error) {
      failures.push(`${parent}: ${describeError(error)}`);
    }
  }
  throw cannotUnpack(`${failures.join("; ")}. Set TMPDIR to a folder in which you may write and run programs`);
}

/** Windows cannot remove a library that is loaded, so all runs share one copy in the user's own folder. */
function unpackToKeep(): string {
  const folder = join(process.env.LOCALAPPDATA || os().homedir(), "tspin", version);
  try {
    writePackages(folder);
    return folder;
  } catch (error) {
    throw cannotUnpack(`${folder}: ${describeError(error)}`);
  }
}

function writePackages(folder: string): void {
  for (const name of ASSET_NAMES.filter((asset) => asset.startsWith("node_modules/"))) {
    const path = join(folder, name);
    const bytes = viewAsset(name);
    if (attempt(() => readFileSync(path))?.equals(bytes)) continue;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, bytes, { mode: 0o700 });
  }
}

function cannotUnpack(reason: string): Error {
  return Object.assign(new Error(`--wrap cannot unpack its terminal library. ${reason}`), { code: CANNOT_UNPACK });
}

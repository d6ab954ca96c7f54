import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A folder with these files, removed after the test. Returns a function from names to paths in it. */
export function folder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "t-")));
  // A shell that is on its way out may still write its history there.
  onTestFinished(() => rm(root, { recursive: true, force: true, maxRetries: 10 }));
  const path = (name = "") => join(root, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  return path;
}

export function file(name, content) {
  return folder({ [name]: content })(name);
}

export function numbered(from, to, prefix = "line") {
  return Array.from({ length: to - from + 1 }, (_, i) => `${prefix} ${from + i}\n`).join("");
}

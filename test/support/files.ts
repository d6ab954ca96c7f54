import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A folder with these files, removed after the test. Returns a function from names to paths in it. */
export function folder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "t-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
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

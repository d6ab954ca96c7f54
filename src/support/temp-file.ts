import { closeSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { join } from "node:path";
import { attempt } from "./errors.js";
import { lazy } from "./lazy.js";

export interface TempFile {
  path: string;
  fd: number;
  remove(): void;
}

/** In a folder that only this user can enter. */
export function createTempFile(name: string): TempFile {
  const folder = mkdtempSync(join(lazy.os().tmpdir(), "tspin-"));
  const path = join(folder, name);
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  try {
    return { path, fd: openSync(path, "wx", 0o600), remove };
  } catch (error) {
    remove();
    throw error;
  }
}

/** A descriptor for reading and writing. The file has no name, so it goes when it is closed, however we end. */
export function openNameless(): number {
  const file = createTempFile("spool");
  try {
    return openSync(file.path, "r+");
  } finally {
    closeSync(file.fd);
    // Older Windows file systems keep the name, and so the folder, while the file is open.
    attempt(file.remove);
  }
}

import { mkdtempSync, openSync, rmSync } from "node:fs";
import { join } from "node:path";
import { lazy } from "../support/lazy.js";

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

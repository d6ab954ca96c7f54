import { mkdtempSync, openSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { lazy } from "../lazy.js";

export interface TempFile {
  path: string;
  fd: number;
  remove(): void;
}

/** In a folder that only this user can enter, under a plain form of `title`, for pagers that show the file's name. */
export function createTempFile(title: string): TempFile {
  const folder = mkdtempSync(join(lazy.os().tmpdir(), "tspin-"));
  const path = join(
    folder,
    basename(title)
      .replace(/[^\w.-]+/g, "_")
      .replace(/^[.-]+/, "")
      .slice(0, 60)
      .replace(/\.(?:gz|bz2|xz|zst)$/, "") || "log",
  );
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  try {
    return { path, fd: openSync(path, "wx", 0o600), remove };
  } catch (error) {
    remove();
    throw error;
  }
}

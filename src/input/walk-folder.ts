import { statSync } from "node:fs";
import { join } from "node:path";
import { errorCode } from "../support/errors.js";
import { readNames, systemPath } from "./file-names.js";
import { type FileStats, summarize } from "./file-stats.js";
import { inLogOrder } from "./log-order.js";

export type FolderEntry =
  | { kind: "file"; path: string; stats: FileStats }
  | { kind: "folder"; path: string }
  | { kind: "trouble"; path: string; error: unknown };

/** A link may lead nowhere, and a log may be rotated away between the listing and the look at it. */
const GONE = ["ENOENT", "ELOOP"];

/**
 * A folder, its regular files in the order for reading, and then the same of each subfolder if it `recurses`.
 * Hidden names are left out. Links are followed, and what two names lead to is given once.
 */
export function* walkFolder(root: string, recurses: boolean, putInOrder = inLogOrder): Iterable<FolderEntry> {
  const seen = new Set<string>();
  const isNew = ({ id }: FileStats): boolean => {
    // Some file systems give every file the inode 0.
    const isKnown = seen.has(id) && !id.endsWith(":0");
    seen.add(id);
    return !isKnown;
  };
  function* visit(path: string, subfolders: string[]): Iterable<FolderEntry> {
    try {
      const stats = statSync(systemPath(path), { bigint: true });
      const summary = summarize(stats);
      if (stats.isFile() && isNew(summary)) yield { kind: "file", path, stats: summary };
      else if (stats.isDirectory() && isNew(summary)) subfolders.push(path);
    } catch (error) {
      if (!GONE.includes(errorCode(error) ?? "")) yield { kind: "trouble", path, error };
    }
  }
  function* walk(folder: string): Iterable<FolderEntry> {
    const subfolders: string[] = [];
    try {
      const names = putInOrder(readNames(folder).filter((name) => !name.startsWith(".")));
      yield { kind: "folder", path: folder };
      for (const name of names) yield* visit(join(folder, name), subfolders);
    } catch (error) {
      yield { kind: "trouble", path: folder, error };
    }
    if (recurses) for (const subfolder of subfolders) yield* walk(subfolder);
  }
  const roots: string[] = [];
  yield* visit(root, roots);
  for (const folder of roots) yield* walk(folder);
}

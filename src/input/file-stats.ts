import { type BigIntStats, fstatSync, statSync } from "node:fs";
import { systemPath } from "./file-names.js";

export interface FileStats {
  /** Device and inode. They are read as `bigint`, since NTFS's do not fit a number. */
  id: string;
  isFile: boolean;
  isUnlinked: boolean;
  size: number;
  mtimeMs: number;
  ctimeMs: number;
  birthtimeMs: number;
}

/** Undefined if nothing has that name. */
export function statPath(path: string): FileStats | undefined {
  const stats = statSync(systemPath(path), { bigint: true, throwIfNoEntry: false });
  return stats && summarize(stats);
}

export function statDescriptor(fd: number): FileStats {
  return summarize(fstatSync(fd, { bigint: true }));
}

export function summarize(stats: BigIntStats): FileStats {
  return {
    id: `${stats.dev}:${stats.ino}`,
    isFile: stats.isFile(),
    isUnlinked: stats.nlink === 0n,
    size: Number(stats.size),
    mtimeMs: Number(stats.mtimeNs) / 1e6,
    ctimeMs: Number(stats.ctimeNs) / 1e6,
    birthtimeMs: Number(stats.birthtimeNs) / 1e6,
  };
}

// The single executable holds the package's files inside itself, where `node:fs` cannot see them. They have paths all
// the same, as if the executable were the package's folder: /usr/bin/tspin/themes/dusk.toml.
import { readFileSync } from "node:fs";
import type { Worker, WorkerOptions } from "node:worker_threads";

export interface EmbeddedFiles {
  /** Undefined for a path that is not inside the executable. */
  read(path: string): Buffer | undefined;
  list(folder: string): string[];
  startWorker(path: string, options: WorkerOptions): Worker;
}

/** The executable sets this global before it loads a bundle, since each bundle has its own copy of this module. */
export interface EmbeddingGlobals {
  tspinEmbeddedFiles?: EmbeddedFiles;
}

/** The code of the error for a file that has to be on a disk, and cannot be put there. */
export const CANNOT_UNPACK = "ERR_CANNOT_UNPACK";

/** Undefined everywhere but in the single executable. */
export const embedded = (globalThis as EmbeddingGlobals).tspinEmbeddedFiles;

/** Reads one of the package's own files, wherever they are kept. */
export function readPackageFile(path: string): Buffer {
  return embedded?.read(path) ?? readFileSync(path);
}

import { join } from "node:path";
import type { Worker } from "node:worker_threads";
import { embedded } from "./embedded.js";
import { lazy } from "./lazy.js";

/** A thread takes some 60 ms to start, so a file gets one more for each so many bytes. Quick jobs ask for more. */
export const BYTES_PER_THREAD = 32 * 1024 * 1024;
/** With more than these, the one that writes cannot keep up. */
const MAX_THREADS = 8;

/** How many threads read a file of that size, where the user has not said. */
export function countThreads(bytes: number, bytesPerThread = BYTES_PER_THREAD): number {
  const wanted = Math.min(1 + Math.floor(bytes / bytesPerThread), MAX_THREADS);
  return wanted > 1 ? Math.min(wanted, lazy.os().availableParallelism()) : 1;
}

/**
 * Runs one of the package's bundles. The thread has to be gone before the command closes its standard descriptors.
 * One that is still starting would be given their numbers, and Node aborts when it closes those.
 */
export function startThread(bundle: string): Worker {
  const threads: typeof import("node:worker_threads") = require("node:worker_threads");
  const path = join(__dirname, bundle);
  const options = {
    // A small nursery keeps the thread's memory low, and costs no time that shows.
    resourceLimits: { maxYoungGenerationSizeMb: 4 },
    // Otherwise Node opens our own stdout as a stream, which makes a pipe non-blocking.
    stdout: true,
    stderr: true,
  };
  return embedded?.startWorker(path, options) ?? new threads.Worker(path, options);
}

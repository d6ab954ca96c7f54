import { spawnSync } from "node:child_process";
import { NO_BYTES } from "../../support/bytes.js";
import { attempt } from "../../support/errors.js";
import { lazy } from "../../support/lazy.js";
import { flagsToExpand } from "../decompress.js";
import { type Compression, findBundle, findCompression, PACKING_BYTES } from "../packing.js";
import { readAt } from "../read-at.js";

/** lz4 and bzip2 give nothing until they have a whole block, and one of lz4's may be this large. */
const BLOCK_BYTES = 9 * 1024 * 1024;
const GZIP_BYTES = 4096;

/** Whether a file is a bundle, compressed or not, for those who have to know before it is read. It may run a tool. */
export function holdsBundle(fd: number): boolean {
  const head = readAt(fd, 0, PACKING_BYTES);
  const compression = findCompression(head);
  return findBundle(compression ? (expandStart(compression, fd) ?? NO_BYTES) : head) !== undefined;
}

function expandStart(compression: Compression, fd: number): Buffer | undefined {
  if (compression === "gzip") {
    const { gunzipSync, constants } = lazy.zlib();
    return attempt(() => gunzipSync(readAt(fd, 0, GZIP_BYTES), { finishFlush: constants.Z_SYNC_FLUSH }));
  }
  // The tool is ended once it has written more than `maxBuffer`.
  const options = { input: readAt(fd, 0, BLOCK_BYTES), maxBuffer: PACKING_BYTES };
  return spawnSync(compression, flagsToExpand(compression), options).stdout ?? undefined;
}

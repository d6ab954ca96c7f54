import { closeSync, constants, openSync } from "node:fs";
import { NO_BYTES } from "../support/bytes.js";
import { attempt } from "../support/errors.js";
import { systemPath } from "./file-names.js";
import { type FileStats, statDescriptor } from "./file-stats.js";
import { readAt } from "./read-at.js";

/** An uncompressed regular file, of which any part can be read at any time. */
export interface StoredLog {
  readonly size: number;
  /** The offset at which reading began. */
  readonly start: number;
  /** Gives no bytes if the file is gone. */
  readAt(position: number, length: number): Buffer;
}

/** The file is opened anew for each read, since its reader may have closed it before the last lines are judged. */
export function storedAtPath(path: string, { id, size }: FileStats, start: number): StoredLog {
  const read = (position: number, length: number): Buffer => {
    const fd = openSync(systemPath(path), constants.O_RDONLY | constants.O_NONBLOCK);
    try {
      return statDescriptor(fd).id === id ? readAt(fd, position, length) : NO_BYTES;
    } finally {
      closeSync(fd);
    }
  };
  return { size, start, readAt: (position, length) => attempt(() => read(position, length)) ?? NO_BYTES };
}

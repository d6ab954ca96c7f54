import { closeSync, constants, createReadStream, fstatSync, openSync, statSync } from "node:fs";
import { attempt } from "../support/errors.js";
import { readFileChunks, readPipeChunks } from "./chunks.js";
import { decompress, findCompression, LONGEST_MAGIC } from "./decompress.js";
import { FileFollower } from "./follow/file-follower.js";
import { FolderFollower } from "./follow/folder-follower.js";
import { seekLastLines } from "./last-lines.js";
import { readAt } from "./read-at.js";
import { type Source, streamSource } from "./source.js";

export const STDIN = "-";
export const STDIN_NAME = "stdin";

export interface InputOptions {
  /** Go on reading plain files as they grow. A folder is always followed. */
  follows: boolean;
  lastLines: number | undefined;
  /** A pipe that is followed has no end to count lines back from. */
  pipesEnd: boolean;
  encoding: string | undefined;
}

export function isFolder(path: string): boolean {
  return path !== STDIN && attempt(() => statSync(path).isDirectory()) === true;
}

export function openInput(path: string, options: InputOptions): Source {
  if (path === STDIN || path === "/dev/stdin") return openStdin(options);
  const { lastLines, encoding } = options;
  const stats = statSync(path);
  if (stats.isDirectory())
    return new FolderFollower(path, (fd, size) => seekLastLines(fd, size, lastLines ?? 0, encoding));
  // Only Linux tells a FIFO that has no writer yet from one that has ended.
  const isPolled = stats.isFIFO() && process.platform === "linux";
  const fd = openSync(path, constants.O_RDONLY | (isPolled ? constants.O_NONBLOCK : 0));
  const head = stats.isFile() ? readAt(fd, 0, LONGEST_MAGIC) : undefined;
  if (head === undefined || findCompression(head) || !hasTrueSize(fd)) {
    const chunks = decompress(
      isPolled ? readPipeChunks(fd) : stats.size > 0 ? readFileChunks(fd, null) : createReadStream(path, { fd }),
    );
    return streamSource(
      { name: path, lastLines: head || options.pipesEnd ? lastLines : undefined },
      head ? "file" : "pipe",
      chunks,
    );
  }
  if (options.follows) {
    closeSync(fd);
    return new FileFollower(path, (opened, size) => seekLastLines(opened, size, lastLines, encoding));
  }
  const start = seekLastLines(fd, stats.size, lastLines, encoding);
  return streamSource(
    { name: path, encoding: start.encoding },
    "file",
    readFileChunks(fd, start.position),
    stats.size - start.position,
  );
}

/** Files under /proc have content but no size. */
function hasTrueSize(fd: number): boolean {
  return readAt(fd, 0, 1).length === 0 || fstatSync(fd).size > 0;
}

function openStdin({ lastLines, pipesEnd }: InputOptions): Source {
  const stats = fstatSync(0);
  const origin = { name: STDIN_NAME, lastLines: pipesEnd || stats.isFile() ? lastLines : undefined };
  if (stats.isFile() || stats.isDirectory()) return streamSource(origin, "file", decompress(readFileChunks(0, null)));
  return streamSource(
    origin,
    "pipe",
    decompress(stats.isFIFO() || stats.isSocket() ? readPipeChunks(0) : process.stdin),
  );
}

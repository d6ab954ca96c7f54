import { closeSync, constants, createReadStream, fstatSync, openSync, statSync } from "node:fs";
import { attempt } from "../support/errors.js";
import { readFileChunks, readPipeChunks } from "./chunks.js";
import { decompress, findCompression, LONGEST_MAGIC } from "./decompress.js";
import { systemPath } from "./file-names.js";
import { statDescriptor, summarize } from "./file-stats.js";
import { FileFollower } from "./follow/file-follower.js";
import { FolderFollower } from "./follow/folder-follower.js";
import type { FollowOptions } from "./follow/follower.js";
import { STDIN_PATH, StdinFollower } from "./follow/stdin-follower.js";
import { seekLastLines } from "./last-lines.js";
import type { OwnOutput } from "./own-output.js";
import { readAt } from "./read-at.js";
import { type LineRange, type Source, streamSource } from "./source.js";
import { storedAtPath } from "./stored-log.js";

export const STDIN = "-";
export const STDIN_NAME = "stdin";

export interface InputOptions extends LineRange {
  /** Go on reading plain files as they grow. A folder is always followed. */
  follows: boolean;
  /** False if the user asked to follow: a pipe then has no end to count lines back from, and stdin is followed too. */
  pipesEnd: boolean;
  encoding: string | undefined;
  ownOutput?: OwnOutput;
}

export function isFolder(path: string): boolean {
  return path !== STDIN && attempt(() => statSync(systemPath(path)).isDirectory()) === true;
}

/** Also a terminal or a device: whatever may pause, and cannot be read twice. */
export function isPipe(path: string): boolean {
  const stats = attempt(() => (isStdin(path) ? fstatSync(0) : statSync(systemPath(path))));
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

export function isStdin(path: string): boolean {
  return path === STDIN || path === STDIN_PATH;
}

/** Throws if the input cannot be read. A file that is not followed takes no descriptor until its turn comes. */
export function openInput(path: string, options: InputOptions): Source {
  if (isStdin(path)) return openStdin(options);
  const stats = statSync(systemPath(path), { bigint: true });
  options.ownOutput?.refuse(summarize(stats));
  if (stats.isDirectory()) {
    const lastLines = options.skippedLines === undefined ? (options.lastLines ?? 0) : undefined;
    return new FolderFollower(path, planFollowing({ ...options, lastLines }));
  }
  if (!stats.isFile()) return openPipe(path, stats.isFIFO(), options);
  const fd = openSync(systemPath(path), "r");
  const isPlain = closeAfter(fd, isPlainFile);
  if (isPlain && options.follows) return new FileFollower(path, planFollowing(options));
  const size = isPlain && options.lastLines === undefined ? Number(stats.size) : undefined;
  return { name: path, pace: "file", size, events: () => openFile(path, options).events() };
}

function openFile(path: string, { lastLines, skippedLines, encoding, ownOutput }: InputOptions): Source {
  const fd = openSync(systemPath(path), "r");
  try {
    const stats = statDescriptor(fd);
    const modifiedAt = stats.mtimeMs;
    ownOutput?.refuse(stats);
    if (!isPlainFile(fd)) {
      // What has no size is made up as it is read, and that may block.
      const chunks = stats.size > 0 ? readFileChunks(fd, null) : createReadStream("", { fd });
      return streamSource({ name: path, lastLines, skippedLines, modifiedAt }, "file", decompress(chunks));
    }
    const { position, ...start } = seekLastLines(fd, stats.size, { lastLines, skippedLines }, encoding);
    const stored = storedAtPath(path, stats, position);
    return streamSource({ name: path, ...start, modifiedAt, stored }, "file", readFileChunks(fd, position));
  } catch (error) {
    closeSync(fd);
    throw error;
  }
}

function openPipe(path: string, isFifo: boolean, options: InputOptions): Source {
  // Only Linux tells a FIFO that has no writer yet from one that has ended.
  const isPolled = isFifo && process.platform === "linux";
  const fd = openSync(systemPath(path), constants.O_RDONLY | (isPolled ? constants.O_NONBLOCK : 0));
  return pipeSource(path, isPolled ? readPipeChunks(fd) : createReadStream("", { fd }), options);
}

function openStdin(options: InputOptions): Source {
  const stats = fstatSync(0, { bigint: true });
  if (!stats.isFile() && !stats.isDirectory())
    return pipeSource(STDIN_NAME, stats.isFIFO() || stats.isSocket() ? readPipeChunks(0) : process.stdin, options);
  options.ownOutput?.refuse(summarize(stats));
  // A here-document is a file with no name, which nobody will add to.
  if (!options.pipesEnd && stats.isFile() && stats.nlink > 0 && isPlainFile(0))
    return new StdinFollower(STDIN_NAME, planFollowing(options));
  const { lastLines, skippedLines } = options;
  const isStored = stats.isFile() && lastLines === undefined && isPlainFile(0);
  const stored = isStored ? { size: Number(stats.size), start: 0, readAt: readAt.bind(null, 0) } : undefined;
  const origin = { name: STDIN_NAME, lastLines, skippedLines, modifiedAt: Number(stats.mtimeMs), stored };
  return streamSource(origin, "file", decompress(readFileChunks(0, null)));
}

function pipeSource(
  name: string,
  chunks: AsyncIterable<Buffer>,
  { lastLines, skippedLines, pipesEnd }: InputOptions,
): Source {
  return streamSource({ name, skippedLines, lastLines: pipesEnd ? lastLines : undefined }, "pipe", decompress(chunks));
}

function planFollowing({ lastLines, skippedLines, encoding, ownOutput }: InputOptions): FollowOptions {
  return { findStart: (fd, size) => seekLastLines(fd, size, { lastLines, skippedLines }, encoding), ownOutput };
}

/** Whether a position in the file is one in its text. */
function isPlainFile(fd: number): boolean {
  return !findCompression(readAt(fd, 0, LONGEST_MAGIC)) && hasTrueSize(fd);
}

/** Files under /proc claim to be empty, and those under /sys to fill a page. A log may just have changed. */
function hasTrueSize(fd: number): boolean {
  const { size, mtimeMs } = fstatSync(fd);
  if (readAt(fd, Math.max(0, size - 1), 1).length === Math.min(size, 1)) return true;
  const after = fstatSync(fd);
  return after.size !== size || after.mtimeMs !== mtimeMs;
}

function closeAfter<T>(fd: number, use: (fd: number) => T): T {
  try {
    return use(fd);
  } finally {
    closeSync(fd);
  }
}

import { closeSync, constants, createReadStream, fstatSync, openSync, statSync } from "node:fs";
import { attempt } from "../support/errors.js";
import { POLLS_FIFOS } from "../support/system.js";
import { holdsBundle } from "./bundles/detect.js";
import { FileCursor, readFifoByCat, readFileChunks, readPipeChunks } from "./chunks.js";
import { systemPath } from "./file-names.js";
import { statDescriptor, summarize } from "./file-stats.js";
import { FileFollower } from "./follow/file-follower.js";
import type { FollowOptions } from "./follow/follower.js";
import { STDIN_PATH, StdinFollower } from "./follow/stdin-follower.js";
import { isTextFile } from "./is-text.js";
import { seekLastLines } from "./last-lines.js";
import type { OwnOutput } from "./own-output.js";
import { findBundle, isPacked, PACKING_BYTES } from "./packing.js";
import { readAt } from "./read-at.js";
import { emptySource, type InputEvent, type LineRange, type Source, streamSource } from "./source.js";
import { storedAtPath } from "./stored-log.js";
import { listMembers, type Packed, unpack } from "./unpack.js";

export const STDIN = "-";
export const STDIN_NAME = "stdin";
/** A compressed file is listed only if its name says that it is a tar, since looking may take a run of its tool. */
const COMPRESSED_TAR = /\.(?:tar\.\w+|t[gbx]z2?|tzst)$/i;

export interface InputOptions extends LineRange {
  /** Go on reading plain files as they grow. */
  follows: boolean;
  /** False if the user asked to follow: a pipe then has no end to count lines back from, and stdin is followed too. */
  pipesEnd: boolean;
  encoding: string | undefined;
  ownOutput?: OwnOutput;
  /** The file was found in a folder. */
  isMember?: boolean;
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

/** Whether it is a file that holds a zip or a tar. Of a pipe, that is only known once it is read. */
export function isBundle(path: string): boolean {
  if (isPipe(path)) return false;
  return attempt(() => (isStdin(path) ? holdsBundle(0) : withFile(path, holdsBundle))) === true;
}

/**
 * Opens anything but a folder, and throws if it cannot be read.
 * A file that is not followed takes no descriptor until its turn comes.
 */
export function openInput(path: string, options: InputOptions): Source {
  if (isStdin(path)) return openStdin(options);
  const stats = statSync(systemPath(path), { bigint: true });
  options.ownOutput?.refuse(summarize(stats));
  if (!stats.isFile()) return openPipe(path, stats.isFIFO(), options);
  const size = Number(stats.size);
  const kind = withFile(path, (fd) => findKind(fd, options.isMember ? size : undefined));
  if (kind === "not-text") return emptySource({ kind: "left-out", name: path });
  if (kind === "plain" && options.follows) return new FileFollower(path, planFollowing(options));
  const mayBeBundle = kind === "bundle" || (kind === "stream" && COMPRESSED_TAR.test(path));
  return {
    name: path,
    pace: "file",
    size: kind === "plain" && options.lastLines === undefined ? size : undefined,
    listLogs: mayBeBundle ? async () => listMembers(packedFile(path, openSync(systemPath(path), "r"), {})) : undefined,
    events: () => readFile(path, options),
  };
}

/** Only a file whose `size` is given is checked for being text. */
function findKind(fd: number, size: number | undefined): "plain" | "not-text" | "bundle" | "stream" {
  if (!isPlainFile(fd)) return findBundle(readAt(fd, 0, PACKING_BYTES)) ? "bundle" : "stream";
  return size === undefined || isTextFile(fd, size) ? "plain" : "not-text";
}

function readFile(path: string, options: InputOptions): AsyncIterable<InputEvent> {
  const { lastLines, skippedLines, encoding, ownOutput } = options;
  const fd = openSync(systemPath(path), "r");
  try {
    const stats = statDescriptor(fd);
    ownOutput?.refuse(stats);
    if (!isPlainFile(fd)) return unpack(packedFile(path, fd, options));
    const { position, ...start } = seekLastLines(fd, stats.size, { lastLines, skippedLines }, encoding);
    const cursor = new FileCursor(fd, position);
    const stored = storedAtPath(path, stats, position);
    const origin = { name: path, ...start, modifiedAt: stats.mtimeMs, stored, cursor };
    return streamSource(origin, "file", readFileChunks(cursor)).events();
  } catch (error) {
    closeSync(fd);
    throw error;
  }
}

/** Its `chunks` close the descriptor. */
function packedFile(name: string, fd: number, { lastLines, skippedLines, isMember }: Partial<InputOptions>): Packed {
  const { size, mtimeMs } = statDescriptor(fd);
  const origin = { name, lastLines, skippedLines, isMember, modifiedAt: mtimeMs };
  // What has no size is made up as it is read, and that may block.
  if (size === 0) return { origin, chunks: createReadStream("", { fd }) };
  return { origin, chunks: readFileChunks(new FileCursor(fd)), file: { size, readAt: readAt.bind(null, fd) } };
}

function openPipe(path: string, isFifo: boolean, options: InputOptions): Source {
  const isPolled = isFifo && POLLS_FIFOS;
  // The pipe of a shell's <(cmd) has its writer already, and is no other process's to open.
  if (isFifo && !isPolled && !path.startsWith("/dev/")) return pipeSource(path, readFifoByCat(path), options);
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
  return {
    name: STDIN_NAME,
    pace: "file",
    events: () => unpack({ origin, chunks: readFileChunks(new FileCursor(0)) }),
  };
}

function pipeSource(
  name: string,
  chunks: AsyncIterable<Buffer>,
  { lastLines, skippedLines, pipesEnd }: InputOptions,
): Source {
  const origin = { name, skippedLines, lastLines: pipesEnd ? lastLines : undefined };
  return { name, pace: "pipe", events: () => unpack({ origin, chunks }) };
}

export function planFollowing({ lastLines, skippedLines, encoding, ownOutput }: InputOptions): FollowOptions {
  return { findStart: (fd, size) => seekLastLines(fd, size, { lastLines, skippedLines }, encoding), ownOutput };
}

/** Whether a position in the file is one in its text. */
function isPlainFile(fd: number): boolean {
  return !isPacked(readAt(fd, 0, PACKING_BYTES)) && hasTrueSize(fd);
}

/** Files under /proc claim to be empty, and those under /sys to fill a page. A log may just have changed. */
function hasTrueSize(fd: number): boolean {
  const { size, mtimeMs } = fstatSync(fd);
  if (readAt(fd, Math.max(0, size - 1), 1).length === Math.min(size, 1)) return true;
  const after = fstatSync(fd);
  return after.size !== size || after.mtimeMs !== mtimeMs;
}

export function withFile<T>(path: string, use: (fd: number) => T): T {
  const fd = openSync(systemPath(path), "r");
  try {
    return use(fd);
  } finally {
    closeSync(fd);
  }
}

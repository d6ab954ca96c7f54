// Reads into one reused buffer, so memory stays flat. A chunk is valid until the next is asked for.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { accessSync, closeSync, constants, readSync } from "node:fs";
import type { Socket, SocketConstructorOpts } from "node:net";
import { Limit } from "../kernel/index.js";
import { Byte } from "../support/bytes.js";
import { lazy } from "../support/lazy.js";
import { giveTurn } from "../support/turn.js";

const SPARE_BUFFERS: Buffer[] = [];

/** A chunk of whole lines need not be copied to join it to the last one's rest. So it may end this much earlier. */
const LONGEST_REST = 16 * 1024;
/** A file's chunks end at the multiples of this, so they are the same wherever reading began. */
export const CHUNK_BYTES = Limit.Read - LONGEST_REST;

/** Where a file is being read. Between two chunks, its reader may move it on. */
export class FileCursor {
  /** No chunk runs on past this. */
  stop = 0;

  /** With no position, it reads from wherever the descriptor stands. */
  constructor(
    readonly fd: number,
    public position = Number.NaN,
  ) {}

  /** No bytes at the file's end. A read from the page cache takes less time than handing it to the thread pool would. */
  read(buffer: Buffer): Buffer {
    const { fd, position, stop } = this;
    if (Number.isNaN(position)) return buffer.subarray(0, readSync(fd, buffer));
    const multiple = (Math.floor((position + LONGEST_REST) / CHUNK_BYTES) + 1) * CHUNK_BYTES;
    const end = stop > position ? Math.min(stop, multiple) : multiple;
    const bytes = buffer.subarray(0, readSync(fd, buffer, 0, end - position, position));
    const linesEnd = position + bytes.lastIndexOf(Byte.LineFeed) + 1;
    const endsWithLine = linesEnd > position && linesEnd >= multiple - LONGEST_REST;
    this.position = endsWithLine ? linesEnd : position + bytes.length;
    return bytes.subarray(0, this.position - position);
  }
}

/** Closes the descriptor at the end. */
export async function* readFileChunks(cursor: FileCursor): AsyncIterable<Buffer> {
  const buffer = takeBuffer();
  try {
    for (let chunk = cursor.read(buffer); chunk.length > 0; chunk = cursor.read(buffer)) {
      yield chunk;
      await giveTurn();
    }
  } finally {
    if (cursor.fd > 0) closeSync(cursor.fd);
  }
  returnBuffer(buffer);
}

/** Thousands of files that are read in turn need no buffer each. */
export function takeBuffer(): Buffer {
  return SPARE_BUFFERS.pop() ?? Buffer.allocUnsafeSlow(Limit.Read);
}

export function returnBuffer(buffer: Buffer): void {
  SPARE_BUFFERS.push(buffer);
}

/** Through the event loop: a read that blocks in the thread pool would keep the process from exiting. */
export async function* readPipeChunks(fd: number): AsyncIterable<Buffer> {
  const buffer = Buffer.allocUnsafeSlow(Limit.Read);
  let deliver = (_count: number): void => {};
  let failure: Error | undefined;
  const callback = (count: number): boolean => {
    deliver(count);
    return false;
  };
  const options = { fd, readable: true, writable: false, onread: { buffer, callback } };
  const socket: Socket = new (lazy.net().Socket)(options as SocketConstructorOpts);
  socket.on("error", (error) => {
    failure = error;
  });
  socket.on("close", () => deliver(0));
  try {
    while (!socket.closed) {
      const count = await new Promise<number>((resolve) => {
        deliver = resolve;
        socket.resume();
      });
      if (count > 0) yield buffer.subarray(0, count);
    }
    if (failure) throw failure;
  } finally {
    socket.destroy();
  }
}

/** Where a FIFO cannot be polled, opening one that has no writer yet would block signals and keys. So `cat` waits for it. */
export async function* readFifoByCat(path: string): AsyncIterable<Buffer> {
  accessSync(path, constants.R_OK);
  // A cat that outlived us would take the next writer's lines. So it is ended when our end of its stdin closes.
  const script = 'exec 3<&0; (read -r _ <&3; kill $$) >&- & exec cat -- "$0"';
  const cat = spawn("/bin/sh", ["-c", script, path], { stdio: ["pipe", "pipe", "ignore"] });
  try {
    await once(cat, "spawn");
    yield* cat.stdout;
  } finally {
    cat.stdin.destroy();
  }
}

// Reads into reused buffers, so memory stays flat. A chunk is valid until the next is asked for.

import { closeSync, read, readSync } from "node:fs";
import type { Socket, SocketConstructorOpts } from "node:net";
import { Limit } from "../kernel/index.js";
import { Byte } from "../support/bytes.js";
import { lazy } from "../support/lazy.js";

/** A read from the page cache takes less time than handing it to the thread pool would, unless it is this large. */
const BLOCK = 1024 * 1024;
const BYTES_BEFORE_BLOCKS = 4 * BLOCK;
/** One file at a time is read ahead, so that a merge of many takes no more memory. */
let isReadingAhead = false;

/** From `position`, or with `null` from wherever the descriptor stands. Closes it at the end. */
export async function* readFileChunks(fd: number, position: number | null): AsyncIterable<Buffer> {
  const buffer = Buffer.allocUnsafeSlow(Limit.Read);
  try {
    for (let total = 0; total < BYTES_BEFORE_BLOCKS || isReadingAhead; ) {
      const count = readSync(fd, buffer, 0, buffer.length, position);
      if (count === 0) return;
      if (position !== null) position += count;
      total += count;
      yield buffer.subarray(0, count);
      // Lets the output and signals be heard.
      await new Promise(setImmediate);
    }
    yield* readAhead(fd, position);
  } finally {
    if (fd > 0) closeSync(fd);
  }
}

/** Another thread reads the next block while this one's is worked on. */
async function* readAhead(fd: number, position: number | null): AsyncIterable<Buffer> {
  const buffers = [Buffer.allocUnsafeSlow(BLOCK), Buffer.allocUnsafeSlow(BLOCK)];
  const readInto = (buffer: Buffer): Promise<Buffer | Error> =>
    new Promise((resolve) =>
      read(fd, buffer, 0, BLOCK, position, (error, count) => resolve(error ?? buffer.subarray(0, count))),
    );
  let next = readInto(buffers[0]);
  isReadingAhead = true;
  try {
    for (let block = await next; ; block = await next) {
      if (block instanceof Error) throw block;
      if (block.length === 0) return;
      if (position !== null) position += block.length;
      next = readInto(buffers.reverse()[0]);
      for (let at = 0, end = 0; at < block.length; at = end) {
        end = Math.min(at + Limit.Read, block.length);
        // A chunk that ends with a line spares the next from being joined to its rest.
        if (end < block.length) end = at + (block.subarray(at, end).lastIndexOf(Byte.LineFeed) + 1 || Limit.Read);
        yield block.subarray(at, end);
        await new Promise(setImmediate);
      }
    }
  } finally {
    isReadingAhead = false;
    await next;
  }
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

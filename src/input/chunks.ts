// Reads into one reused buffer, so memory stays flat. A chunk is valid until the next is asked for.
import { closeSync, readSync } from "node:fs";
import type { Socket, SocketConstructorOpts } from "node:net";
import { Limit } from "../kernel/index.js";
import { Byte } from "../support/bytes.js";
import { lazy } from "../support/lazy.js";
import { giveTurn } from "../support/turn.js";

const SPARE_BUFFERS: Buffer[] = [];

/**
 * From `position`, or with `null` from wherever the descriptor stands. Closes it at the end.
 * A read from the page cache takes less time than handing it to the thread pool would.
 */
export async function* readFileChunks(fd: number, position: number | null): AsyncIterable<Buffer> {
  const buffer = takeBuffer();
  let held = 0;
  try {
    for (;;) {
      const count = readSync(fd, buffer, held, buffer.length - held, position);
      if (count === 0) break;
      if (position !== null) position += count;
      const length = held + count;
      const end = length < buffer.length ? length : findLateLineEnd(buffer);
      held = length - end;
      yield buffer.subarray(0, end);
      buffer.copyWithin(0, end, length);
      await giveTurn();
    }
  } catch (error) {
    if (held > 0) yield buffer.subarray(0, held);
    throw error;
  } finally {
    if (fd > 0) closeSync(fd);
  }
  if (held > 0) yield buffer.subarray(0, held);
  returnBuffer(buffer);
}

/** Thousands of files that are read in turn need no buffer each. */
export function takeBuffer(): Buffer {
  return SPARE_BUFFERS.pop() ?? Buffer.allocUnsafeSlow(Limit.Read);
}

export function returnBuffer(buffer: Buffer): void {
  SPARE_BUFFERS.push(buffer);
}

/** A chunk of whole lines need not be copied to join it to the last one's rest. */
function findLateLineEnd(buffer: Buffer): number {
  const end = buffer.lastIndexOf(Byte.LineFeed) + 1;
  return end > buffer.length / 2 ? end : buffer.length;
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

import { NO_BYTES } from "../support/bytes.js";

export interface Peeked {
  head: Buffer;
  /** All of the stream, the head too. A failure that cut the head short is thrown after it. */
  chunks: AsyncIterable<Buffer>;
  /** Lets go of the stream, wherever its reader has stopped. */
  close(): void;
}

/** Reads the start of a stream, until `isEnough` or the end. */
export async function peek(stream: AsyncIterable<Buffer>, isEnough: (head: Buffer) => boolean): Promise<Peeked> {
  const iterator = stream[Symbol.asyncIterator]();
  let head = NO_BYTES;
  let failure: unknown;
  try {
    while (!isEnough(head)) {
      const next = await iterator.next();
      if (next.done) break;
      head = Buffer.concat([head, next.value]);
    }
  } catch (error) {
    failure = error;
  }
  async function* whole(): AsyncIterable<Buffer> {
    yield head;
    if (failure) throw failure;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  // Closing is not awaited, since a pipe may be in the middle of a read.
  return { head, chunks: whole(), close: () => void iterator.return?.().catch(() => {}) };
}

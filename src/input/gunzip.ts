// gzip's members (RFC 1952) around zlib's raw inflater. Node's own gunzip drops the last of the text when the checksum
// or what follows it is wrong, and stops without a word at padding between members.

import { NO_BYTES } from "../support/bytes.js";
import { describeError } from "../support/errors.js";
import { lazy } from "../support/lazy.js";

enum Flag {
  HeaderChecksum = 2,
  Extra = 4,
  Name = 8,
  Comment = 16,
}

const MAGIC = Buffer.of(0x1f, 0x8b, 0x08);
const HEADER_BYTES = 10;
const TRAILER_BYTES = 8;
/** zlib hands over its output in pieces of this size, and each costs a trip to its thread. */
const PIECE_BYTES = 1024 * 1024;
/** Deflate expands up to a thousandfold, and one slice's output is in memory at once. So slices grow only while they fit a piece. */
const MIN_SLICE = 4 * 1024;
const MAX_SLICE = 64 * 1024;

export async function* gunzip(chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  const input = new Input(chunks[Symbol.asyncIterator]());
  // Node has this from 20.15 on; before that, only the length is checked.
  const { crc32 } = lazy.zlib();
  do {
    await skipHeader(input);
    let checksum = 0;
    let length = 0;
    for await (const bytes of inflate(input, "gzip")) {
      checksum = crc32?.(bytes, checksum);
      length += bytes.length;
      yield bytes;
    }
    const trailer = await input.take(TRAILER_BYTES);
    const isIntact =
      trailer.readUInt32LE(0) === (checksum ?? trailer.readUInt32LE(0)) && trailer.readUInt32LE(4) === length >>> 0;
    if (!isIntact) throw new Error("the gzip data is damaged (its checksum is wrong)");
  } while (await input.skipTo((byte) => byte !== 0));
}

/** A deflate stream with nothing round it. `format` is what an error calls it. One that is cut off just ends. */
export function inflateRaw(chunks: AsyncIterable<Buffer>, format: string): AsyncIterable<Buffer> {
  return inflate(new Input(chunks[Symbol.asyncIterator]()), format);
}

async function skipHeader(input: Input): Promise<void> {
  if (input.bytes.length > 0 && input.bytes[0] !== MAGIC[0])
    throw new Error("the gzip data is followed by something else");
  const header = await input.take(HEADER_BYTES);
  if (!header.subarray(0, MAGIC.length).equals(MAGIC)) throw new Error("the gzip data is followed by something else");
  const flags = header[MAGIC.length];
  if (flags & Flag.Extra) await input.take((await input.take(2)).readUInt16LE());
  for (const text of [Flag.Name, Flag.Comment]) {
    if (flags & text && (await input.skipTo((byte) => byte === 0))) await input.take(1);
  }
  if (flags & Flag.HeaderChecksum) await input.take(2);
}

/** Leaves `input` just past the deflate stream, or at its end if that comes first. */
async function* inflate(input: Input, format: string): AsyncIterable<Buffer> {
  const stream = lazy.zlib().createInflateRaw({ chunkSize: PIECE_BYTES });
  const output: Buffer[] = [];
  let onDone = (_error?: Error | null): void => {};
  stream.on("data", (bytes: Buffer) => output.push(bytes)).on("error", (error) => onDone(error));
  try {
    let ready: Buffer[] = [];
    for (let length = MIN_SLICE, isOver = false; !isOver && (input.bytes.length > 0 || (await input.readMore())); ) {
      const slice = input.bytes.subarray(0, length);
      const before = stream.bytesWritten;
      const inflating = new Promise((resolve) => {
        onDone = resolve;
        stream.write(slice, resolve);
      });
      // The last slice's output is used while this one inflates.
      yield* ready;
      const failure = await inflating;
      ready = output.splice(0);
      isOver = !failure && (await input.take(stream.bytesWritten - before)).length < slice.length;
      const inflated = ready.reduce((sum, piece) => sum + piece.length, 1);
      length = Math.min(Math.max(Math.floor((slice.length * PIECE_BYTES) / 2 / inflated), MIN_SLICE), MAX_SLICE);
      // No line may wait for input that is yet to come.
      if (failure || isOver || input.bytes.length === 0) yield* ready.splice(0);
      if (failure) throw new Error(`the ${format} data is damaged (${describeError(failure)})`);
    }
  } finally {
    stream.destroy();
  }
}

class Input {
  /** Read, and not yet used. */
  bytes = NO_BYTES;

  constructor(private readonly chunks: AsyncIterator<Buffer>) {}

  async readMore(): Promise<boolean> {
    // A chunk is valid only until the next is asked for.
    const kept = Buffer.from(this.bytes);
    const next = await this.chunks.next();
    if (!next.done) this.bytes = kept.length > 0 ? Buffer.concat([kept, next.value]) : next.value;
    return !next.done;
  }

  async take(count: number): Promise<Buffer> {
    while (this.bytes.length < count) if (!(await this.readMore())) throw new Error("the gzip data is cut off");
    const taken = this.bytes.subarray(0, count);
    this.bytes = this.bytes.subarray(count);
    return taken;
  }

  /** Returns false if the input ends first. */
  async skipTo(isWanted: (byte: number) => boolean): Promise<boolean> {
    do {
      const at = this.bytes.findIndex(isWanted);
      this.bytes = at < 0 ? NO_BYTES : this.bytes.subarray(at);
    } while (this.bytes.length === 0 && (await this.readMore()));
    return this.bytes.length > 0;
  }
}

// -n: by seeking where the input allows it, and otherwise by keeping only the end.
// In a text with no line feed at all, a CR ends a line.
import { countLineFeeds, Limit } from "../kernel/index.js";
import { Byte } from "../support/bytes.js";
import { encodeAscii, sniffEncoding } from "./encoding.js";
import { endsInUtf16 } from "./encoding-change.js";
import { readAt } from "./read-at.js";
import type { LineRange } from "./source.js";
import type { StoredLog } from "./stored-log.js";

const BLOCK = 64 * 1024;

export interface Start {
  position: number;
  /** Read from the top of the file, when `position` is past it. */
  encoding?: string;
  skippedLines?: number;
}

/** Where the last lines of a file begin, found by reading backwards. */
export function seekLastLines(fd: number, size: number, range: LineRange, declared: string | undefined): Start {
  const { lastLines: count, skippedLines } = range;
  if (count === undefined || size === 0) return { position: 0, skippedLines };
  const encoding = sniffEncoding(readAt(fd, 0, 4096), declared);
  const lineFeed = encodeAscii(Byte.LineFeed, encoding);
  const isMixed = declared === undefined && encoding === "utf-8" && endsInUtf16(readAt(fd, Math.max(0, size - 4), 4));
  if (isMixed) return { position: seekInMixedFile(fd, size, count), encoding };
  const end = size - (size % lineFeed.length);
  const position =
    count === 0
      ? end
      : (countBack(fd, end, count, lineFeed) ?? countBack(fd, end, count, encodeAscii(Byte.CarriageReturn, encoding)));
  return position ? { position, encoding } : { position: 0 };
}

/** In UTF-8 that has UTF-16LE appended, a line feed may have a NUL after it. The decoder finds the change by itself. */
function seekInMixedFile(fd: number, size: number, count: number): number {
  const position = count === 0 ? size : (countBack(fd, size - 1, count, Buffer.of(Byte.LineFeed)) ?? 0);
  return position > 0 && readAt(fd, position, 1)[0] === Byte.Nul ? position + 1 : position;
}

/** Undefined if the file has no such line end. */
function countBack(fd: number, end: number, count: number, lineEnd: Buffer): number | undefined {
  const unit = lineEnd.length;
  let wanted = count;
  let isFound = false;
  for (let blockEnd = end; blockEnd > 0; blockEnd -= BLOCK) {
    const blockStart = Math.max(0, blockEnd - BLOCK);
    const block = readAt(fd, blockStart, blockEnd - blockStart);
    for (let at = block.lastIndexOf(lineEnd); at >= 0; at = at === 0 ? -1 : block.lastIndexOf(lineEnd, at - 1)) {
      if (at % unit !== 0) continue;
      isFound = true;
      // One at the very end closes the last line and opens none.
      const next = blockStart + at + unit;
      if (next < end && --wanted === 0) return next;
    }
  }
  return isFound ? 0 : undefined;
}

/** How many lines end before the place at which reading began. */
export function countLinesBefore({ start, readAt: read }: StoredLog, encoding: string): number {
  const decoder = encoding.startsWith("utf-16") ? new TextDecoder(encoding) : undefined;
  let lineFeeds = 0;
  let returns = 0;
  for (let at = 0; at < start; at += Limit.Read) {
    const block = read(at, Math.min(Limit.Read, start - at));
    const text = decoder ? Buffer.from(decoder.decode(block, { stream: true })) : block;
    lineFeeds += countLineFeeds(text);
    if (lineFeeds === 0) returns += countBytes(text, Byte.CarriageReturn);
  }
  return lineFeeds || returns;
}

/** The last lines of a UTF-8 stream. */
export class LastLines {
  private readonly chunks: { bytes: Buffer; lineFeeds: number }[] = [];
  private lineFeeds = 0;
  /** How many lines have been let go. It is final after `take`. */
  dropped = 0;

  constructor(private readonly count: number) {}

  push(chunk: Buffer): void {
    if (chunk.length === 0 || this.count === 0) return;
    const lineFeeds = countBytes(chunk, Byte.LineFeed);
    this.chunks.push({ bytes: Buffer.from(chunk), lineFeeds });
    this.lineFeeds += lineFeeds;
    while (this.lineFeeds - this.chunks[0].lineFeeds > this.count) {
      const gone = this.chunks.shift()?.lineFeeds ?? 0;
      this.lineFeeds -= gone;
      this.dropped += gone;
    }
  }

  take(): Buffer[] {
    const chunks = this.chunks.map(({ bytes }) => bytes);
    const lineEnd = this.lineFeeds > 0 ? Byte.LineFeed : Byte.CarriageReturn;
    const ends = chunks.reduce((sum, chunk) => sum + countBytes(chunk, lineEnd), 0);
    const lines = ends + (chunks.at(-1)?.at(-1) === lineEnd ? 0 : 1);
    this.dropped += Math.max(0, lines - this.count);
    for (let surplus = lines - this.count; surplus > 0 && chunks.length > 0; ) {
      const at = chunks[0].indexOf(lineEnd);
      if (at < 0) chunks.shift();
      else [chunks[0], surplus] = [chunks[0].subarray(at + 1), surplus - 1];
    }
    return chunks;
  }
}

function countBytes(chunk: Buffer, byte: number): number {
  let count = 0;
  for (let at = chunk.indexOf(byte); at >= 0; at = chunk.indexOf(byte, at + 1)) count++;
  return count;
}

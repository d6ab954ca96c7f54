// -n: by seeking where the input allows it, and otherwise by keeping only the end.
import { Byte } from "../support/bytes.js";
import { lineFeedIn, sniffEncoding } from "./encoding.js";
import { readAt } from "./read-at.js";

const BLOCK = 64 * 1024;

export interface Start {
  position: number;
  /** Read from the top of the file, when `position` is past it. */
  encoding?: string;
}

/** Where the last `count` lines of a file begin, found by reading backwards. */
export function seekLastLines(
  fd: number,
  size: number,
  count: number | undefined,
  declared: string | undefined,
): Start {
  if (count === undefined || size === 0) return { position: 0 };
  const encoding = sniffEncoding(readAt(fd, 0, 4096), declared);
  const lineFeed = lineFeedIn(encoding);
  const unit = lineFeed.length;
  const end = size - (size % unit);
  if (count === 0) return { position: end, encoding };
  // A line feed at the very end closes the last line and opens none.
  for (let blockEnd = end - unit, wanted = count; blockEnd > 0; blockEnd -= BLOCK) {
    const blockStart = Math.max(0, blockEnd - BLOCK);
    const block = readAt(fd, blockStart, blockEnd - blockStart);
    for (let at = block.lastIndexOf(lineFeed); at >= 0; at = at === 0 ? -1 : block.lastIndexOf(lineFeed, at - 1)) {
      if (at % unit === 0 && --wanted === 0) return { position: blockStart + at + unit, encoding };
    }
  }
  return { position: 0 };
}

/** The last lines of a UTF-8 stream. */
export class LastLines {
  private readonly chunks: { bytes: Buffer; lineFeeds: number }[] = [];
  private lineFeeds = 0;

  constructor(private readonly count: number) {}

  push(chunk: Buffer): void {
    if (chunk.length === 0 || this.count === 0) return;
    let lineFeeds = 0;
    for (let at = chunk.indexOf(Byte.LineFeed); at >= 0; at = chunk.indexOf(Byte.LineFeed, at + 1)) lineFeeds++;
    this.chunks.push({ bytes: Buffer.from(chunk), lineFeeds });
    this.lineFeeds += lineFeeds;
    while (this.lineFeeds - this.chunks[0].lineFeeds > this.count)
      this.lineFeeds -= this.chunks.shift()?.lineFeeds ?? 0;
  }

  take(): Buffer[] {
    const chunks = this.chunks.map(({ bytes }) => bytes);
    const lines = this.lineFeeds + (chunks.at(-1)?.at(-1) === Byte.LineFeed ? 0 : 1);
    for (let surplus = lines - this.count; surplus > 0 && chunks.length > 0; surplus--) {
      chunks[0] = chunks[0].subarray(chunks[0].indexOf(Byte.LineFeed) + 1);
    }
    return chunks;
  }
}

import { sniffEncoding } from "../input/encoding.js";
import { countLinesBefore } from "../input/last-lines.js";
import type { Origin } from "../input/source.js";
import type { StoredLog } from "../input/stored-log.js";
import { takeProbes } from "../records/learn/probes.js";
import { HEAD_BYTES } from "../records/line-ends.js";
import { NO_BYTES } from "../support/bytes.js";
import { once } from "../support/once.js";

/** What a reader of records may ask about the parts of a log that it is not given. All text is UTF-8. */
export interface SampleHooks {
  head?: () => Buffer | undefined;
  probes?: () => Buffer[] | undefined;
  startShare?: () => number;
  linesBefore?: () => number;
}

/** Answers for one origin. A file is read only when asked; of a stream, the head is kept as it goes by. */
export class LogSamples implements SampleHooks {
  private readonly dropsHead: boolean;
  private streamHead = NO_BYTES;
  /** Those that the reader was not given: `-n` has dropped them from a stream, or other threads have read them. */
  droppedLines = 0;

  constructor(
    private readonly origin: Origin,
    private readonly declaredEncoding: string | undefined,
  ) {
    this.dropsHead = origin.lastLines !== undefined || (origin.skippedLines ?? 0) > 0;
  }

  /** Is shown all decoded text, before `-n` drops any. */
  observe(text: Buffer): void {
    const room = HEAD_BYTES - this.streamHead.length;
    if (this.dropsHead && room > 0) this.streamHead = Buffer.concat([this.streamHead, text.subarray(0, room)]);
  }

  /** Undefined if the reader is given the log from its start. */
  readonly head = (): Buffer | undefined => {
    const { stored } = this.origin;
    if (stored && (stored.start > 0 || this.dropsHead)) {
      // UTF-16 takes two bytes for what is one in UTF-8, and two for its mark.
      const [head] = this.decode(stored, [stored.readAt(0, 2 * (HEAD_BYTES + 1))]);
      return head.subarray(0, HEAD_BYTES);
    }
    return this.dropsHead ? this.streamHead : undefined;
  };

  readonly probes = (): Buffer[] | undefined => {
    const { stored } = this.origin;
    return stored && this.decode(stored, takeProbes(stored.size, stored.readAt));
  };

  /** How far into the file reading began by seeking, from 0 to 1. */
  readonly startShare = (): number => {
    const { stored } = this.origin;
    return stored?.size ? Math.min(1, stored.start / stored.size) : 0;
  };

  /** How many lines come before the first that the reader is given. It reads all of a file that was skipped. */
  readonly linesBefore = (): number => this.countSkippedLines() + this.droppedLines;

  private readonly countSkippedLines = once((): number => {
    const { stored, skippedLines = 0, encoding } = this.origin;
    return skippedLines + (stored ? countLinesBefore(stored, encoding ?? "utf-8") : 0);
  });

  private decode(stored: StoredLog, samples: Buffer[]): Buffer[] {
    const encoding = this.origin.encoding ?? sniffEncoding(stored.readAt(0, HEAD_BYTES), this.declaredEncoding);
    const decoder = new TextDecoder(encoding);
    return samples.map((sample) => Buffer.from(decoder.decode(sample)));
  }
}

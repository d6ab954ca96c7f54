import { readSync } from "node:fs";
import { Byte, NO_BYTES } from "../../support/bytes.js";
import { attempt } from "../../support/errors.js";
import type { Start } from "../last-lines.js";
import { readAt } from "../read-at.js";
import type { Origin } from "../source.js";
import type { StoredLog } from "../stored-log.js";
import type { LogFile } from "./log-file.js";

/** How many bytes at each end of a file are compared to tell that it is still the same log. */
const SAMPLE = 4096;

/**
 * One life of a log: from its start until it is truncated or let go. It remembers some of the bytes, since
 * inode and size do not show a rewrite.
 */
export class OpenLog implements Origin {
  readonly encoding: string | undefined;
  readonly skippedLines: number | undefined;
  position: number;
  /** As of the last look; reading never goes past it. */
  size = 0;
  /** Undefined once the bytes are gone. */
  file: LogFile | undefined;
  /** How it came to be, until that has been reported. */
  arrival: { kind: "rotated" | "truncated"; lostBytes: number } | undefined;
  /** When another file took its name, until an unfinished last line has been given up on. */
  replacedAt: number | undefined;
  /** Why the last look or read failed, if it did. */
  failure: unknown;
  grewAt = Date.now();
  /** When its name last led to a file that we had. A file may have come and gone under that name at any time since. */
  namedAt = Date.now();
  head = NO_BYTES;
  private readonly start: number;
  private tail = NO_BYTES;
  private lastRead: Buffer;
  /** A writer that does not append keeps its offset through a truncation, which leaves NULs that nobody wrote. */
  private mayOpenWithHole = false;

  constructor(
    readonly name: string,
    file: LogFile,
    start: Start = { position: 0 },
  ) {
    this.file = file;
    this.position = start.position;
    this.start = start.position;
    this.encoding = start.encoding;
    this.skippedLines = start.skippedLines;
    this.lastRead = readBefore(file.fd, start.position);
    this.look(true);
  }

  get id(): string | undefined {
    return this.file?.stats.id;
  }

  get modifiedAt(): number | undefined {
    return this.file?.stats.mtimeMs;
  }

  get stored(): StoredLog {
    const read = (position: number, length: number): Buffer =>
      attempt(() => this.file && readAt(this.file.fd, position, length)) ?? NO_BYTES;
    return { size: this.size, start: this.start, readAt: read };
  }

  get isUnlinked(): boolean {
    return this.file === undefined || this.file.stats.isUnlinked;
  }

  get isInMidLine(): boolean {
    return this.lastRead.length > 0 && !this.lastRead.subarray(-2).includes(Byte.LineFeed);
  }

  /** Takes note of growth. Returns false if the bytes seen before are no longer there. */
  look(isThorough: boolean): boolean {
    const { file } = this;
    if (file === undefined) return true;
    const before = file.stats;
    if (!file.refresh()) return this.giveUp();
    const { stats } = file;
    if (!isThorough && stats.size === this.size && stats.mtimeMs === before.mtimeMs) return true;
    // Sampled before the check, so that a truncation in between cannot pass for growth.
    const head = this.head.length === SAMPLE ? this.head : readAt(file.fd, 0, Math.min(SAMPLE, stats.size));
    const tail = readBefore(file.fd, stats.size);
    if (stats.size < this.size || !this.isContinuedBy(file.fd)) return false;
    if (stats.size === this.size || tail.length < Math.min(SAMPLE, stats.size)) return true;
    [this.size, this.head, this.tail, this.grewAt] = [stats.size, head, tail, Date.now()];
    return true;
  }

  /** Whether the file has all that this log had, in the same place. */
  isContinuedBy(fd: number): boolean {
    return readBefore(fd, this.size).equals(this.tail) && readAt(fd, 0, this.head.length).equals(this.head);
  }

  /** Whether the file may be a copy of this log, taken at any time. */
  isCopiedBy({ fd, stats }: LogFile): boolean {
    const common = Math.min(stats.size, this.head.length);
    if (common === 0 || !readAt(fd, 0, common).equals(this.head.subarray(0, common))) return false;
    return (
      stats.size < this.position || readBefore(fd, this.position).subarray(-this.lastRead.length).equals(this.lastRead)
    );
  }

  /** Whether all that the file holds is also in this log. */
  opensWith(other: LogFile): boolean {
    const { file } = this;
    if (file === undefined || !this.isCopiedBy(other)) return false;
    // A log that has just been truncated has nothing left to compare.
    return (
      readBefore(file.fd, other.stats.size).equals(readBefore(other.fd, other.stats.size)) ||
      !this.isContinuedBy(file.fd)
    );
  }

  /** Reads on, up to `limit`. Returns undefined if the file was rewritten, since what was read may be the new text. */
  read(buffer: Buffer, limit: number): Buffer | undefined {
    if (this.file === undefined) return undefined;
    const count = readSync(this.file.fd, buffer, 0, Math.min(buffer.length, limit - this.position), this.position);
    if (count === 0 || !this.isContinuedBy(this.file.fd)) return undefined;
    this.position += count;
    const bytes = buffer.subarray(0, count);
    this.lastRead = Buffer.concat([this.lastRead, bytes.subarray(-SAMPLE)]).subarray(-SAMPLE);
    return this.mayOpenWithHole ? this.skipHole(bytes) : bytes;
  }

  /** Hands the file on to the log's next life. */
  restart(): OpenLog {
    const file = this.file as LogFile;
    const next = new OpenLog(this.name, file);
    next.mayOpenWithHole = true;
    next.namedAt = this.namedAt;
    next.arrival = { kind: "truncated", lostBytes: Math.max(0, this.size - this.position) };
    this.file = undefined;
    this.size = this.position;
    return next;
  }

  /** Goes on from the same position in another file with the same text. */
  moveTo(file: LogFile): void {
    this.close();
    this.file = file;
    this.position = Math.min(this.position, file.stats.size);
    this.lastRead = readBefore(file.fd, this.position);
    [this.size, this.head, this.tail] = [0, NO_BYTES, NO_BYTES];
    this.look(true);
  }

  close(): void {
    const { file } = this;
    this.file = undefined;
    file?.close();
  }

  /** The file went while it could not be held open. */
  private giveUp(): true {
    const lostBytes = this.size - this.position;
    this.close();
    this.size = this.position;
    if (lostBytes > 0) throw new Error(`${lostBytes} bytes were gone before they could be read`);
    return true;
  }

  private skipHole(bytes: Buffer): Buffer {
    let text = 0;
    while (text < bytes.length && bytes[text] === Byte.Nul) text++;
    this.mayOpenWithHole = text === bytes.length;
    // One NUL is half of a UTF-16 character.
    return this.position === bytes.length && text === 1 ? bytes : bytes.subarray(text);
  }
}

function readBefore(fd: number, end: number): Buffer {
  const length = Math.min(SAMPLE, end);
  return readAt(fd, end - length, length);
}

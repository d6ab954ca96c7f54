import { closeSync, readSync, writeSync } from "node:fs";
import { describeError } from "./errors.js";
import { lazy } from "./lazy.js";
import { openNameless } from "./temp-file.js";

const BUFFER_BYTES = 16 * 1024 * 1024;

/** The fault is not that of the input which was being read. */
export class SpillError extends Error {}

/** Bytes that are set aside to be read back: the newest in memory, and the others in a temp file that has no name. */
export class Spill {
  size = 0;
  private buffer: Buffer | undefined;
  private fd: number | undefined;
  private bytesInFile = 0;

  /** A spill of up to `bufferBytes` never touches the disk. */
  constructor(private readonly bufferBytes = BUFFER_BYTES) {}

  append(bytes: Buffer): void {
    this.buffer ??= Buffer.allocUnsafeSlow(this.bufferBytes);
    for (let at = 0; at < bytes.length; ) {
      if (this.size - this.bytesInFile === this.bufferBytes) this.moveToFile(this.buffer);
      const count = bytes.copy(this.buffer, this.size - this.bytesInFile, at);
      at += count;
      this.size += count;
    }
  }

  /** Fills `target` from `position`, and returns the part of it that there were bytes for. */
  readInto(target: Buffer, position: number): Buffer {
    const length = Math.max(0, Math.min(target.length, this.size - position));
    const fromFile = Math.max(0, Math.min(length, this.bytesInFile - position));
    if (this.fd !== undefined && fromFile > 0) readSync(this.fd, target, 0, fromFile, position);
    const start = position + fromFile - this.bytesInFile;
    if (length > fromFile) this.buffer?.copy(target, fromFile, start, start + length - fromFile);
    return target.subarray(0, length);
  }

  /** Gives back the memory and the disk. */
  clear(): void {
    if (this.fd !== undefined) closeSync(this.fd);
    this.buffer = this.fd = undefined;
    this.size = this.bytesInFile = 0;
  }

  private moveToFile(buffer: Buffer): void {
    try {
      this.fd ??= openNameless();
      for (let at = 0; at < buffer.length; )
        at += writeSync(this.fd, buffer, at, buffer.length - at, this.bytesInFile + at);
    } catch (error) {
      throw new SpillError(`cannot write a temp file in ${lazy.os().tmpdir()}: ${describeError(error)}. Set TMPDIR`);
    }
    this.bytesInFile = this.size;
  }
}

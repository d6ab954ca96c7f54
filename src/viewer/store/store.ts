import { readSync } from "node:fs";
import type { ReadSettings } from "../../records/read-settings.js";
import { Byte } from "../../support/bytes.js";

export interface InputStart {
  /** As its label has it. */
  name: string;
  /** As the user knows it. It may be a command, or the name of a bundle's member. */
  path: string;
  /** The offset of its first line. */
  start: number;
  /** Its text can be read at `path` too. */
  isStored?: boolean;
  modifiedAt?: number;
}

/** Where a log's bytes are, at one moment. It is plain data, since threads share descriptors and can pass it on. */
export interface Extent {
  /** The file that is read in place has the offsets up to `fileSize`, and the spool has the rest. */
  file: number | undefined;
  fileSize: number;
  spool: number | undefined;
  size: number;
  /** Where line numbers begin, and the number of that line. */
  origin: number;
  firstNumber: number;
  /** Where the text to show begins. `--lines` puts it past `origin`. */
  start: number;
  /** Several inputs have labels even where none are shown, since each has records of its own. */
  hasLabels: boolean;
  showsLabels: boolean;
  /** Where lines have labels: the inputs that have had a line, in that order. */
  inputs: InputStart[];
  /** Of a lone input, as the user knows it. */
  path?: string;
  endsLinesWithCr: boolean;
  /** When a lone input was last written, for stamps that have no year or date. A pipe has none. */
  modifiedAt: number | undefined;
  reading?: ReadSettings;
  /** Goes up when bytes that were there have changed, which voids all that was worked out from them. */
  generation: number;
}

const FIRST_LOOK = 1024;
const LONGEST_LOOK = 256 * 1024;
const LOOKED_AT = Buffer.allocUnsafeSlow(LONGEST_LOOK);

/** Reads a log's bytes at any offset. */
export class Store {
  constructor(public extent: Extent) {}

  get start(): number {
    return this.extent.start;
  }

  get size(): number {
    return this.extent.size;
  }

  /** Into `buffer`, if one is given. What a file has lost since it was measured reads as empty lines. */
  read(from: number, to: number, buffer?: Buffer): Buffer {
    const { file, fileSize, spool, size, endsLinesWithCr } = this.extent;
    const length = Math.max(0, Math.min(to, size) - from);
    const bytes = buffer?.subarray(0, length) ?? Buffer.allocUnsafe(length);
    const inFile = Math.min(length, Math.max(0, fileSize - from));
    fill(bytes, 0, inFile, file, from);
    fill(bytes, inFile, length, spool, from + inFile - fileSize);
    if (endsLinesWithCr)
      for (let at = bytes.indexOf(Byte.CarriageReturn); at >= 0; at = bytes.indexOf(Byte.CarriageReturn, at))
        bytes[at] = Byte.LineFeed;
    return bytes;
  }

  opensLine(offset: number): boolean {
    return offset <= this.start || this.read(offset - 1, offset, LOOKED_AT)[0] === Byte.LineFeed;
  }

  /** The offset past the first line feed between `from` and `to`. */
  findLineEnd(from: number, to: number): number | undefined {
    const end = Math.min(to, this.size);
    for (let at = from, step = FIRST_LOOK; at < end; at += step, step = Math.min(4 * step, LONGEST_LOOK)) {
      const found = this.read(at, Math.min(at + step, end), LOOKED_AT).indexOf(Byte.LineFeed);
      if (found >= 0) return at + found + 1;
    }
    return undefined;
  }

  /** The start of the line that `offset` is in, unless that is before `lowest`. */
  findLineStart(offset: number, lowest: number): number | undefined {
    const start = Math.max(lowest, this.start);
    for (let at = offset, step = FIRST_LOOK; at > start; at -= step, step = Math.min(4 * step, LONGEST_LOOK)) {
      const from = Math.max(at - step, start);
      const found = this.read(from, at, LOOKED_AT).lastIndexOf(Byte.LineFeed);
      if (found >= 0) return from + found + 1;
    }
    return start === this.start ? start : undefined;
  }
}

function fill(bytes: Buffer, from: number, to: number, fd: number | undefined, position: number): void {
  for (let at = from; at < to; ) {
    const count = fd === undefined ? 0 : readSync(fd, bytes, at, to - at, position + at - from);
    if (count === 0) bytes.fill(Byte.LineFeed, at, to);
    at = count === 0 ? to : at + count;
  }
}

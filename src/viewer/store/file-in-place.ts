import { closeSync, fstatSync, openSync } from "node:fs";
import { isBinary } from "../../input/binary.js";
import { systemPath } from "../../input/file-names.js";
import { isCopyName, listSiblings } from "../../input/follow/siblings.js";
import { seekLastLines } from "../../input/last-lines.js";
import { isFolder, isPipe, isStdin } from "../../input/open-input.js";
import { readAt } from "../../input/read-at.js";
import type { FieldKeys } from "../../kernel/index.js";
import { BYTE_ORDER_MARK } from "../../support/bytes.js";
import { attempt } from "../../support/errors.js";
import { canReadInPlace } from "./in-place.js";

/** How many bytes at each end are compared, to tell that the file still has the same text. */
const SAMPLE = 4096;

/** What a plain UTF-8 file held when it was opened. What it gains later comes through the spool, as for any input. */
export class FileInPlace {
  readonly size: number;
  private readonly head: Buffer;
  private readonly tail: Buffer;

  /** Nothing if the input is of another kind. If it cannot be opened, the usual way of reading it will say why. */
  static open(path: string, encoding: string | undefined, keys?: FieldKeys): FileInPlace | undefined {
    const fd =
      isStdin(path) || isPipe(path) || isFolder(path) ? undefined : attempt(() => openSync(systemPath(path), "r"));
    if (fd === undefined) return undefined;
    const file = attempt(() => new FileInPlace(path, fd));
    if (file?.hasItsSize && canReadInPlace(fd, file.size, encoding, keys)) return file;
    closeSync(fd);
    return undefined;
  }

  private constructor(
    readonly path: string,
    public fd: number,
  ) {
    this.size = fstatSync(fd).size;
    this.head = readAt(fd, 0, Math.min(SAMPLE, this.size));
    this.tail = readAt(fd, this.size - this.head.length, this.head.length);
  }

  /** Files under /proc claim to be empty, and those under /sys to be longer than they are. */
  private get hasItsSize(): boolean {
    return this.tail.length > 0;
  }

  get textStart(): number {
    return this.head.subarray(0, BYTE_ORDER_MARK.length).equals(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0;
  }

  get isBinary(): boolean {
    return isBinary(this.head);
  }

  get isIntact(): boolean {
    return this.isHeldBy(this.fd);
  }

  read(position: number, length: number): Buffer {
    return readAt(this.fd, position, length);
  }

  close(): void {
    closeSync(this.fd);
  }

  findLastLines(lastLines: number | undefined): number {
    return Math.max(this.textStart, seekLastLines(this.fd, this.size, { lastLines }, "utf-8").position);
  }

  /** logrotate's `copytruncate` leaves the text in a file beside this one. The old descriptor may still be in use. */
  moveToCopy(): boolean {
    for (const { path } of listSiblings(this.path, isCopyName)) {
      const fd = attempt(() => openSync(systemPath(path), "r"));
      if (fd === undefined) continue;
      if (this.isHeldBy(fd)) {
        this.fd = fd;
        return true;
      }
      closeSync(fd);
    }
    return false;
  }

  private isHeldBy(fd: number): boolean {
    const { head, tail, size } = this;
    const holds = (position: number, sample: Buffer): boolean => readAt(fd, position, sample.length).equals(sample);
    return attempt(() => holds(size - tail.length, tail) && holds(0, head)) === true;
  }
}

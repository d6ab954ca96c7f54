// A range is the part of a file between two cuts. It goes through the ordinary processor, on whichever thread.

import { FileCursor, takeBuffer } from "../../input/chunks.js";
import { findUtf16 } from "../../input/encoding-change.js";
import { readAt } from "../../input/read-at.js";
import type { LogHooks } from "../../records/learn/head-learner.js";
import { HEAD_BYTES } from "../../records/line-ends.js";
import { ByteBuilder } from "../../support/byte-builder.js";
import { BYTE_ORDER_MARK } from "../../support/bytes.js";
import { attempt } from "../../support/errors.js";
import { LineProcessor, type LineSettings } from "../line-processor.js";
import { LogSamples } from "../log-samples.js";

/** This and the next two are plain data, so that they can be sent to a thread. */
export interface SharedFile {
  fd: number;
  name: string;
  size: number;
  modifiedAt: number | undefined;
  /** How many columns its label takes. */
  indent: number;
}

export interface Range {
  start: number;
  end: number;
  /** These two are 0 where no line's number is shown. */
  linesBefore: number;
  lineCount: number;
}

export interface RangeResult {
  /** It goes back and forth between threads, so that memory stays flat. */
  buffer: ArrayBuffer;
  length: number;
  /** Otherwise the output is of no use, and the range has to be read together with what follows it. */
  isSettled: boolean;
  hasInvalidUtf8: boolean;
}

/** Reads ranges of one file, in any order. */
export class RangeRunner {
  private readonly chunk = takeBuffer();
  private processor: LineProcessor | undefined;
  private output = new ByteBuilder();
  private hasInvalidUtf8 = false;
  private linesRead = 0;
  private linesSkipped = 0;

  constructor(
    private readonly file: SharedFile,
    private readonly settings: LineSettings,
    private readonly openPacker = settings.sink?.sharing?.openPacker,
  ) {}

  /** A fault only makes the range unsettled. Whoever reads it again then meets that fault in its place, and reports it. */
  run(range: Range, buffer: ArrayBuffer): RangeResult {
    this.output = new ByteBuilder(Buffer.from(buffer));
    const isSettled = attempt(() => this.read(range)) === true;
    if (!isSettled) this.processor = undefined;
    const { bytes, length } = this.output;
    return { buffer: bytes.buffer, length, isSettled, hasInvalidUtf8: this.hasInvalidUtf8 };
  }

  private read({ start, end, linesBefore, lineCount }: Range): boolean {
    this.processor ??= this.openProcessor();
    this.linesSkipped = linesBefore - this.linesRead;
    this.linesRead += lineCount;
    const cursor = new FileCursor(this.file.fd, start);
    cursor.stop = end;
    while (cursor.position < end) {
      const bytes = cursor.read(this.chunk);
      if (bytes.length === 0 || findUtf16(bytes, true)) return false;
      this.processor.push(bytes);
    }
    return this.processor.settle();
  }

  private openProcessor(): LineProcessor {
    const { file, settings } = this;
    const write = (bytes: Buffer): void => this.output.append(bytes);
    this.linesRead = 0;
    this.hasInvalidUtf8 = false;
    return new LineProcessor(
      { ...settings, sink: this.openPacker?.(write) },
      {
        ...openHooks(file),
        name: file.name,
        write,
        findIndent: () => file.indent,
        linesBefore: () => this.linesSkipped,
        onInvalidUtf8: () => {
          this.hasInvalidUtf8 = true;
        },
      },
    );
  }
}

/** They show a reader in mid-file just what one at the top has seen. */
export function openHooks({ fd, name, size, modifiedAt }: SharedFile): LogHooks {
  const stored = { size, start: 0, readAt: readAt.bind(null, fd) };
  const readHead = (): Buffer => {
    const isMarked = readAt(fd, 0, BYTE_ORDER_MARK.length).equals(BYTE_ORDER_MARK);
    return readAt(fd, isMarked ? BYTE_ORDER_MARK.length : 0, HEAD_BYTES);
  };
  const { probes } = new LogSamples({ name, stored }, "utf-8");
  return { head: readHead, probes, modifiedAt: () => modifiedAt };
}

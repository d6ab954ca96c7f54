import { ByteBuilder } from "../support/byte-builder.js";
import { Byte } from "../support/bytes.js";
import type { Sink } from "./sink.js";

const LINE_FEED = Buffer.of(Byte.LineFeed);
const LABELLED = new ByteBuilder();

/** Puts several inputs' output on one sink, so that no line holds the text of two. */
export class LineMerger {
  /** Whose line is unfinished. */
  private owner: object | undefined;

  constructor(private readonly sink: Sink) {}

  write(origin: object, bytes: Buffer, label: Buffer | undefined): void {
    if (bytes.length === 0) return;
    if (this.owner !== origin) this.endLine();
    this.sink.write(label ? addLabels(bytes, label, this.owner === undefined) : bytes);
    this.owner = bytes[bytes.length - 1] === Byte.LineFeed ? undefined : origin;
  }

  insertLine(text: Buffer): void {
    this.endLine();
    this.sink.write(Buffer.concat([text, LINE_FEED]));
  }

  private endLine(): void {
    if (this.owner) this.sink.write(LINE_FEED);
    this.owner = undefined;
  }
}

function addLabels(bytes: Buffer, label: Buffer, opensLine: boolean): Buffer {
  for (let at = 0; at < bytes.length; ) {
    const end = bytes.indexOf(Byte.LineFeed, at) + 1 || bytes.length;
    if (at > 0 || opensLine) LABELLED.append(label);
    LABELLED.append(bytes, at, end);
    at = end;
  }
  return LABELLED.take();
}

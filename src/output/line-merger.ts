import { ByteBuilder } from "../support/byte-builder.js";
import { Byte } from "../support/bytes.js";
import type { Sink } from "./sink.js";

const LINE_FEED = Buffer.of(Byte.LineFeed);
const LABELLED = new ByteBuilder();

/** Puts several inputs' output on one sink, so that no line holds the text of two. */
export class LineMerger {
  /** Whose line is unfinished. */
  private owner: object | undefined;
  private followsReturn = false;

  constructor(private readonly sink: Pick<Sink, "write">) {}

  /** `places`, if given, are `offset, anything` pairs at the starts of lines. They are moved along with the labels. */
  write(origin: object, bytes: Buffer, label: Buffer | undefined, places?: number[]): void {
    if (bytes.length === 0) return;
    this.turnTo(origin);
    this.sink.write(label ? this.addLabels(bytes, label, places ?? []) : bytes);
    this.owner = bytes[bytes.length - 1] === Byte.LineFeed ? undefined : origin;
    this.followsReturn = bytes[bytes.length - 1] === Byte.CarriageReturn;
  }

  /** Ends a line that another origin has left unfinished. */
  turnTo(origin: object | undefined): void {
    if (this.owner === undefined || this.owner === origin) return;
    this.sink.write(LINE_FEED);
    this.owner = undefined;
  }

  insertLine(text: Buffer): void {
    this.turnTo(undefined);
    this.sink.write(Buffer.concat([text, LINE_FEED]));
  }

  /** What follows a lone CR would overwrite the label on a terminal, so it gets one too. */
  private addLabels(bytes: Buffer, label: Buffer, places: number[]): Buffer {
    const find = (byte: number, from: number): number => bytes.indexOf(byte, from) + 1 || bytes.length;
    const isText = (at: number): boolean => bytes[at] !== Byte.LineFeed && bytes[at] !== Byte.CarriageReturn;
    let needsLabel = this.owner === undefined || (this.followsReturn && isText(0));
    for (let at = 0, lineEnd = 0, returnEnd = 0, next = 0; at < bytes.length; ) {
      if (lineEnd <= at) lineEnd = find(Byte.LineFeed, at);
      if (returnEnd <= at) returnEnd = find(Byte.CarriageReturn, at);
      const end = returnEnd < lineEnd - 1 || (returnEnd < lineEnd && isText(returnEnd)) ? returnEnd : lineEnd;
      for (; places[next] <= at; next += 2) places[next] = LABELLED.length;
      if (needsLabel) LABELLED.append(label);
      LABELLED.append(bytes, at, end);
      needsLabel = end === lineEnd || isText(end);
      at = end;
    }
    return LABELLED.take();
  }
}

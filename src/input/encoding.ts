import { BYTE_ORDER_MARK, Byte, NO_BYTES } from "../support/bytes.js";
import { ConfigError } from "../support/errors.js";
import { countControls, isBinary } from "./binary.js";
import { findUtf8, findUtf16, opensWithUtf8Line } from "./encoding-change.js";

const SNIFFED_BYTES = 4096;
const ENOUGH_TO_TELL = 64;

/** The canonical name of an encoding that the user gave. */
export function resolveEncoding(name: string): string {
  try {
    return new TextDecoder(name).encoding;
  } catch {
    throw new ConfigError(`unknown encoding "${name}". Try utf-16le, windows-1252, shift_jis, gbk or euc-kr`);
  }
}

/** A byte-order mark outranks `declared`, as it does on the web. */
export function sniffEncoding(head: Buffer, declared?: string): string {
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  if (head.subarray(0, 3).equals(BYTE_ORDER_MARK)) return "utf-8";
  return declared ?? sniffUnmarkedUtf16(head.subarray(0, SNIFFED_BYTES)) ?? "utf-8";
}

/** In UTF-16, the ASCII characters that every log has put a zero in each other byte. A run of NULs fills both. */
function sniffUnmarkedUtf16(head: Buffer): string | undefined {
  if (!head.includes(Byte.Nul) || opensWithUtf8Line(head)) return undefined;
  const zeros = [0, 0];
  const lineFeeds = [0, 0];
  let units = 0;
  for (let at = 0; at + 1 < head.length; at += 2) {
    if (head[at] === 0 && head[at + 1] === 0) continue;
    units++;
    for (const side of [0, 1]) {
      if (head[at + side] !== 0) continue;
      zeros[side]++;
      if (head[at + 1 - side] === Byte.LineFeed) lineFeeds[side]++;
    }
  }
  const side = zeros[0] > zeros[1] ? 0 : 1;
  const share = lineFeeds[side] > 0 ? 0.1 : 0.5;
  const isUtf16 = zeros[side] >= Math.max(3, units * share) && zeros[1 - side] <= zeros[side] / 4;
  const encoding = ["utf-16be", "utf-16le"][side];
  // Nearly all ASCII, in lines, may have control characters between its fields, as FIX messages do.
  const tolerance = lineFeeds[side] > 0 && zeros[side] >= units * 0.95 ? 0.2 : 0.01;
  return isUtf16 && countOddities(head, encoding) <= units * tolerance ? encoding : undefined;
}

/** The small numbers in a binary file's header have their zeros in the same places, but do not read as text. */
function countOddities(head: Buffer, encoding: string): number {
  const text = new TextDecoder(encoding).decode(head, { stream: true });
  return countControls(text) + (text.match(/[^\0]\0+(?=[^\0])|\ufffd/g)?.length ?? 0);
}

export function encodeAscii(byte: number, encoding: string): Buffer {
  if (!encoding.startsWith("utf-16")) return Buffer.of(byte);
  return encoding === "utf-16le" ? Buffer.of(byte, 0) : Buffer.of(0, byte);
}

export interface DecoderOptions {
  /** Is called before any bytes are returned. */
  onBinary?(): void;
  /** Whether lines in UTF-8 and in UTF-16LE may take turns. */
  mayChange?: boolean;
}

/** Turns one input into UTF-8. UTF-8 itself, valid or not, is passed on untouched but for its byte-order mark. */
export class Decoder {
  /** Undefined until the first bytes have shown it. */
  private encoding: string | undefined;
  /** Undefined for UTF-8. */
  private decoder: InstanceType<typeof TextDecoder> | undefined;
  /** The start of the input or of a line, whose encoding is not yet clear, or half a unit of UTF-16. */
  private held = NO_BYTES;
  private opensLine = true;
  private mayChange: boolean;

  constructor(
    private readonly declared: string | undefined,
    private readonly options: DecoderOptions = {},
  ) {
    this.mayChange = options.mayChange === true;
  }

  get isWaiting(): boolean {
    return this.held.length > 0;
  }

  /** Whether the text is the bytes as they come. */
  get passesBytes(): boolean {
    return this.encoding === "utf-8" && !this.isWaiting;
  }

  push(chunk: Buffer): Buffer {
    const bytes = this.isWaiting ? Buffer.concat([this.held, chunk]) : chunk;
    if (this.encoding !== undefined) return this.read(bytes);
    return canTell(bytes) ? this.read(this.begin(bytes)) : this.hold(bytes);
  }

  /** Decides on the bytes seen so far. */
  flush(): Buffer {
    if (!this.isWaiting) return NO_BYTES;
    const first = this.encoding === undefined ? this.read(this.begin(this.held)) : NO_BYTES;
    const { held, decoder } = this;
    // Half a unit of UTF-16 has to wait for its other half.
    const end = decoder ? held.length - (held.length % 2) : held.length;
    this.hold(held.subarray(end));
    return Buffer.concat([first, this.decode(held.subarray(0, end))]);
  }

  end(): Buffer {
    return Buffer.concat([this.flush(), Buffer.from(this.decoder?.decode(this.held) ?? "")]);
  }

  /** Returns the bytes that are text. */
  private begin(head: Buffer): Buffer {
    const encoding = sniffEncoding(head, this.declared);
    const isNoText = encoding === "utf-8" && isBinary(head.subarray(0, findUtf16(head, false)?.at));
    if (isNoText) this.options.onBinary?.();
    this.mayChange &&= !isNoText && (encoding === "utf-8" || encoding === "utf-16le");
    this.use(encoding);
    return head.subarray(encoding === "utf-8" && head.subarray(0, 3).equals(BYTE_ORDER_MARK) ? 3 : 0);
  }

  private use(encoding: string): void {
    this.encoding = encoding;
    this.decoder = encoding === "utf-8" ? undefined : new TextDecoder(encoding);
  }

  private read(bytes: Buffer): Buffer {
    this.held = NO_BYTES;
    if (!this.mayChange) return this.decode(bytes);
    const pieces: Buffer[] = [];
    for (let rest = bytes; rest.length > 0; ) {
      const change = (this.decoder ? findUtf8 : findUtf16)(rest, this.opensLine);
      const end = change?.at ?? (this.decoder ? rest.length - (rest.length % 2) : rest.length);
      pieces.push(this.decode(rest.subarray(0, end)));
      rest = change?.isSure ? rest.subarray(end) : this.hold(rest.subarray(end));
      if (change?.isSure) this.use(this.decoder ? "utf-8" : "utf-16le");
    }
    return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
  }

  /** Returns no bytes. */
  private hold(bytes: Buffer): Buffer {
    this.held = bytes.length > 0 ? Buffer.from(bytes) : NO_BYTES;
    return NO_BYTES;
  }

  private decode(bytes: Buffer): Buffer {
    const text = this.decoder ? Buffer.from(this.decoder.decode(bytes, { stream: true })) : bytes;
    if (bytes.length > 0) this.opensLine = text.at(-1) === Byte.LineFeed;
    return text;
  }
}

function canTell(head: Buffer): boolean {
  if (head.length >= ENOUGH_TO_TELL) return true;
  const isAscii = head.every((byte) => byte > 0 && byte < Byte.FirstNonAscii);
  return head.length >= 2 && (isAscii || head.includes(Byte.LineFeed));
}

import { Byte, NO_BYTES } from "../support/bytes.js";
import { ConfigError } from "../support/errors.js";
import { countControls, isBinary } from "./binary.js";

const UTF8_BOM = Buffer.from("\ufeff");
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
  if (head.subarray(0, 3).equals(UTF8_BOM)) return "utf-8";
  return declared ?? sniffUnmarkedUtf16(head.subarray(0, SNIFFED_BYTES)) ?? "utf-8";
}

/** In UTF-16, the ASCII characters that every log has put a zero in each other byte. A run of NULs fills both. */
function sniffUnmarkedUtf16(head: Buffer): string | undefined {
  if (!head.includes(Byte.Nul)) return undefined;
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

/** Turns one input into UTF-8. UTF-8 itself, valid or not, is passed on untouched but for its byte-order mark. */
export class Decoder {
  private head: Buffer | undefined = NO_BYTES;
  private decoder: InstanceType<typeof TextDecoder> | undefined;

  /** `onBinary` is called before any bytes are returned. */
  constructor(
    private readonly declared: string | undefined,
    private readonly onBinary?: () => void,
  ) {}

  get isWaiting(): boolean {
    return this.head !== undefined && this.head.length > 0;
  }

  push(chunk: Buffer): Buffer {
    if (this.head === undefined) return this.decode(chunk);
    this.head = this.head.length === 0 && canTell(chunk) ? chunk : Buffer.concat([this.head, chunk]);
    return canTell(this.head) ? this.flush() : NO_BYTES;
  }

  /** Decides on the bytes seen so far. */
  flush(): Buffer {
    const { head } = this;
    if (head === undefined || head.length === 0) return NO_BYTES;
    this.head = undefined;
    const encoding = sniffEncoding(head, this.declared);
    if (encoding === "utf-8" && isBinary(head)) this.onBinary?.();
    if (encoding === "utf-8") return head.subarray(head.subarray(0, 3).equals(UTF8_BOM) ? 3 : 0);
    this.decoder = new TextDecoder(encoding);
    return this.decode(head);
  }

  end(): Buffer {
    return Buffer.concat([this.flush(), Buffer.from(this.decoder?.decode() ?? "")]);
  }

  private decode(chunk: Buffer): Buffer {
    return this.decoder ? Buffer.from(this.decoder.decode(chunk, { stream: true })) : chunk;
  }
}

function canTell(head: Buffer): boolean {
  if (head.length >= ENOUGH_TO_TELL) return true;
  const isAscii = head.every((byte) => byte > 0 && byte < Byte.FirstNonAscii);
  return head.length >= 2 && (isAscii || head.includes(Byte.LineFeed));
}

import { isUtf8 } from "node:buffer";
import type { ExtraField } from "yauzl";
import { Limit } from "../../kernel/index.js";
import { lazy } from "../../support/lazy.js";
import { giveTurn } from "../../support/turn.js";
import { inflateRaw } from "../gunzip.js";

/** Bytes that can be read in any order. */
export interface ZipBytes {
  readonly size: number;
  readAt(position: number, length: number): Buffer;
}

/** What a zip says of one member. */
export interface ZipEntry {
  name: string;
  modifiedAt: number;
  flags: number;
  method: number;
  /** Unknown for a member that is cut off before its checksum. */
  checksum: number | undefined;
  packedSize: number;
  /** Throws if the member's own header is damaged. */
  findStart(): Promise<number>;
}

export enum ZipFlag {
  Encrypted = 0x1,
  /** Checksum and sizes follow the data, since the writer could not go back. */
  HasDescriptor = 0x8,
  Utf8Name = 0x800,
}

enum Method {
  Stored = 0,
  Deflate = 8,
}

/** bzip2, zstd and xz. Their data opens with its own magic and has its own checksum, as in a file of that kind. */
const SELF_DESCRIBING_METHODS = [12, 93, 95];
const OTHER_METHODS: Record<number, string | undefined> = { 9: "Deflate64", 14: "LZMA" };
/** Up to this size a member is inflated in one call, which is many times quicker than setting up a stream. */
const SMALL_BYTES = 32 * 1024;
const SMALL_INFLATED_BYTES = 1024 * 1024;

/** Zips made on Linux and macOS have names in UTF-8, and often do not say so. */
export function decodeEntryName(raw: Buffer, flags: number, extraFields: ExtraField[]): string {
  return lazy.zip().getFileNameLowLevel(isUtf8(raw) ? flags | ZipFlag.Utf8Name : flags, raw, extraFields, false);
}

/** A damaged member gives all that can be read, and then throws. */
export async function* readEntry(zip: ZipBytes, entry: ZipEntry): AsyncIterable<Buffer> {
  const { flags, method, packedSize } = entry;
  if (flags & ZipFlag.Encrypted) throw new Error("it is encrypted. Try: unzip -p FILE | tspin");
  const start = await entry.findStart();
  const packed = readRange(zip, start, start + packedSize);
  if (SELF_DESCRIBING_METHODS.includes(method)) return yield* packed;
  if (method !== Method.Stored && method !== Method.Deflate)
    throw new Error(
      `it is packed by ${OTHER_METHODS[method] ?? `zip's method ${method}`}, which tspin does not know. Try: 7z x -so FILE | tspin`,
    );
  const chunks =
    method === Method.Stored ? packed : (inflateSmall(zip, start, packedSize) ?? inflateRaw(packed, "zip"));
  // Node has this from 20.15 on.
  const { crc32 } = lazy.zlib();
  let checksum = 0;
  for await (const bytes of chunks) {
    // zlib takes an empty buffer for a request to start anew.
    if (bytes.length > 0) checksum = crc32?.(bytes, checksum);
    yield bytes;
  }
  if (entry.checksum === undefined || start + packedSize > zip.size) throw new Error("the zip data is cut off");
  if ((checksum ?? entry.checksum) !== entry.checksum)
    throw new Error("the zip data is damaged (its checksum is wrong)");
}

async function* readRange(zip: ZipBytes, start: number, end: number): AsyncIterable<Buffer> {
  for (let at = start; at < Math.min(end, zip.size); at += Limit.Read) {
    yield zip.readAt(at, Math.min(Limit.Read, end - at));
    await giveTurn();
  }
}

/** Undefined if it is not small, or is damaged. The stream then gives what there is. */
function inflateSmall(zip: ZipBytes, start: number, size: number): Buffer[] | undefined {
  if (size > SMALL_BYTES) return undefined;
  try {
    return [lazy.zlib().inflateRawSync(zip.readAt(start, size), { maxOutputLength: SMALL_INFLATED_BYTES })];
  } catch {
    return undefined;
  }
}

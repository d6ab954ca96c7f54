// A zip's list of members is at its end, which a download that broke off does not have. Each member also has a header
// of its own (APPNOTE 4.3.7), and those are enough to read what is there.
import { lazy } from "../../support/lazy.js";
import { giveTurn } from "../../support/turn.js";
import { decodeEntryName, type ZipBytes, type ZipEntry, ZipFlag } from "./zip-entry.js";

const HEADER_MAGIC = Buffer.from("PK\x03\x04");
const DESCRIPTOR_MAGIC = Buffer.from("PK\x07\x08");
const SEARCHED_BYTES = 64 * 1024;
const ZIP64_FIELD = 1;
const SIZE_IS_IN_ZIP64_FIELD = 0xffffffff;

/** The offsets of a header's fields. */
enum Header {
  Flags = 6,
  Method = 8,
  Time = 10,
  Date = 12,
  Checksum = 14,
  PackedSize = 18,
  NameLength = 26,
  ExtraLength = 28,
  End = 30,
}

enum Descriptor {
  Checksum = 4,
  PackedSize = 8,
  End = 12,
}

type Extent = Pick<ZipEntry, "checksum" | "packedSize">;

export async function* salvageEntries(zip: ZipBytes): AsyncIterable<ZipEntry> {
  for (let at = await find(zip, HEADER_MAGIC, 0); at + Header.End <= zip.size; ) {
    const header = zip.readAt(at, Header.End);
    const flags = header.readUInt16LE(Header.Flags);
    const name = zip.readAt(at + Header.End, header.readUInt16LE(Header.NameLength));
    const extra = zip.readAt(at + Header.End + name.length, header.readUInt16LE(Header.ExtraLength));
    const start = at + Header.End + name.length + extra.length;
    const extent = flags & ZipFlag.HasDescriptor ? await findDescriptor(zip, start) : readExtent(header, extra);
    const time = lazy.zip().dosDateTimeToDate(header.readUInt16LE(Header.Date), header.readUInt16LE(Header.Time));
    yield {
      ...extent,
      name: decodeEntryName(name, flags, []),
      modifiedAt: time.getTime(),
      flags,
      method: header.readUInt16LE(Header.Method),
      findStart: async () => start,
    };
    at = await find(zip, HEADER_MAGIC, start + extent.packedSize);
  }
}

function readExtent(header: Buffer, extra: Buffer): Extent {
  const size = header.readUInt32LE(Header.PackedSize);
  const packedSize = size === SIZE_IS_IN_ZIP64_FIELD ? (readZip64Size(extra) ?? size) : size;
  return { checksum: header.readUInt32LE(Header.Checksum), packedSize };
}

/** The field has the size unpacked, and then packed, in eight bytes each. */
function readZip64Size(extra: Buffer): number | undefined {
  try {
    const fields = lazy.zip().parseExtraFields(extra);
    return fields.find(({ id }) => id === ZIP64_FIELD)?.data.readUIntLE(8, 6);
  } catch {
    return undefined;
  }
}

/** The right one states its own distance from the start of the data. Without one, the member runs to the end. */
async function findDescriptor(zip: ZipBytes, start: number): Promise<Extent> {
  let at = await find(zip, DESCRIPTOR_MAGIC, start);
  for (; at + Descriptor.End <= zip.size; at = await find(zip, DESCRIPTOR_MAGIC, at + 1)) {
    const descriptor = zip.readAt(at, Descriptor.End);
    if (descriptor.readUInt32LE(Descriptor.PackedSize) === (at - start) >>> 0)
      return { checksum: descriptor.readUInt32LE(Descriptor.Checksum), packedSize: at - start };
  }
  return { checksum: undefined, packedSize: at - start };
}

/** The zip's size if `magic` is not found. */
async function find(zip: ZipBytes, magic: Buffer, from: number): Promise<number> {
  for (let at = from; at < zip.size; at += SEARCHED_BYTES) {
    await giveTurn();
    const found = zip.readAt(at, SEARCHED_BYTES + magic.length - 1).indexOf(magic);
    if (found >= 0) return at + found;
  }
  return zip.size;
}

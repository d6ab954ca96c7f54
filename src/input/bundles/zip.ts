import type { Entry, RandomAccessReader, ZipFile } from "yauzl";
import { lazy } from "../../support/lazy.js";
import { Spill, SpillError } from "../../support/spill.js";
import { giveTurn } from "../../support/turn.js";
import { BundleLimitError, type Member, refuseMembers } from "./member.js";
import { decodeEntryName, readEntry, type ZipBytes, type ZipEntry } from "./zip-entry.js";
import { salvageEntries } from "./zip-salvage.js";

/** A Unix mode is in the high half of an entry's attributes. */
const FILE_TYPE_BITS = 0o170000;
const SYMBOLIC_LINK = 0o120000;
const LAST_RECORD_BYTES = 22;
const LONGEST_TAIL = 128 * 1024;

/** A damaged zip gives all that can be read, and then throws. */
export async function* readZip(zip: ZipBytes): AsyncIterable<Member> {
  const listed = await listEntries(zip).catch((error) => {
    if (error instanceof BundleLimitError) throw error;
    return undefined;
  });
  for await (const entry of listed ?? salvageEntries(zip)) {
    const { name, modifiedAt } = entry;
    if (!name.endsWith("/")) yield { name, modifiedAt, bytesToSkip: 0, chunks: readEntry(zip, entry) };
  }
  if (!listed) throw new Error("the zip is cut off or damaged (its list of members cannot be read)");
}

/** A zip is read from its end, so one that comes as a stream is set aside first. */
export async function* readZipStream(chunks: AsyncIterable<Buffer>): AsyncIterable<Member> {
  const spill = new Spill();
  let failure: unknown;
  try {
    try {
      for await (const chunk of chunks) spill.append(chunk);
    } catch (error) {
      if (error instanceof SpillError) throw error;
      failure = error;
    }
    yield* readZip({ size: spill.size, readAt: (at, length) => spill.readInto(Buffer.allocUnsafe(length), at) });
  } finally {
    spill.clear();
  }
  if (failure) throw failure;
}

async function listEntries(zip: ZipBytes): Promise<ZipEntry[]> {
  // yauzl would refuse a name such as `../a.log`, which does no harm where nothing is unpacked.
  const options = { decodeStrings: false, validateEntrySizes: false, autoClose: false };
  const file = await lazy.zip().fromRandomAccessReaderPromise(createReader(zip), findEnd(zip), options);
  refuseMembers(file.entryCount);
  const entries: ZipEntry[] = [];
  for await (const entry of file.eachEntry()) {
    const isLink = ((entry.externalFileAttributes >>> 16) & FILE_TYPE_BITS) === SYMBOLIC_LINK;
    if (!isLink) entries.push(describeEntry(file, entry));
    await giveTurn();
  }
  if (entries.reduce((sum, { packedSize }) => sum + packedSize, 0) <= zip.size) return entries;
  // Members that overlap are how a small zip is made to expand without end. Their own headers list each one once.
  throw new Error("the members are larger than the zip");
}

/** bsdtar pads a zip that it writes to a pipe, and yauzl takes nothing after the last record and its comment. */
function findEnd(zip: ZipBytes): number {
  const start = Math.max(0, zip.size - LONGEST_TAIL);
  const tail = zip.readAt(start, zip.size - start);
  const comment = tail.lastIndexOf("PK\x05\x06") + LAST_RECORD_BYTES;
  if (comment < LAST_RECORD_BYTES || comment > tail.length) return zip.size;
  const end = comment + tail.readUInt16LE(comment - 2);
  return end < tail.length && tail.subarray(end).every((byte) => byte === 0) ? start + end : zip.size;
}

function describeEntry(file: ZipFile, entry: Entry): ZipEntry {
  const findStart = (): Promise<number> =>
    file.readLocalFileHeaderPromise(entry, { minimal: true }).then(
      ({ fileDataStart }) => fileDataStart,
      () => Promise.reject(new Error("the zip data is damaged (this member's header is wrong)")),
    );
  return {
    name: decodeEntryName(entry.fileNameRaw, entry.generalPurposeBitFlag, entry.extraFields),
    modifiedAt: entry.getLastModDate().getTime(),
    flags: entry.generalPurposeBitFlag,
    method: entry.compressionMethod,
    checksum: entry.crc32,
    packedSize: entry.compressedSize,
    findStart,
  };
}

function createReader(zip: ZipBytes): RandomAccessReader {
  class Reader extends lazy.zip().RandomAccessReader {
    override read(target: Buffer, at: number, length: number, position: number, done: (error: Error | null) => void) {
      const copy = async (): Promise<void> => {
        if (zip.readAt(position, length).copy(target, at) < length) throw new Error("the zip ends too soon");
      };
      copy().then(() => done(null), done);
    }
  }
  return new Reader();
}

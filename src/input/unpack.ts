// Takes the layers off an input, compressions and bundles in any order, down to the logs in it.
import { Byte } from "../support/bytes.js";
import { SpillError } from "../support/spill.js";
import { giveTurn } from "../support/turn.js";
import { BundleLimitError, MAX_LAYERS, type Member, refuseMembers } from "./bundles/member.js";
import { readTar } from "./bundles/tar.js";
import { readZip, readZipStream } from "./bundles/zip.js";
import type { ZipBytes } from "./bundles/zip-entry.js";
import { decompress } from "./decompress.js";
import { isText, TEXT_SAMPLE_BYTES } from "./is-text.js";
import { describeOtherArchive, findBundle, findCompression, showsPacking } from "./packing.js";
import { peek } from "./peek.js";
import type { InputEvent, Origin } from "./source.js";

/** Listing ends at either of these, since it keeps the first line waiting. */
const LISTED_MEMBERS = 2000;
const LISTED_BYTES = 64 * 1024 * 1024;
/** Tools that make the same bundle every time date its members 1970 or 1980. */
const EARLIEST_TRUE_TIME = Date.UTC(1981, 0);
/** What macOS adds to a bundle for the attributes of each file. */
const APPLE_DOUBLE = /(?:^|\/)\._[^/]*$/;

/** One input's bytes, as they are stored. */
export interface Packed {
  origin: Origin;
  chunks: AsyncIterable<Buffer>;
  /** The same bytes, where they can be read in any order. */
  file?: ZipBytes;
}

/** A member that cannot be read is a `trouble`, and the others follow. A fault of the whole is thrown. */
export function unpack(packed: Packed): AsyncIterable<InputEvent> {
  return new Unpacker(false).open(packed, 0);
}

/** The names of a bundle's first text members. Faults are left for `unpack` to report. */
export async function listMembers(packed: Packed): Promise<string[]> {
  const names: string[] = [];
  try {
    for await (const event of new Unpacker(true).open(packed, 0))
      if (event.kind === "end") names.push(event.origin.name);
  } catch {}
  return names;
}

class Unpacker {
  private members = 0;
  private skippedBytes = 0;

  /** One that `onlyLists` gives no data, only the end of each text member. */
  constructor(private readonly onlyLists: boolean) {}

  async *open({ origin, chunks: stored, file }: Packed, layers: number): AsyncIterable<InputEvent> {
    if (layers > MAX_LAYERS)
      throw new BundleLimitError(`it has more than ${MAX_LAYERS} archives, one inside the other`);
    const { head, chunks, close } = await peek(stored, showsPacking);
    try {
      const compression = findCompression(head);
      const bundle = findBundle(head);
      const refusal = describeOtherArchive(head);
      if (bundle === "zip") yield* this.openMembers(origin, file ? readZip(file) : readZipStream(chunks), layers);
      else if (compression) yield* this.open({ origin, chunks: decompress(compression, chunks) }, layers + 1);
      else if (bundle === "tar") yield* this.openMembers(origin, readTar(chunks), layers);
      else if (refusal) throw new Error(refusal);
      else if (origin.isMember) yield* this.readIfText(origin, chunks);
      else if (!this.onlyLists) for await (const bytes of chunks) yield { kind: "data", origin, bytes };
    } finally {
      close();
    }
  }

  private async *openMembers(
    bundle: Origin,
    members: AsyncIterable<Member>,
    layers: number,
  ): AsyncIterable<InputEvent> {
    for await (const member of members) {
      refuseMembers(++this.members);
      await giveTurn();
      if (APPLE_DOUBLE.test(member.name)) continue;
      const origin = originOf(member, bundle);
      try {
        yield* this.open({ origin, chunks: member.chunks }, layers + 1);
      } catch (error) {
        if (error instanceof BundleLimitError || error instanceof SpillError) throw error;
        yield { kind: "end", origin };
        yield { kind: "trouble", name: origin.name, error };
      }
      this.skippedBytes += member.bytesToSkip;
      if (this.onlyLists && (this.members >= LISTED_MEMBERS || this.skippedBytes >= LISTED_BYTES)) return;
    }
  }

  private async *readIfText(origin: Origin, stored: AsyncIterable<Buffer>): AsyncIterable<InputEvent> {
    const { head, chunks } = await peek(skipHole(stored), (start) => start.length >= TEXT_SAMPLE_BYTES);
    if (!isText(head)) return yield { kind: "left-out", name: origin.name };
    if (!this.onlyLists) for await (const bytes of chunks) yield { kind: "data", origin, bytes };
    yield { kind: "end", origin };
  }
}

function originOf({ name, modifiedAt }: Member, bundle: Origin): Origin {
  return {
    name: `${bundle.name}/${name.replace(/^(?:\.?\/)+/, "")}`,
    isMember: true,
    lastLines: bundle.lastLines,
    skippedLines: bundle.skippedLines,
    modifiedAt: modifiedAt >= EARLIEST_TRUE_TIME ? modifiedAt : bundle.modifiedAt,
  };
}

/** copytruncate can leave a long run of NULs that nobody wrote before a log's text. A short one may be data. */
async function* skipHole(chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  let holeBytes = 0;
  let isPastHole = false;
  for await (const chunk of chunks) {
    const found = isPastHole ? 0 : chunk.findIndex((byte) => byte !== Byte.Nul);
    holeBytes += found < 0 ? chunk.length : found;
    if (found < 0) continue;
    yield isPastHole || holeBytes < TEXT_SAMPLE_BYTES ? chunk : chunk.subarray(found);
    isPastHole = true;
  }
}

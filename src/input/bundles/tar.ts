import type { Header } from "tar-stream";
import { describeError } from "../../support/errors.js";
import { lazy } from "../../support/lazy.js";
import type { Member } from "./member.js";
import { fillHoles, type PaxHeader } from "./sparse.js";

/** The archive as one sequence: a header, the bytes of its member, `END`, and so on. */
type Piece = Header | Buffer | typeof END;
const END = "end";

/** Links, folders and devices have no text of their own. A sparse file's type is one that the parser has no name for. */
const FILE_TYPES = ["file", "contiguous-file", null];

/** This lets in the oldest format, which has no magic. The parser's types leave the option out. */
const PARSER_OPTIONS: object = { allowUnknownFormat: true };

/** A damaged archive gives all that can be read, and then throws. */
export async function* readTar(chunks: AsyncIterable<Buffer>): AsyncIterable<Member> {
  const pieces = readPieces(chunks);
  let failure: unknown;
  // The fault is the archive's, so the member that it is found in only ends early.
  const next = (): Promise<Piece | undefined> =>
    pieces.next().then(
      ({ value }) => value,
      (error) => {
        failure = error;
        return undefined;
      },
    );
  async function* readBody(): AsyncGenerator<Buffer> {
    for (let piece = await next(); Buffer.isBuffer(piece); piece = await next()) yield piece;
  }
  try {
    for (let header = await next(); isHeader(header); header = await next()) {
      const body = readBody();
      // A reader that stops early must not close the body, whose rest has to be skipped.
      const unclosable = { [Symbol.asyncIterator]: () => ({ next: () => body.next() }) };
      const { type, mtime, size } = header;
      const pax = (header as { pax?: PaxHeader }).pax ?? {};
      const name = pax["GNU.sparse.name"] ?? header.name;
      const chunks = pax["GNU.sparse.name"] === undefined ? unclosable : fillHoles(unclosable, pax);
      if (FILE_TYPES.includes(type)) yield { name, modifiedAt: mtime.getTime(), bytesToSkip: size, chunks };
      while (!(await body.next()).done);
    }
  } finally {
    void pieces.return(undefined);
  }
  if (failure) throw failure;
}

function isHeader(piece: Piece | undefined): piece is Header {
  return typeof piece === "object" && !Buffer.isBuffer(piece);
}

/** The parser is given one chunk at a time and never held up, so that it has passed on all it could before it fails. */
async function* readPieces(chunks: AsyncIterable<Buffer>): AsyncGenerator<Piece, undefined> {
  const parser = lazy.tar().extract(PARSER_OPTIONS);
  const pieces: Piece[] = [];
  let failure: unknown;
  parser.on("entry", (header, body, done) => {
    pieces.push(header);
    body.on("data", (bytes) => pieces.push(bytes as Buffer));
    body.on("end", () => {
      pieces.push(END);
      done();
    });
  });
  parser.on("error", (error) => {
    failure = error;
  });
  /** The parser works in microtasks, so after a turn of the event loop it has done all that it can. */
  const settle = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));
  for await (const chunk of chunks) {
    // The parser keeps what it is given, and a chunk is valid only until the next is asked for.
    parser.write(Buffer.from(chunk));
    await settle();
    yield* pieces.splice(0);
    if (failure) throw new Error(`the tar data is damaged (${describeError(failure).split(".")[0]})`);
  }
  parser.end(undefined);
  await settle();
  yield* pieces.splice(0);
  if (failure) throw new Error("the tar data is cut off");
}

import { spawn } from "node:child_process";
import { once } from "node:events";
import { errorCode } from "../support/errors.js";
import { gunzip } from "./gunzip.js";

type Format = "gzip" | "bzip2" | "xz" | "zstd";

/** In hex, with `.` for any digit. pzstd opens with a frame that decoders skip. */
const MAGIC: [Format, string][] = [
  ["gzip", "1f8b08"],
  ["bzip2", "425a683.314159265359"],
  ["bzip2", "425a683.177245385090"],
  ["xz", "fd377a585a00"],
  ["zstd", "28b52ffd"],
  ["zstd", "5.2a4d18"],
];
export const LONGEST_MAGIC = 10;

export function findCompression(head: Buffer): Format | undefined {
  return MAGIC.find(([, magic]) => 2 * head.length >= magic.length && opensLike(head, magic))?.[0];
}

function opensLike(head: Buffer, magic: string): boolean {
  return [...head.toString("hex", 0, magic.length / 2)].every((digit, i) => magic[i] === "." || magic[i] === digit);
}

/** Expands `chunks` if they open as an archive does. A damaged one yields all that can be read, and then throws. */
export async function* decompress(chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  const iterator = chunks[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (!findCompression(head) && MAGIC.some(([, magic]) => opensLike(head, magic))) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* whole(): AsyncIterable<Buffer> {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  const format = findCompression(head);
  try {
    yield* format === undefined ? whole() : format === "gzip" ? gunzip(whole()) : expandWithTool(format, whole());
  } finally {
    // Closes the file of a damaged archive. Not awaited, since a pipe may be in the middle of a read.
    iterator.return?.().catch(() => {});
  }
}

async function* expandWithTool(tool: Format, chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  // Unless told otherwise, zstd refuses a window over 128 MiB, which --long can make.
  const flags = tool === "zstd" ? ["-dc", "--memory=2048MB"] : ["-dc"];
  // In its own process group, so that Ctrl+C in the pager does not reach it. It ends when its pipes close.
  const child = spawn(tool, flags, { detached: process.platform !== "win32" });
  await once(child, "spawn").catch((error) => {
    throw errorCode(error) === "ENOENT"
      ? new Error(`it is compressed with ${tool}; install ${tool} to read it`)
      : error;
  });
  const closed = once(child, "close");
  let complaint = "";
  let readFailure: unknown;
  child.stderr.on("data", (text) => {
    complaint ||= String(text).trim().split("\n")[0];
  });
  // A tool that stops reading says why through its exit code.
  child.stdin.on("error", () => {});
  const feed = async (): Promise<void> => {
    for await (const chunk of chunks) if (await new Promise((written) => child.stdin.write(chunk, written))) break;
  };
  feed()
    .catch((error) => {
      readFailure = error;
    })
    .finally(() => child.stdin.end());
  yield* child.stdout;
  const [code] = await closed;
  if (readFailure) throw readFailure;
  if (code !== 0) throw new Error(`the ${tool} data is cut off or damaged (${complaint || `exit code ${code}`})`);
}

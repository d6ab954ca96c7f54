import { spawn } from "node:child_process";
import { once } from "node:events";
import { errorCode } from "../support/errors.js";
import { IS_WINDOWS } from "../support/system.js";
import { gunzip } from "./gunzip.js";
import type { Compression } from "./packing.js";

/** A damaged archive yields all that can be read, and then throws. */
export function decompress(format: Compression, chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  return format === "gzip" ? gunzip(chunks) : expandWithTool(format, chunks);
}

export function flagsToExpand(tool: Compression): string[] {
  // Unless told otherwise, zstd refuses a window over 128 MiB, which --long can make.
  return tool === "zstd" ? ["-dc", "--memory=2048MB"] : ["-dc"];
}

async function* expandWithTool(tool: Compression, chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  // In its own process group, so that Ctrl+C in the pager does not reach it. It ends when its pipes close.
  const child = spawn(tool, flagsToExpand(tool), { detached: !IS_WINDOWS });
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

import { isBinary } from "./binary.js";
import { sniffEncoding } from "./encoding.js";
import { readAt } from "./read-at.js";

export const TEXT_SAMPLE_BYTES = 1024;
/** A crash may leave a run of NULs in a log. A file of fixed records, such as `wtmp`, has them throughout. */
const MAX_NUL_RUNS = 2;

/** For a file that the user did not name, which is left out if it is not text. It is stricter than `isBinary`. */
export function isText(head: Buffer): boolean {
  const sample = head.subarray(0, TEXT_SAMPLE_BYTES);
  if (sniffEncoding(sample) !== "utf-8") return true;
  if (isBinary(sample)) return false;
  const runs = sample.toString("latin1").match(/\0+/g)?.length ?? 0;
  return runs === 0 || (runs <= MAX_NUL_RUNS && sample.includes("\n"));
}

/** Judged by its start, or by its end if it starts with the hole that copytruncate can leave. */
export function isTextFile(fd: number, size: number): boolean {
  const head = readAt(fd, 0, TEXT_SAMPLE_BYTES);
  return isText(opensWithHole(head) ? readAt(fd, Math.max(0, size - TEXT_SAMPLE_BYTES), TEXT_SAMPLE_BYTES) : head);
}

function opensWithHole(head: Buffer): boolean {
  return head.length > 4 && head.readUInt32LE(0) === 0;
}

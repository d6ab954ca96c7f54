import { sniffEncoding } from "./encoding.js";
import { isPacked } from "./packing.js";
import { readAt } from "./read-at.js";

const SAMPLE_BYTES = 4096;

/** Whether a file's bytes are its text in UTF-8, in the lines that its records are read from. */
export function canReadInPlace(fd: number, _size: number, declaredEncoding: string | undefined): boolean {
  const head = readAt(fd, 0, SAMPLE_BYTES);
  return !isPacked(head) && sniffEncoding(head, declaredEncoding) === "utf-8";
}

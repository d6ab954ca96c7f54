import { readSync } from "node:fs";

/** Up to `length` bytes from `position`; fewer if the file ends first. */
export function readAt(fd: number, position: number, length: number): Buffer {
  const buffer = Buffer.allocUnsafe(length);
  return buffer.subarray(0, length > 0 ? readSync(fd, buffer, 0, length, position) : 0);
}

import { Byte } from "../base/bytes";
import { TEXT } from "../base/memory";
import { findAny } from "../base/simd";
import { startsWith } from "../base/text";

const FIRST_LETTERS = byteSet(/[TEUSt]/);
const OPENINGS = [
  "Traceback (most recent call last):",
  "Exception in thread",
  "Unhandled exception",
  "Unhandled Exception",
  "Uncaught ",
  "Error:",
  "Segmentation fault",
  "terminate called",
];

/** Whether a runtime's report of something that nobody caught opens here. */
export function opensCrash(start: i32): bool {
  if (!FIRST_LETTERS[TEXT[start]]) return false;
  for (let i = 0; i < OPENINGS.length; i++) if (startsWith(start, OPENINGS[i])) return true;
  if (!startsWith(start, "thread '")) return false;
  const close = findAny(start + 8, Byte.SingleQuote, Byte.LineFeed, Byte.CarriageReturn);
  // Newer releases of Rust put the thread's id between the two.
  const idEnd = startsWith(close, "' (") ? findAny(close, Byte.CloseParen, Byte.LineFeed, Byte.CarriageReturn) : close;
  return startsWith(idEnd + 1, " panicked");
}

// One file may hold both UTF-8 and UTF-16LE: Windows PowerShell's `>>` appends UTF-16 to whatever is there, and other
// programs append UTF-8 to what PowerShell made. The change is always at the start of a line.
import { isUtf8 } from "node:buffer";
import { Byte, wholeCharactersLength } from "../support/bytes.js";

/** A line is judged by no more than this. */
const JUDGED_BYTES = 256;
/** So much of a line's start shows no NUL even in UTF-16: a byte-order mark and half a character. */
const SILENT_BYTES = 3;
const UTF16_LINE_FEED = Buffer.of(Byte.LineFeed, Byte.Nul);
const UTF16_CRLF = Buffer.from("\r\n", "utf16le");
const UTF16_MARK = Buffer.of(0xff, 0xfe);
/** Of a line of UTF-16 that has neither a mark nor a CRLF, this many characters have to be ASCII. */
const MIN_ASCII = 3;
const MIN_UTF8_BYTES = 8;
const CONTROL = /[\0-\x06\x0e-\x1a\x1c-\x1f]/;

/** The bytes before `at` are in the encoding that they were thought to be in. Those after it are not, or may not be. */
export interface Change {
  at: number;
  isSure: boolean;
}

/** In UTF-8. `opensLine` says whether the first byte starts a line. */
export function findUtf16(bytes: Buffer, opensLine: boolean): Change | undefined {
  for (let nul = bytes.indexOf(Byte.Nul); nul >= 0; ) {
    const at = bytes.lastIndexOf(Byte.LineFeed, nul) + 1;
    const verdict = at > 0 || opensLine ? judgeUtf16(bytes.subarray(at, at + JUDGED_BYTES)) : "no";
    if (verdict !== "no") return { at, isSure: verdict === "yes" };
    const lineEnd = bytes.indexOf(Byte.LineFeed, nul);
    nul = lineEnd < 0 ? -1 : bytes.indexOf(Byte.Nul, lineEnd);
  }
  const tail = bytes.subarray(-SILENT_BYTES - 1);
  const at = bytes.length - tail.length + tail.lastIndexOf(Byte.LineFeed) + 1;
  const isLineStart = at === 0 ? opensLine : bytes[at - 1] === Byte.LineFeed;
  return isLineStart && at < bytes.length && bytes.length - at <= SILENT_BYTES ? { at, isSure: false } : undefined;
}

/** In UTF-16LE, of which `bytes` starts with a whole unit. */
export function findUtf8(bytes: Buffer, opensLine: boolean): Change | undefined {
  for (let at = opensLine ? 0 : endOfUtf16Line(bytes, 0); at < bytes.length; at = endOfUtf16Line(bytes, at)) {
    if (bytes[at + 1] === Byte.Nul) continue;
    const verdict = judgeUtf8(bytes.subarray(at, at + JUDGED_BYTES), MIN_UTF8_BYTES);
    if (verdict !== "no") return { at, isSure: verdict === "yes" };
  }
  return undefined;
}

/** For a file with no byte-order mark, whose zeros further down would pass for UTF-16's. */
export function opensWithUtf8Line(head: Buffer): boolean {
  return judgeUtf8(head, 0) === "yes";
}

type Verdict = "yes" | "no" | "too-short";

function judgeUtf16(start: Buffer): Verdict {
  const end = endOfUtf16Line(start, 0);
  const isWhole = end <= start.length || start.length === JUDGED_BYTES;
  const line = start.subarray(0, end);
  let ascii = 0;
  for (let at = 0; at + 1 < line.length; at += 2) {
    if (line[at + 1] !== Byte.Nul) continue;
    if (CONTROL.test(String.fromCharCode(line[at]))) return "no";
    ascii++;
  }
  const isMarked = line.subarray(0, 2).equals(UTF16_MARK) || line.subarray(-4).equals(UTF16_CRLF);
  if (isWhole) return isMarked || (ascii >= MIN_ASCII && 4 * ascii >= line.length) ? "yes" : "no";
  // A line of UTF-8 with a stray NUL has ended, and is not to be kept waiting.
  return ascii < MIN_ASCII && /[^\0]\n/.test(line.toString("latin1")) ? "no" : "too-short";
}

/** The bytes of Chinese in UTF-16 may all be ASCII's, line feed too, but seldom for long, and seldom with a space. */
function judgeUtf8(start: Buffer, minBytes: number): Verdict {
  const end = start.indexOf(Byte.LineFeed);
  const line = end < 0 ? start : start.subarray(0, end);
  if (CONTROL.test(line.toString("latin1")) || (end >= 0 && start[end + 1] === Byte.Nul)) return "no";
  if (end < 0 && start.length < JUDGED_BYTES) return "too-short";
  const isWords = minBytes === 0 || (line.length >= minBytes && /[ "]/.test(line.toString("latin1")));
  return isWords && isUtf8(line.subarray(0, wholeCharactersLength(line))) ? "yes" : "no";
}

/** Past the end of `bytes` if the line does not end in them. */
function endOfUtf16Line(bytes: Buffer, from: number): number {
  let at = bytes.indexOf(UTF16_LINE_FEED, from);
  while (at >= 0 && (at - from) % 2 !== 0) at = bytes.indexOf(UTF16_LINE_FEED, at + 1);
  return at < 0 ? bytes.length + 1 : at + 2;
}

/** Whether the last line of a file that opens in UTF-8 is in UTF-16. */
export function endsInUtf16(tail: Buffer): boolean {
  return tail.length >= 4 && tail.at(-3) === Byte.Nul && tail.subarray(-2).equals(UTF16_LINE_FEED);
}

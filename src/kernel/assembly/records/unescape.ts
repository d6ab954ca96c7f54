// Reads the line that a JSON envelope holds in a string, from a copy without its escapes and colours.

import { Address } from "../../abi/layout";
import { Limit } from "../../abi/limits";
import { Byte, hexValue } from "../base/bytes";
import { TEXT } from "../base/memory";
import { NO_MATCH, skipSet, startsWith } from "../base/text";
import { Stamp } from "../time/stamp";
import { line } from "./line";
import { envelopeStamp, lineStamp, moveStampOut } from "./line-time";
import { readBody } from "./read-line";

const MAX_DEPTH = 2;
const SGR_PARAMETERS = byteSet(/[\d;:]/);

export function readEscapedLine(start: i32, end: i32): void {
  if (line.depth === MAX_DEPTH) return;
  const copy = Address.Unescaped + line.depth++ * (Limit.Unescaped + 2 * Limit.Padding) + Limit.Padding;
  const copyEnd = unescapeFirstLine(copy, start, min(end, start + Limit.Unescaped));
  for (let i = 0; i < 32; i += 8) {
    store<u64>(copy - 32 + i, 0x0a0a_0a0a_0a0a_0a0a);
    store<u64>(copyEnd + i, 0x0a0a_0a0a_0a0a_0a0a);
  }
  const bodyStart = line.bodyStart;
  moveStampOut();
  readBody(copy, copyEnd);
  line.bodyStart = bodyStart;
  if (line.levelStart >= copy && line.levelStart < copyEnd) line.levelStart = NO_MATCH;
  pointBack(lineStamp, copy, start, end);
  pointBack(envelopeStamp, copy, start, end);
}

/** Any escape but a tab, a quote and a slash becomes a blank, since no level or stamp has one. */
function unescapeFirstLine(to: i32, at: i32, end: i32): i32 {
  while (at < end) {
    const byte = TEXT[at++];
    if (byte !== Byte.Backslash) TEXT[to++] = byte;
    else if (startsWith(at, "n")) break;
    else if (startsWith(at, "u001b[") || startsWith(at, "u001B[")) at = skipSet(at + 6, SGR_PARAMETERS) + 1;
    else if (TEXT[at] === Byte.LowerU) {
      TEXT[to++] = startsWith(at, "u00") ? readAscii(at + 3) : Byte.Question;
      at += 5;
    } else {
      TEXT[to++] = startsWith(at, "t") ? Byte.Tab : TEXT[at] > Byte.Backslash ? Byte.Space : TEXT[at];
      at++;
    }
  }
  return to;
}

/** Go writes `<`, `>` and `&` as escapes. */
function readAscii(at: i32): i32 {
  const code = (hexValue(TEXT[at]) << 4) | hexValue(TEXT[at + 1]);
  return code === Byte.Tab || (code >= Byte.Space && code < Byte.Delete) ? code : Byte.Question;
}

/** Moves a stamp's place from the copy to the same bytes in the string, or to nowhere. */
function pointBack(stamp: Stamp, copy: i32, start: i32, end: i32): void {
  if (stamp.start < copy || stamp.start > copy + Limit.Unescaped) return;
  const length = stamp.end - stamp.start;
  let at = start + stamp.start - copy;
  while (at + length <= end && memory.compare(at, stamp.start, length) !== 0) at++;
  stamp.start = min(at, end);
  stamp.end = at + length <= end ? at + length : stamp.start;
}

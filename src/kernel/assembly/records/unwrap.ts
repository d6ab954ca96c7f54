// Opens an envelope: copies the line that one of its strings holds, without its escapes and its colours.

import { Address } from "../../abi/layout";
import { Limit } from "../../abi/limits";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { findBefore, WIDTH } from "../base/simd";
import { Range } from "../base/struct";
import { has, isDigit, readInteger, skipDigits, skipSet } from "../base/text";
import { writeByte } from "../base/write";
import { decode } from "../fields/decode";
import { Quoting } from "./line";

/** How many strings are opened, one inside the other. */
export const MAX_DEPTH = 2;
const SGR_PARAMETERS = byteSet(/[\d;:]/);

/** The last copy, without the line breaks round it. Like any text, it has line feeds on both sides. */
export const unwrapped = changetype<Range>(memory.data(offsetof<Range>(), 8));

/** Each `depth` has room for one copy. */
export function unwrap(start: i32, end: i32, quoting: Quoting, depth: i32): void {
  assert(depth < MAX_DEPTH, "an envelope is too deep");
  let first = Address.Unwrapped + Limit.Padding + depth * (Limit.Text + 2 * Limit.Padding);
  let last = dropColors(first, unquote(first, start, end, quoting));
  while (last > first && has(last - 1, Class.Break)) last--;
  while (first < last && has(first, Class.Break)) first++;
  fillWithLineFeeds(first - 2 * WIDTH);
  fillWithLineFeeds(last);
  unwrapped.start = first;
  unwrapped.end = last;
}

function unquote(to: i32, at: i32, end: i32, quoting: Quoting): i32 {
  if (quoting === Quoting.Escaped) return decode(to, at, end);
  for (; at < end; at++) {
    if (quoting === Quoting.Doubled) {
      to = writeByte(to, TEXT[at]);
      at += i32(TEXT[at] === Byte.DoubleQuote);
    } else if (isDigit(at)) {
      const digitsEnd = skipDigits(at);
      to = writeByte(to, readInteger(at, digitsEnd));
      at = digitsEnd;
    }
  }
  TEXT[to] = Byte.LineFeed;
  return to;
}

/** Takes the colours out of a copy, and returns its new end. */
export function dropColors(start: i32, end: i32): i32 {
  let to = findBefore(start, end, Byte.Escape);
  for (let at = to; at < end; at++) {
    const isSequence = TEXT[at] === Byte.Escape && TEXT[at + 1] === Byte.OpenBracket;
    const last = isSequence ? skipSet(at + 2, SGR_PARAMETERS) : at;
    if (isSequence && TEXT[last] === Byte.LowerM) at = last;
    else to = writeByte(to, TEXT[at]);
  }
  return to;
}

/** As far as any matcher looks round. `memory.fill` would call into the runtime. */
function fillWithLineFeeds(at: i32): void {
  for (let i = 0; i < 2 * WIDTH; i += 8) store<u64>(at + i, 0x0a0a_0a0a_0a0a_0a0a);
}

// "text", on one line, around whatever is highlighted inside. \" does not end it.
// A quote opens only outside a word and closes only at a word's end, so a stray one (5" disk) pairs with nothing.

import { Role } from "../../abi/roles";
import { NO_STYLE } from "../../abi/scanning";
import { Byte, Class } from "../bytes";
import { finish, mark, marks } from "../marks";
import { STYLE_OF_ROLE, TEXT } from "../memory";
import { scan } from "../scan-state";
import { scanRange } from "../scanner";
import { skipText } from "../string-stops";
import { followsWord, has, NO_MATCH } from "../text";
import { equals, WIDTH } from "../vectors";

export function matchQuoted(open: i32): i32 {
  if (scan.isNested || followsWord(open) || TEXT[open - 1] === Byte.Backslash) return NO_MATCH;
  let close = findQuote(open + 1, scan.quote);
  // An apostrophe, when ' is the quote.
  while (close !== NO_MATCH && followsWord(close) && has(close + 1, Class.Word))
    close = findQuote(close + 1, scan.quote);
  if (close === NO_MATCH || has(close + 1, Class.Word)) return NO_MATCH;
  mark(open, Role.Quote);
  return finish(max(scanInside(open + 1, close, STYLE_OF_ROLE[Role.Quote]), close + 1));
}

/** The next `quote` on the line that no backslash escapes. */
export function findQuote(at: i32, quote: i32): i32 {
  while (true) {
    if (ASC_FEATURE_SIMD) {
      const bytes = v128.load(at);
      const isFound = v128.or(equals(bytes, quote), equals(bytes, Byte.Backslash));
      const bits = i8x16.bitmask(v128.or(isFound, i8x16.le_u(bytes, i8x16.splat(i8(Byte.CarriageReturn)))));
      at += ctz(bits | (1 << WIDTH));
      if (bits === 0) continue;
    }
    if (TEXT[at] === quote) return at;
    if (has(at, Class.Break)) return NO_MATCH;
    at += TEXT[at] === Byte.Backslash && !has(at + 1, Class.Break) ? 2 : 1;
  }
}

/** The same, and quicker where there is no escape. */
// @inline
export function findDoubleQuote(at: i32): i32 {
  const stop = skipText(at);
  return TEXT[stop] === Byte.DoubleQuote ? stop : findQuote(stop, Byte.DoubleQuote);
}

/** Scans the inside of a string, with `style` between its tokens. */
// @inline
export function scanInside(start: i32, end: i32, style: i32): i32 {
  scan.isNested = true;
  marks.surrounding = style;
  const stop = scanRange(start, end);
  marks.surrounding = NO_STYLE;
  scan.isNested = false;
  return stop;
}

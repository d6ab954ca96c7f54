// "text", on one line, around whatever is highlighted inside. \" does not end it.
// A quote opens only outside a word and closes only at a word's end, so a stray one (5" disk) pairs with nothing.

import { Role } from "../../../abi/roles";
import { Byte, Class } from "../../base/bytes";
import { finish, mark, marks } from "../../base/marks";
import { STYLE_OF_ROLE, TEXT } from "../../base/memory";
import { findQuote } from "../../base/strings";
import { followsWord, has, NO_MATCH } from "../../base/text";
import { scan } from "../scan-state";
import { scanRange } from "../scanner";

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

/** Scans the inside of a string, with `style` between its tokens. */
// @inline
export function scanInside(start: i32, end: i32, style: i32): i32 {
  const outer = marks.surrounding;
  scan.isNested = true;
  marks.surrounding = style;
  const stop = scanRange(start, end);
  marks.surrounding = outer;
  scan.isNested = false;
  return stop;
}

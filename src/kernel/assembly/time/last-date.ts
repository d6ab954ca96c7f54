// Nearly every line of a log repeats the date of the line before, so the last one is remembered with what it meant.
// Without SIMD nothing is remembered, and a test holds the two builds to the same output.

import { Byte } from "../base/bytes";
import { TEXT } from "../base/memory";
import { WIDTH } from "../base/simd";
import { skipDigits } from "../base/text";

@unmanaged
class LastDate {
  /** From the date's start to its clock's. It is 0 while nothing is remembered. */
  length: i32 = 0;
  /** As in a `Stamp`. */
  date: i32 = 0;
  flags: i32 = 0;
}

export const lastDate = changetype<LastDate>(memory.data(offsetof<LastDate>(), 8));
/** It opens with the byte before the date, which the matchers look at too. */
const LAST_TEXT = memory.data(WIDTH, WIDTH);
/** After one of these they look further back. They also do after a space, for a date of six digits. */
const DATE_SEPARATORS = byteSet(/[-/.]/);

export function rememberDate(start: i32, clockStart: i32, date: i32, flags: i32): void {
  if (!ASC_FEATURE_SIMD) return;
  const isCompact = TEXT[start - 1] === Byte.Space && skipDigits(start) === start + 6;
  if (clockStart === start || clockStart - start >= WIDTH || DATE_SEPARATORS[TEXT[start - 1]] || isCompact) return;
  v128.store(LAST_TEXT, v128.load(start - 1));
  lastDate.length = clockStart - start;
  lastDate.date = date;
  lastDate.flags = flags;
}

// @inline
export function repeatsLastDate(start: i32): bool {
  if (!ASC_FEATURE_SIMD) return false;
  const sameBytes = ctz(~i8x16.bitmask(i8x16.eq(v128.load(start - 1), v128.load(LAST_TEXT))));
  return sameBytes > lastDate.length && lastDate.length > 0;
}

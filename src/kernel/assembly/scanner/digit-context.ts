// What a run of digits could open, going by its length and the two bytes on each side. Five look-ups spare the scanner
// most of the matchers. A context too many only costs time.

import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { has } from "../base/text";

export enum DigitContext {
  /** A number that nothing touches, unless it has another context too. */
  Lone = 1,
  Ipv4 = 2,
  Date = 4,
  DayAndMonthName = 8,
  CompactDate = 16,
  /** A status or a level's number. */
  Value = 32,
  ValueAfterSpace = 64,
  /** Perhaps an epoch. */
  Long = 128,
}

// In each table, a regex for each context in order; an empty one takes any byte.
const EARLIER = byteTable(/(?:)/, /(?:)/, /(?:)/, /(?:)/, /(?:)/, /(?:)/, /[ \t":=]/, /(?:)/);
const BEFORE = byteTable(/[\0\r\n \t(,="'[|]/, /(?:)/, /(?:)/, /(?:)/, /(?:)/, /[-=:"'</]/, /[ \t]/, /(?:)/);
const AFTER = byteTable(/[\0\r\n \t),"'\]|}]/, /[.]/, /[-/.:]/, /[ ]/, /[ T_:-]/, /\W/, /\W/, /\W/);
const LATER = byteTable(/(?:)/, /\d/, /[\dA-Z]/, /[A-Z]/, /\d/, /(?:)/, /(?:)/, /(?:)/);

const SHORT = DigitContext.Lone | DigitContext.Ipv4 | DigitContext.Value | DigitContext.ValueAfterSpace;
const DAY = SHORT | DigitContext.Date | DigitContext.DayAndMonthName;
const COMPACT = DigitContext.Lone | DigitContext.CompactDate;
const LONGEST = 10;
// biome-ignore format: a table
const BY_LENGTH = memory.data<u8>([
  0, u8(DAY), u8(DAY), u8(SHORT), u8(DigitContext.Lone | DigitContext.Date), u8(DigitContext.Lone),
  u8(COMPACT), u8(DigitContext.Lone), u8(COMPACT), u8(DigitContext.Lone), u8(DigitContext.Lone | DigitContext.Long),
]);

/** As good as `Lone`: a port, or a JSON value. After hex digits, a colon may join the groups of a code. */
// @inline
export function isLoneAfterColon(start: i32, end: i32): bool {
  if (TEXT[start - 1] !== Byte.Colon || !(load<u8>(TEXT[end], AFTER) & DigitContext.Lone)) return false;
  return !has(start - 2, Class.Hex) && TEXT[start - 2] !== Byte.Colon;
}

export function findDigitContexts(start: i32, end: i32): i32 {
  const left = load<u8>(TEXT[start - 2], EARLIER) & load<u8>(TEXT[start - 1], BEFORE);
  const right = load<u8>(TEXT[end], AFTER) & load<u8>(TEXT[end + 1], LATER);
  return left & right & load<u8>(min(end - start, LONGEST), BY_LENGTH);
}

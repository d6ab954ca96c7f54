// Amounts and durations, as they are written in a log or a query.

import { Byte, Class } from "./bytes";
import { TEXT } from "./memory";
import { has, isDigit, NO_MATCH, startsWith } from "./text";

export const NANOSECONDS_OF_MILLISECOND: f64 = 1e6;
const SECOND: f64 = 1e9;
const UNIT_INITIALS = byteSet(/[dhmnsuw\xc2\xce]/);

/** The nanoseconds of the unit that `skipUnit` passed last. */
let unitSize: f64 = 0;

export function skipDigitsTo(at: i32, end: i32): i32 {
  while (at < end && isDigit(at)) at++;
  return at;
}

export function skipSign(at: i32): i32 {
  return at + i32(TEXT[at] === Byte.Minus || TEXT[at] === Byte.Plus);
}

/** Digits, with or without a fraction. Returns `start` if there are none. */
export function skipAmount(start: i32, end: i32): i32 {
  const point = skipDigitsTo(start, end);
  return point + 1 < end && TEXT[point] === Byte.Dot && isDigit(point + 1) ? skipDigitsTo(point + 1, end) : point;
}

/** Dividing last keeps 0.3s equal to 300ms. */
export function scaleAmount(at: i32, end: i32, factor: f64): f64 {
  let digits: f64 = 0;
  let scale: f64 = 0;
  for (; at < end; at++) {
    scale = TEXT[at] === Byte.Dot ? 1 : 10 * scale;
    if (TEXT[at] !== Byte.Dot) digits = 10 * digits + f64(TEXT[at] - Byte.Zero);
  }
  return (digits * factor) / max<f64>(scale, 1);
}

/** `250ms`, `1.5 s`, `1m30s` or `0`, in nanoseconds. Anything else is NaN. */
export function readDuration(start: i32, end: i32): f64 {
  if (end - start === 1 && TEXT[start] === Byte.Zero) return 0;
  let total: f64 = 0;
  let at = skipSign(start);
  do {
    const amountEnd = skipAmount(at, end);
    const unitEnd = skipUnit(amountEnd);
    if (amountEnd === at || unitEnd === NO_MATCH) return NaN;
    total += scaleAmount(at, amountEnd, unitSize);
    at = unitEnd;
  } while (at < end);
  return at > end ? NaN : TEXT[start] === Byte.Minus ? -total : total;
}

/** Past the duration that opens at a digit, in running text, or `NO_MATCH`. */
export function skipDuration(at: i32, end: i32): i32 {
  while (isDigit(at)) {
    at = at < end ? skipUnit(skipAmount(at, end)) : NO_MATCH;
    if (at === NO_MATCH) return NO_MATCH;
  }
  return has(at, Class.Word) || at > end ? NO_MATCH : at;
}

/** Past the unit that follows an amount, or `NO_MATCH`. */
function skipUnit(amountEnd: i32): i32 {
  const at = amountEnd + i32(TEXT[amountEnd] === Byte.Space);
  if (!UNIT_INITIALS[TEXT[at]]) return NO_MATCH;
  if (startsWith(at, "ms")) return noteUnit(at + 2, NANOSECONDS_OF_MILLISECOND);
  if (startsWith(at, "seconds")) return noteUnit(at + 7, SECOND);
  if (startsWith(at, "sec")) return noteUnit(at + 3 + i32(startsWith(at + 3, "s")), SECOND);
  if (startsWith(at, "s")) return noteUnit(at + 1, SECOND);
  if (startsWith(at, "m")) return noteUnit(at + (startsWith(at, "min") ? 3 : 1), 60 * SECOND);
  if (startsWith(at, "ns")) return noteUnit(at + 2, 1);
  if (startsWith(at, "us")) return noteUnit(at + 2, 1e3);
  // Unicode has two signs for micro, which take two bytes each.
  if (startsWith(at, "\xc2\xb5s") || startsWith(at, "\xce\xbcs")) return noteUnit(at + 3, 1e3);
  if (startsWith(at, "h")) return noteUnit(at + 1, 3600 * SECOND);
  if (startsWith(at, "d")) return noteUnit(at + 1, 86_400 * SECOND);
  return startsWith(at, "w") ? noteUnit(at + 1, 7 * 86_400 * SECOND) : NO_MATCH;
}

function noteUnit(end: i32, size: f64): i32 {
  unitSize = size;
  return end;
}

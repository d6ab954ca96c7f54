// How one value stands to another: as numbers, digit by digit and so exactly; as durations; or else as bytes.

import { Relation, Sighting, Test } from "../../abi/fields";
import { readDuration, scaleAmount, skipAmount, skipDigitsTo, skipSign } from "../base/amounts";
import { Byte } from "../base/bytes";
import { Integers, TEXT } from "../base/memory";
import { isSameText, readInteger } from "../base/text";

/** 0.DIGITS times ten to the `exponent`. The digits may have a dot among them, and do not open with 0. */
@unmanaged
class Decimal {
  sign: i32 = 0;
  start: i32 = 0;
  end: i32 = 0;
  exponent: i32 = 0;
}

const left = changetype<Decimal>(memory.data(offsetof<Decimal>(), 8));
const right = changetype<Decimal>(memory.data(offsetof<Decimal>(), 8));
const MAX_EXPONENT_DIGITS = 8;
/** A float holds this many digits exactly, so one division rounds them rightly. */
const EXACT_DIGITS = 15;

/** Adds to the test's `Sighting` flags what it has made of the value. */
export function compare(test: Integers, start: i32, end: i32): Relation {
  const wantedStart = test[Test.ValueStart];
  const wantedEnd = test[Test.ValueEnd];
  const wantsNumber = readDecimal(right, wantedStart, wantedEnd);
  let difference = 0;
  if (wantsNumber && readDecimal(left, start, end)) difference = compareDecimals();
  else {
    const wantedDuration = readDuration(wantedStart, wantedEnd);
    if (!wantsNumber && Number.isNaN(wantedDuration)) difference = compareBytes(start, end, wantedStart, wantedEnd);
    else {
      const excess = readDuration(start, end) - wantedDuration;
      if (Number.isNaN(excess)) {
        test[Test.Seen] |= wantsNumber ? Sighting.NoNumber : Sighting.NoDuration;
        return Relation.Unlike;
      }
      difference = i32(excess > 0) - i32(excess < 0);
    }
  }
  test[Test.Seen] |= Sighting.Compared;
  return relationOf(difference);
}

function compareBytes(start: i32, end: i32, wantedStart: i32, wantedEnd: i32): i32 {
  const length = end - start;
  const wantedLength = wantedEnd - wantedStart;
  return memory.compare(start, wantedStart, min(length, wantedLength)) || length - wantedLength;
}

export function relationOf(difference: i32): Relation {
  return difference < 0 ? Relation.Less : difference > 0 ? Relation.Greater : Relation.Equal;
}

export function contains(start: i32, end: i32, wantedStart: i32, wantedEnd: i32): bool {
  const length = wantedEnd - wantedStart;
  for (let at = start; at + length <= end; at++) if (isSameText(at, wantedStart, length, false)) return true;
  return false;
}

function readDecimal(number: Decimal, start: i32, end: i32): bool {
  let at = skipSign(start);
  const point = skipDigitsTo(at, end);
  number.end = skipAmount(at, end);
  if (number.end === at) return false;
  while (at < number.end && (TEXT[at] === Byte.Zero || at === point)) at++;
  number.start = at;
  number.sign = at === number.end ? 0 : TEXT[start] === Byte.Minus ? -1 : 1;
  number.exponent = point - at + i32(at > point);
  if (number.end === end) return true;
  const digits = skipSign(number.end + 1);
  const isExponent = (TEXT[number.end] | Byte.LowerCaseBit) === Byte.LowerE && digits < end;
  if (!isExponent || skipDigitsTo(digits, end) !== end || end - digits > MAX_EXPONENT_DIGITS) return false;
  number.exponent += readInteger(digits, end) * (TEXT[digits - 1] === Byte.Minus ? -1 : 1);
  return true;
}

/** NaN if it is no number, and infinite if it is too long to be read exactly here. */
export function readNumber(start: i32, end: i32): f64 {
  if (start === end || !readDecimal(left, start, end)) return NaN;
  if (left.end < end || end - start > EXACT_DIGITS) return Number.POSITIVE_INFINITY;
  return f64(left.sign) * scaleAmount(skipSign(start), end, 1);
}

function compareDecimals(): i32 {
  if (left.sign !== right.sign || left.sign === 0) return left.sign - right.sign;
  let difference = left.exponent - right.exponent;
  while (difference === 0 && (left.start < left.end || right.start < right.end))
    difference = takeDigit(left) - takeDigit(right);
  return left.sign * difference;
}

function takeDigit(number: Decimal): i32 {
  if (TEXT[number.start] === Byte.Dot) number.start++;
  return number.start < number.end ? TEXT[number.start++] : Byte.Zero;
}

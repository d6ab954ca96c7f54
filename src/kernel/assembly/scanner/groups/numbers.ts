// 42   -12   0.75   .5   1.5e3   0x1f   99%   12MB   8.0.1   v1.2.3   both ends of 10-20
// Not part of a name:  eth0   Ethernet0/2   node-20   app.log.1   8.0.1a   192-0-2-7.example.net

import { Role } from "../../../abi/roles";
import { Byte, Class } from "../../base/bytes";
import { markToken } from "../../base/marks";
import { TEXT } from "../../base/memory";
import {
  continuesWith,
  followsWord,
  has,
  isDigit,
  isOneOf,
  NO_MATCH,
  skip,
  skipBack,
  skipDigits,
  skipSetBack,
  startsWith,
} from "../../base/text";
import { scan } from "../scan-state";

const SIZE_PREFIXES = byteSet(/[kKMGTP]/);
const SIZE_UNITS = ["", "B", "b", "i", "iB", "bps", "bit", "Hz"];
const PORT_BYTES = byteSet(/[\d/]/);
const NOT_BEFORE_SIGN = byteSet(/[-+)\]%/]/);
const BEFORE_BARE_FRACTION = byteSet(/[\0\r\n \t=([]/);

export function matchNumber(start: i32, digitsEnd: i32): i32 {
  const isVersion = !isDigit(start);
  const hasFraction = TEXT[digitsEnd] === Byte.Dot && isDigit(digitsEnd + 1);
  if ((isVersion && !hasFraction) || continuesName(start, hasFraction)) return NO_MATCH;
  let end = digitsEnd;
  while (TEXT[end] === Byte.Dot && isDigit(end + 1)) end = skipDigits(end + 1);
  if (has(end, Class.Word)) end = isVersion ? NO_MATCH : skipSuffix(start, end);
  else if (TEXT[end] === Byte.Percent && !has(end + 1, Class.Word)) end++;
  if (end === NO_MATCH || continuesWith(end, Byte.Dot)) return NO_MATCH;
  if (TEXT[end] === Byte.Minus && scan.numberEnd !== start - 1 && opensHostName(end)) return NO_MATCH;
  scan.numberEnd = end;
  const isBareFraction = TEXT[start - 1] === Byte.Dot && BEFORE_BARE_FRACTION[TEXT[start - 2]] === 1;
  return markToken(isVersion ? start : isBareFraction ? start - 1 : includeSign(start), end, Role.Number);
}

/** Whether the digits at `start` are the tail of a name. After a hyphen, a version still stands out: `nginx-1.25`. */
// @inline
export function continuesName(start: i32, hasFraction: bool): bool {
  const before = TEXT[start - 1];
  if (before === Byte.Dot) return followsWord(start - 1);
  if (before === Byte.Slash) return isDigit(start - 2) && followsPortName(start);
  return before === Byte.Minus && !hasFraction && scan.numberEnd !== start - 1 && followsWord(start - 1);
}

/** A port's name is letters and then numbers, and stands alone. `v1/2` and `/api/x1/2` are none. */
function followsPortName(start: i32): bool {
  const lettersEnd = skipSetBack(start, PORT_BYTES);
  const name = skipBack(lettersEnd, Class.Letter);
  return lettersEnd - name >= 2 && isDigit(lettersEnd) && TEXT[name - 1] !== Byte.Slash && !followsWord(name);
}

export function includeSign(start: i32): i32 {
  const isSign = TEXT[start - 1] === Byte.Minus || TEXT[start - 1] === Byte.Plus;
  return isSign && !followsWord(start - 1) && !NOT_BEFORE_SIGN[TEXT[start - 2]] ? start - 1 : start;
}

/** `-0-2-7.example.net`, after the first number of such a name. */
function opensHostName(at: i32): bool {
  while (TEXT[at] === Byte.Minus && isDigit(at + 1)) at = skipDigits(at + 1);
  return TEXT[at] === Byte.Dot && has(at + 1, Class.Letter);
}

/** The rest of a word that opens with digits: hex digits, an exponent or a size. */
function skipSuffix(start: i32, at: i32): i32 {
  const wordEnd = skip(at, Class.Word);
  const letter = TEXT[at] | Byte.LowerCaseBit;
  if (letter === Byte.LowerX) {
    const isHex = at === start + 1 && TEXT[start] === Byte.Zero && wordEnd > at + 1;
    return isHex && skip(at + 1, Class.Hex) === wordEnd ? wordEnd : NO_MATCH;
  }
  if (letter === Byte.LowerE) return skipExponent(at + 1);
  if (!SIZE_PREFIXES[TEXT[at]]) return wordEnd === at + 1 && startsWith(at, "B") ? wordEnd : NO_MATCH;
  return isOneOf(at + 1, wordEnd, SIZE_UNITS) ? wordEnd : NO_MATCH;
}

/** At most three digits, since `12e45678` is a hash. */
function skipExponent(at: i32): i32 {
  const digits = TEXT[at] === Byte.Minus || TEXT[at] === Byte.Plus ? at + 1 : at;
  const end = skipDigits(digits);
  return end > digits && end - digits <= 3 && !has(end, Class.Word) ? end : NO_MATCH;
}

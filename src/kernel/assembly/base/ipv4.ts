// An IPv4 address, which the date grammar has to tell from a clock with dots.

import { Byte, Class } from "./bytes";
import { TEXT } from "./memory";
import { continuesWith, has, NO_MATCH, skipDigits, twoDigitsAt } from "./text";

export function skipIpv4(start: i32): i32 {
  for (let octet = 1; octet <= 4; octet++) {
    const end = skipDigits(start);
    if (
      end === start ||
      end - start > 3 ||
      (end - start === 3 && 10 * twoDigitsAt(start) + TEXT[end - 1] - Byte.Zero > 255)
    )
      break;
    if (octet === 4 && endsAddress(end)) return end;
    if (TEXT[end] !== Byte.Dot) break;
    start = end + 1;
  }
  return NO_MATCH;
}

export function endsAddress(end: i32): bool {
  return !has(end, Class.Word) && !continuesWith(end, Byte.Dot);
}

// 192.0.2.7   192.0.2.0/24

import { Role } from "../../abi/roles";
import { Byte, Class } from "../bytes";
import { finish, mark, markSeparator } from "../marks";
import { TEXT } from "../memory";
import { continuesWith, followsWord, has, NO_MATCH, readInteger, skipDigits, twoDigitsAt } from "../text";

export function matchIpv4(start: i32): i32 {
  // After a tilde it is the version in a package's name.
  if (TEXT[start - 1] === Byte.Tilde || (TEXT[start - 1] === Byte.Dot && followsWord(start - 1))) return NO_MATCH;
  const addressEnd = skipIpv4(start);
  if (addressEnd === NO_MATCH) return NO_MATCH;
  const end = skipMask(addressEnd, 32);
  mark(start, Role.Ipv4Number);
  for (let at = skipDigits(start); at < end; at = skipDigits(at + 1))
    markSeparator(at, Role.Ipv4Separator, Role.Ipv4Number);
  return finish(end);
}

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

/** Past `/24`, if a valid mask stands at `at`. */
export function skipMask(at: i32, bits: i32): i32 {
  if (TEXT[at] !== Byte.Slash) return at;
  const end = skipDigits(at + 1);
  return end > at + 1 && end - at <= 4 && readInteger(at + 1, end) <= bits && endsAddress(end) ? end : at;
}

function endsAddress(end: i32): bool {
  return !has(end, Class.Word) && !continuesWith(end, Byte.Dot);
}

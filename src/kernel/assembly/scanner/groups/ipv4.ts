// 192.0.2.7   192.0.2.0/24

import { Role } from "../../../abi/roles";
import { Byte, Class } from "../../base/bytes";
import { endsAddress, skipIpv4 } from "../../base/ipv4";
import { finish, mark, markSeparator } from "../../base/marks";
import { TEXT } from "../../base/memory";
import { endsWith, followsWord, has, NO_MATCH, readInteger, skipBack, skipDigits } from "../../base/text";

export function matchIpv4(start: i32): i32 {
  // After a tilde it is the version in a package's name.
  if (TEXT[start - 1] === Byte.Tilde || (TEXT[start - 1] === Byte.Dot && followsWord(start - 1))) return NO_MATCH;
  const addressEnd = skipIpv4(start);
  if (addressEnd === NO_MATCH || isProductVersion(start, addressEnd)) return NO_MATCH;
  const end = skipMask(addressEnd, 32);
  mark(start, Role.Ipv4Number);
  for (let at = skipDigits(start); at < end; at = skipDigits(at + 1))
    markSeparator(at, Role.Ipv4Separator, Role.Ipv4Number);
  return finish(end);
}

/** `Chrome/120.0.0.0`. Java's `host/192.0.2.7` names an address, and no host's ends with a 0. */
function isProductVersion(start: i32, end: i32): bool {
  if (TEXT[start - 1] !== Byte.Slash || !endsWith(end, ".0") || TEXT[end] === Byte.Slash || TEXT[end] === Byte.Colon)
    return false;
  return has(skipBack(start - 1, Class.Letter), Class.Upper);
}

/** Past `/24`, if a valid mask stands at `at`. */
export function skipMask(at: i32, bits: i32): i32 {
  if (TEXT[at] !== Byte.Slash) return at;
  const end = skipDigits(at + 1);
  return end > at + 1 && end - at <= 4 && readInteger(at + 1, end) <= bits && endsAddress(end) ? end : at;
}

// 192.0.2.7   192.0.2.0/24
import { Byte, Class } from "../bytes.js";
import { finish, mark, markSeparator } from "../marks.js";
import { TEXT } from "../memory.js";
import { Role } from "../roles.js";
import { continuesWith, followsWord, has, isDigit, NO_MATCH, readInteger, skipDigits } from "../text.js";

export function matchIpv4(start: number): number {
  // After a tilde it is the version in a package's name.
  if (TEXT[start - 1] === Byte.Tilde || (TEXT[start - 1] === Byte.Dot && followsWord(start - 1))) return NO_MATCH;
  const addressEnd = skipIpv4(start);
  if (addressEnd === NO_MATCH) return NO_MATCH;
  const end = skipMask(addressEnd, 32);
  mark(start, Role.Ipv4Number);
  for (let at = start + 1; at < end; at++) if (!isDigit(at)) markSeparator(at, Role.Ipv4Separator, Role.Ipv4Number);
  return finish(end);
}

export function skipIpv4(start: number): number {
  for (let octet = 1; ; octet++) {
    const end = skipDigits(start);
    if (end === start || end - start > 3 || readInteger(start, end) > 255) return NO_MATCH;
    if (octet === 4) return endsAddress(end) ? end : NO_MATCH;
    if (TEXT[end] !== Byte.Dot) return NO_MATCH;
    start = end + 1;
  }
}

/** Past `/24`, if a valid mask stands at `at`. */
export function skipMask(at: number, bits: number): number {
  if (TEXT[at] !== Byte.Slash) return at;
  const end = skipDigits(at + 1);
  return end > at + 1 && end - at <= 4 && readInteger(at + 1, end) <= bits && endsAddress(end) ? end : at;
}

function endsAddress(end: number): boolean {
  return !has(end, Class.Word) && !continuesWith(end, Byte.Dot);
}

// An IP address in a line, for the field `ip`.

import { Byte, Class } from "../base/bytes";
import { skipIpv4 } from "../base/ipv4";
import { TEXT } from "../base/memory";
import { Range } from "../base/struct";
import { endsWith, has, isDigit, NO_MATCH, skip, skipSet, startsWith } from "../base/text";

const IPV6_BYTES = byteSet(/[\da-fA-F:.]/);
const JOINED_BYTES = byteSet(/[\w.~-]/);
const FULL_IPV6_COLONS = 7;

export const address = changetype<Range>(memory.data(offsetof<Range>(), 8));

/** Fills `address` if the word at `at` opens with one. Before a port, IPv6 stands in brackets. */
export function readAddress(at: i32): bool {
  address.start = at + i32(TEXT[at] === Byte.OpenBracket);
  address.end = skipIpv4(address.start);
  if (address.end !== NO_MATCH) return true;
  address.end = skipSet(address.start, IPV6_BYTES);
  let colons = 0;
  let isShortened: bool = false;
  for (let i = address.start; i < address.end; i++) {
    colons += i32(TEXT[i] === Byte.Colon);
    isShortened = isShortened || startsWith(i, "::");
  }
  return (isShortened || colons === FULL_IPV6_COLONS) && !has(address.end, Class.Word);
}

/** Fills `address` with the first one in running text. */
export function findAddress(at: i32, end: i32): bool {
  while (at < end) {
    const mayOpen = has(at, Class.Hex) || startsWith(at, "::");
    if (mayOpen && readAddress(at) && !isLookAlike()) return true;
    at = max(at + 1, skipSet(at, JOINED_BYTES));
  }
  return false;
}

/** `Chrome/120.0.0.0` and `version 1.2.3.4` are versions, and `Face::add` is a name. Java writes `db/10.0.0.1:80`. */
function isLookAlike(): bool {
  const start = address.start;
  if (skipIpv4(start) === NO_MATCH) {
    while (address.end > start && !has(address.end - 1, Class.Hex)) address.end--;
    return !isDigit(address.end - 1) && !isDigit(skip(start, Class.Letter));
  }
  const followsName = TEXT[start - 1] === Byte.Slash && has(start - 2, Class.Letter);
  const followsLabel = endsWith(start - 1, "ersion") || endsWith(start, "ersion: ");
  return followsLabel || (followsName && TEXT[address.end] !== Byte.Colon);
}

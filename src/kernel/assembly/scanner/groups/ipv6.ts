// 2001:db8::8a2e:370:7334   fe80::1/64   ::1   ::ffff:192.0.2.7
// An address needs a decimal digit, or C++'s `Face::add` would be one.

import { Role } from "../../../abi/roles";
import { Byte, Class } from "../../base/bytes";
import { skipIpv4 } from "../../base/ipv4";
import { markHex } from "../../base/marks";
import { TEXT } from "../../base/memory";
import { continuesWith, followsWord, has, isDigit, NO_MATCH, skip, skipBack, startsWith } from "../../base/text";
import { skipMask } from "./ipv4";

const GROUPS_IN_ADDRESS = 8;

export function matchIpv6(start: i32): i32 {
  if (continuesAddress(start)) return NO_MATCH;
  const addressEnd = skipAddress(start);
  if (addressEnd === NO_MATCH || has(addressEnd, Class.Word)) return NO_MATCH;
  if (continuesWith(addressEnd, Byte.Colon) || startsWith(addressEnd, "::")) return NO_MATCH;
  const end = skipMask(addressEnd, 128);
  for (let at = start; at < end; at++) if (isDigit(at)) return markHex(start, end, Role.Ipv6Number);
  return NO_MATCH;
}

/** `addr:2001:db8::1` opens an address; the tail of a longer run of groups does not. */
function continuesAddress(start: i32): bool {
  if (TEXT[start - 1] !== Byte.Colon) return followsWord(start);
  const label = skipBack(start - 1, Class.Word);
  return TEXT[start] === Byte.Colon || skip(label, Class.Hex) === start - 1;
}

function skipAddress(at: i32): i32 {
  let groups = 0;
  let hasGap = startsWith(at, "::");
  if (hasGap) at += 2;
  while (groups < GROUPS_IN_ADDRESS && has(at, Class.Hex)) {
    const ipv4End = skipIpv4(at);
    if (ipv4End !== NO_MATCH) return isComplete(groups + 2, hasGap) ? ipv4End : NO_MATCH;
    const end = skip(at, Class.Hex);
    if (end - at > 4) return NO_MATCH;
    groups++;
    at = end;
    if (!hasGap && startsWith(at, "::")) {
      hasGap = true;
      at += 2;
    } else if (TEXT[at] === Byte.Colon && has(at + 1, Class.Hex)) at++;
    else break;
  }
  return isComplete(groups, hasGap) ? at : NO_MATCH;
}

function isComplete(groups: i32, hasGap: bool): bool {
  return hasGap ? groups < GROUPS_IN_ADDRESS : groups === GROUPS_IN_ADDRESS;
}

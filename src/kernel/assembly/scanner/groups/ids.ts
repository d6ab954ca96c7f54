// trace=4bf92f3577b34da6   "requestId":"r-81"   2e43fa7   0b6c52de-17a3-4c90-9e41-d2f08a7c3b15
// An id's colour follows from its text, so that the same one is easy to find again.

import { ID_COLORS } from "../../../abi/looks";
import { Role } from "../../../abi/roles";
import { Byte, Class } from "../../base/bytes";
import { finish, markStyle } from "../../base/marks";
import { STYLE_OF_ROLE, TEXT } from "../../base/memory";
import { endsWith, has, NO_MATCH, skip, spells } from "../../base/text";
import { addToHash } from "../../records/source";
import { search, searchRange } from "../user-word-search";

const OWNERS = ["trace", "span", "request", "req", "correlation", "session", "transaction"];
const SHORTEST_HASH = 7;
const LONGEST_HASH = 64;

export function markId(start: i32, end: i32): i32 {
  if (search.isOn) searchRange(start, end);
  markStyle(start, styleOfId(start, end));
  return finish(end);
}

export function styleOfId(start: i32, end: i32): i32 {
  const mixed = u32(addToHash(0, start, end)) * 0x9e37_79b1;
  return STYLE_OF_ROLE[Role.Id + i32((mixed >> 16) % ID_COLORS)];
}

/** Whether the key that ends there is such as `trace_id`, `X-Request-Id`, `reqId` or `trace`. */
export function namesId(keyEnd: i32): bool {
  if (keyEnd === NO_MATCH) return false;
  if (!spells(keyEnd - 2, keyEnd, "id"))
    return endsWith(keyEnd, "trace") && !has(keyEnd - 6, Class.Word) && TEXT[keyEnd] === Byte.Equals;
  const ownerEnd = keyEnd - 2 - i32(!has(keyEnd - 3, Class.Letter));
  for (let i = 0; i < OWNERS.length; i++) if (spells(ownerEnd - OWNERS[i].length, ownerEnd, OWNERS[i])) return true;
  return false;
}

/** A word of hex digits with letters among them, which opens no UUID and ends no longer name. */
export function matchHash(start: i32, end: i32): i32 {
  const length = end - start;
  if (length < SHORTEST_HASH || length > LONGEST_HASH || skip(start, Class.Hex) !== end) return NO_MATCH;
  const isPart = TEXT[end] === Byte.Minus || TEXT[start - 1] === Byte.Minus || TEXT[start - 1] === Byte.At;
  return isPart || skip(start, Class.Letter) === end ? NO_MATCH : markId(start, end);
}

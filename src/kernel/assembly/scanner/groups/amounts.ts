// 38 ms   1.5 seconds   7.8 kB   1,234,567

import { Group } from "../../../abi/groups";
import { Role } from "../../../abi/roles";
import { Byte, Class } from "../../base/bytes";
import { markPair, markToken } from "../../base/marks";
import { TEXT } from "../../base/memory";
import { continuesWith, has, isDigit, NO_MATCH, skip, skipDigits } from "../../base/text";
import { WORD_TABLE_SIZE, WordTable } from "../../base/word-table";
import { isOn } from "../scan-state";

const UNITS = changetype<WordTable>(memory.data(WORD_TABLE_SIZE, 8));
const BEFORE_AMOUNT = byteSet(/[\0\r\n \t(="[~<>]/);

UNITS.addAll("ns us ms s sec secs second seconds millis milliseconds min minutes hours", Role.DurationValue);
UNITS.addAll("kb mb gb tb kib mib gib tib bytes", Role.Number);

export function matchSpacedAmount(start: i32, digitsEnd: i32): i32 {
  if (!BEFORE_AMOUNT[TEXT[start - 1]]) return NO_MATCH;
  let end = digitsEnd;
  while (digitsEnd - start <= 3 && TEXT[end] === Byte.Comma && skipDigits(end + 1) === end + 4) end += 4;
  const isGrouped = end > digitsEnd && !has(end, Class.Word) && !continuesWith(end, Byte.Comma);
  if (end > digitsEnd && !isGrouped) return NO_MATCH;
  if (TEXT[end] === Byte.Dot && isDigit(end + 1)) end = skipDigits(end + 1);
  const unitEnd = TEXT[end] === Byte.Space && has(end + 1, Class.Letter) ? skip(end + 1, Class.Word) : NO_MATCH;
  const role: Role = unitEnd === NO_MATCH || TEXT[unitEnd] === Byte.Equals ? Role.Plain : UNITS.get(end + 1, unitEnd);
  if (role === Role.DurationValue && isOn(Group.Durations))
    return markPair(start, role, end + 1, Role.DurationUnit, unitEnd);
  if (!isOn(Group.Numbers)) return NO_MATCH;
  if (role === Role.Number) return markToken(start, unitEnd, role);
  return isGrouped ? markToken(start, end, Role.Number) : NO_MATCH;
}

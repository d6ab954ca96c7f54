// 0b6c52de-17a3-4c90-9e41-d2f08a7c3b15

import { Group } from "../../../abi/groups";
import { Role } from "../../../abi/roles";
import { Byte, Class } from "../../base/bytes";
import { finish, markHex, markStyle } from "../../base/marks";
import { TEXT } from "../../base/memory";
import { bitsOfDigits, bitsOfHexLetters } from "../../base/simd";
import { has, NO_MATCH } from "../../base/text";
import { isOn, scan } from "../scan-state";
import { styleOfId } from "./ids";

const LENGTH = 36;
/** A bit for each hex digit of `0b6c52de-17a3-4c`, and of `7a3-4c90-9e41-d2` and `e41-d2f08a7c3b15`, which overlap. */
const HEX_PLACES = [0b1101_1110_1111_1111, 0b1101_1110_1111_0111, 0b1111_1111_1111_0111];
const STEP = 10;

export function matchUuid(start: i32): i32 {
  for (let hyphen = 8; hyphen <= 23; hyphen += 5) if (TEXT[start + hyphen] !== Byte.Minus) return NO_MATCH;
  for (let i = 0; i < HEX_PLACES.length; i++) {
    if ((bitsOfDigits(start + i * STEP) | bitsOfHexLetters(start + i * STEP)) !== HEX_PLACES[i]) return NO_MATCH;
  }
  if (has(start + LENGTH, Class.Word)) return NO_MATCH;
  if (!isOn(Group.Ids) || scan.keptGroups & Group.Uuids) return markHex(start, start + LENGTH, Role.UuidNumber);
  markStyle(start, styleOfId(start, start + LENGTH));
  return finish(start + LENGTH);
}

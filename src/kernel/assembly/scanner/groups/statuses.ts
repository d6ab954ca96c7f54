// "GET / HTTP/1.1" 502   status=404   "status_code": 200   status: 301
import { Role } from "../../../abi/roles";
import { Byte, Class } from "../../base/bytes";
import { markToken } from "../../base/marks";
import { TEXT } from "../../base/memory";
import { continuesWith, has, NO_MATCH } from "../../base/text";
import { followsRequestLine } from "../../records/access";
import { Key } from "../../vocabulary/keys";

const ROLE_BY_HUNDREDS = [
  Role.Plain,
  Role.StatusRedirect,
  Role.StatusSuccess,
  Role.StatusRedirect,
  Role.StatusClientError,
  Role.StatusServerError,
];

/** `start` is at three digits, which are the value of `key`. */
export function matchStatus(start: i32, key: Key): i32 {
  const hundreds = TEXT[start] - Byte.Zero;
  const end = start + 3;
  if (hundreds < 1 || hundreds > 5 || has(end, Class.Word) || continuesWith(end, Byte.Dot)) return NO_MATCH;
  if (key !== Key.Status && !followsRequestLine(start)) return NO_MATCH;
  return markToken(start, end, roleOfStatus(start));
}

export function roleOfStatus(start: i32): Role {
  return ROLE_BY_HUNDREDS[TEXT[start] - Byte.Zero];
}

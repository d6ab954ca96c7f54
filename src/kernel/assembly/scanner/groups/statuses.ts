// "GET / HTTP/1.1" 502   status=404   "status_code": 200   status: 301

import { Role } from "../../abi/roles";
import { Byte, Class } from "../bytes";
import { markToken } from "../marks";
import { TEXT } from "../memory";
import { Key } from "../records/keys";
import { continuesWith, endsWith, has, isDigit, NO_MATCH } from "../text";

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
  return markToken(start, end, ROLE_BY_HUNDREDS[hundreds]);
}

export function followsRequestLine(start: i32): bool {
  if (!endsWith(start, '" ')) return false;
  const versionEnd = TEXT[start - 3] === Byte.Backslash ? start - 3 : start - 2;
  const major = TEXT[versionEnd - 2] === Byte.Dot ? versionEnd - 3 : versionEnd - 1;
  return isDigit(versionEnd - 1) && isDigit(major) && endsWith(major, "HTTP/");
}

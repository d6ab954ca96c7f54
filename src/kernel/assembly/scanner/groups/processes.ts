// sshd[812]   postfix/smtpd[9]   (udev-worker)[77]   sshd(pam_unix)[20884]   but not an index: x[0]=3.5   args[2]   rows[12].id

import { Role } from "../../../abi/roles";
import { Byte, Class } from "../../base/bytes";
import { finish, mark, markSeparator, reclaim } from "../../base/marks";
import { TEXT } from "../../base/memory";
import { continuesWith, has, NO_MATCH, skip, skipDigits, skipSetBack } from "../../base/text";

const NAME_BYTES = byteSet(/[\w./\x80-\xff-]/);

export function matchProcess(bracket: i32): i32 {
  const idEnd = skipDigits(bracket + 1);
  if (idEnd === bracket + 1 || TEXT[idEnd] !== Byte.CloseBracket) return NO_MATCH;
  if (isIndex(bracket, idEnd + 1)) return NO_MATCH;
  let start = bracket;
  if (TEXT[bracket - 1] === Byte.CloseParen) {
    start = skipSetBack(bracket - 1, NAME_BYTES) - 1;
    if (TEXT[start] !== Byte.OpenParen) return NO_MATCH;
  }
  start = skipSetBack(start, NAME_BYTES);
  if (!hasLetter(start, bracket) || !reclaim(start)) return NO_MATCH;
  mark(start, Role.ProcessName);
  markSeparator(bracket, Role.ProcessBracket, Role.ProcessId);
  mark(idEnd, Role.ProcessBracket);
  return finish(idEnd + 1);
}

function isIndex(bracket: i32, end: i32): bool {
  if (TEXT[end] === Byte.Colon || (has(end, Class.Break) && TEXT[bracket + 1] !== Byte.Zero)) return false;
  const isShort = end - bracket === 3 || !NAME_BYTES[TEXT[bracket - 2]];
  return (
    isShort ||
    TEXT[skip(end, Class.Blank)] === Byte.Equals ||
    TEXT[end] === Byte.OpenBracket ||
    continuesWith(end, Byte.Dot)
  );
}

function hasLetter(start: i32, end: i32): bool {
  for (let at = start; at < end; at++) if (has(at, Class.Letter)) return true;
  return false;
}

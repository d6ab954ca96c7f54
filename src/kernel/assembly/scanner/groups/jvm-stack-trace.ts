// Caused by: java.io.IOException: …
//     at java.base/java.io.File.open(File.java:216)
//     ... 12 more

import { Role } from "../../../abi/roles";
import { Byte, Class } from "../../base/bytes";
import { finish, mark, markSeparator, markToken, reclaim } from "../../base/marks";
import { TEXT } from "../../base/memory";
import { endsWith, has, isDigit, NO_MATCH, skip, skipDigits, skipSet, skipSetBack, startsWith } from "../../base/text";

const CAUSES = ["Caused by:", "Suppressed:"];
const UNKNOWN_SOURCES = ["Unknown Source", "Native Method", "<generated>"];
const CLASS_BYTES = byteSet(/[\w$]/);
const QUALIFIED_BYTES = byteSet(/[\w$.]/);
const METHOD_BYTES = byteSet(/[\w$.<>/@-]/);
const FILE_BYTES = byteSet(/[\w$.-]/);
const SOURCE_BYTES = byteSet(/[^\0\r\n()]/);

export function matchTraceLine(lineStart: i32): i32 {
  const start = skip(lineStart, Class.Blank);
  for (let i = 0; i < CAUSES.length; i++)
    if (startsWith(start, CAUSES[i])) return markToken(start, start + CAUSES[i].length, Role.JvmCausedBy);
  if (start === lineStart) return NO_MATCH;
  if (startsWith(start, "at ")) return matchFrame(start);
  return startsWith(start, "... ") ? matchOmittedFrames(start) : NO_MATCH;
}

/** `com.example.CartException:`, read backwards from its colon. */
export function matchException(colon: i32): i32 {
  if (!endsWith(colon, "Exception") && !endsWith(colon, "Error")) return NO_MATCH;
  const name = skipSetBack(colon, CLASS_BYTES);
  const start = skipSetBack(name, QUALIFIED_BYTES);
  if (start === name) return NO_MATCH;
  for (let at = start; at < name; at = skipSet(at, CLASS_BYTES) + 1) {
    if (!has(at, Class.Letter) || has(at, Class.Upper)) return NO_MATCH;
  }
  if (!reclaim(start)) return NO_MATCH;
  mark(start, Role.JvmPackage);
  mark(name, Role.JvmException);
  return markToken(colon, colon + 1, Role.JvmFrame);
}

function matchFrame(start: i32): i32 {
  const open = skipSet(start + 3, METHOD_BYTES);
  if (TEXT[open] !== Byte.OpenParen || !hasInnerDot(start + 3, open)) return NO_MATCH;
  const close = skipSet(open + 1, SOURCE_BYTES);
  if (TEXT[close] !== Byte.CloseParen) return NO_MATCH;
  mark(start, Role.JvmFrame);
  let at = markSource(open + 1);
  // What is in the parentheses is left to the other groups if it names no source.
  if (at === NO_MATCH) return finish(open + 1);
  for (; TEXT[at] === Byte.Colon && isDigit(at + 1); at = skipDigits(at + 1)) {
    markSeparator(at, Role.JvmFrame, Role.JvmLineNumber);
  }
  return at === close ? markToken(close, close + 1, Role.JvmFrame) : finish(at);
}

function markSource(start: i32): i32 {
  for (let i = 0; i < UNKNOWN_SOURCES.length; i++) {
    const unknown = UNKNOWN_SOURCES[i];
    if (!startsWith(start, unknown)) continue;
    mark(start, Role.JvmUnknownSource);
    return start + unknown.length;
  }
  const end = skipSet(start, FILE_BYTES);
  if (!hasInnerDot(start, end)) return NO_MATCH;
  mark(start, Role.JvmFile);
  return end;
}

function hasInnerDot(start: i32, end: i32): bool {
  for (let at = start + 1; at < end - 1; at++) if (TEXT[at] === Byte.Dot) return true;
  return false;
}

function matchOmittedFrames(start: i32): i32 {
  const countEnd = skipDigits(start + 4);
  if (countEnd === start + 4 || !startsWith(countEnd, " more") || has(countEnd + 5, Class.Word)) return NO_MATCH;
  mark(start, Role.JvmFrame);
  mark(start + 4, Role.JvmLineNumber);
  return markToken(countEnd, countEnd + 5, Role.JvmFrame);
}

// Tokens that no group knows, and whose digits are neither numbers nor durations. They stay plain throughout:
//   2001:db8::95d7   aa:7d:01   0000:00:1e.0        groups of hex digits
//   1-58337364-23a8c   5.15.0-84-generic            a number that opens a longer name
//   SHA256:x1Vq0c9ZkTr2Lm+12/Ab                     base64
//   Event@7317849d   \u001b[1;31m                   an object's hash; a colour that is written out

import { Byte, Class } from "../../base/bytes";
import { TEXT } from "../../base/memory";
import {
  continuesWith,
  endsWith,
  followsWord,
  has,
  isDigit,
  NO_MATCH,
  skip,
  skipBack,
  skipDigits,
  skipSet,
  skipSetBack,
  startsWith,
} from "../../base/text";
import { scan } from "../scan-state";

const JOINERS = byteSet(/[-:+/@[;]/);
const BASE64_BYTES = byteSet(/[a-zA-Z\d+/]/);
const DECIMAL_BYTES = byteSet(/[\d.]/);
const UNIT_BYTES = byteSet(/[a-zA-Z]/);
const SGR_BYTES = byteSet(/[\d;]/);
const WRITTEN_ESCAPES = ["\\u001b", "\\u001B", "\\x1b", "\\x1B", "\\033", "#033", "\\e", "^[", "ESC"];
const LONGEST_UNIT = 3;
const LONGEST_SGR = 24;
const SHORTEST_HASH = 5;
const SHORTEST_RANDOM_WORD = 12;

/** Whether the word that opens with digits at `start` is part of such a token. */
export function isInCode(start: i32, wordEnd: i32): bool {
  if (start < scan.codeEnd) return true;
  const before = TEXT[start - 1];
  if (before === Byte.Dot) return false;
  const end = TEXT[wordEnd] === Byte.Dot ? skipSet(wordEnd, DECIMAL_BYTES) : wordEnd;
  const after = TEXT[end];
  if (!JOINERS[before] && !JOINERS[after]) return false;
  if (after === Byte.OpenBracket && isInWrittenColor(end + 1)) return true;
  if (before === Byte.At && followsWord(start - 1) && wordEnd - start >= SHORTEST_HASH) return true;
  if ((before === Byte.OpenBracket || before === Byte.Semicolon) && isInWrittenColor(start)) return true;
  if (mayHaveThirdGroup(start, end)) checkHexGroups(start);
  if (after === Byte.Minus && start >= scan.hyphensEnd) checkHyphens(end);
  if ((isBase64Sign(before) || isBase64Sign(after)) && start >= scan.base64End) checkBase64(start);
  return start < scan.codeEnd;
}

/** In a string, the word after `\t` or `\u001b[31m` is a word of its own. */
export function skipWrittenEscape(backslash: i32): i32 {
  if (!scan.isNested) return NO_MATCH;
  if (TEXT[backslash + 1] === Byte.Backslash || startsWith(backslash, "\\t") || startsWith(backslash, "\\n"))
    return backslash + 2;
  const end = startsWith(backslash, "\\u001b[") ? skipSet(backslash + 7, SGR_BYTES) : NO_MATCH;
  return TEXT[end] === Byte.LowerM ? end + 1 : NO_MATCH;
}

function mayHaveThirdGroup(start: i32, end: i32): bool {
  if (TEXT[end] === Byte.Colon && has(end + 1, Class.Hex)) return true;
  if (TEXT[start - 1] !== Byte.Colon) return startsWith(end, "::");
  return TEXT[skipBack(start - 1, Class.Hex) - 1] === Byte.Colon || startsWith(end, "::");
}

function isInWrittenColor(start: i32): bool {
  let bracket = start - 1;
  while (SGR_BYTES[TEXT[bracket]] && start - bracket < LONGEST_SGR) bracket--;
  if (TEXT[bracket] !== Byte.OpenBracket || has(bracket - 1, Class.Blank | Class.Break)) return false;
  for (let i = 0; i < WRITTEN_ESCAPES.length; i++) if (endsWith(bracket, WRITTEN_ESCAPES[i])) return true;
  return false;
}

/** Three groups that are all decimal may be a clock or a place in a file, and `db:5432` has a port. */
function checkHexGroups(start: i32): void {
  if (skip(start, Class.Hex) !== skip(start, Class.Word)) return;
  let first = start;
  while (TEXT[first - 1] === Byte.Colon) {
    const previous = skipBack(first - 1, Class.Hex);
    if (followsWord(previous) || (TEXT[previous - 1] === Byte.Dot && followsWord(previous - 1))) break;
    if (previous === first - 1 && TEXT[previous - 1] !== Byte.Colon && TEXT[first] !== Byte.Colon) break;
    first = previous;
  }
  let groups = 0;
  let hasGap = false;
  let isDecimal = TEXT[first] !== Byte.Zero || skipDigits(first) !== first + 4;
  let end = first;
  for (let at = first; ; at = end + 1) {
    const groupEnd = skip(at, Class.Hex);
    if (has(groupEnd, Class.Word)) break;
    end = groupEnd;
    if (end > at) groups++;
    if (skipDigits(at) < end) isDecimal = false;
    if (TEXT[end] !== Byte.Colon) break;
    if (TEXT[end + 1] === Byte.Colon) hasGap = true;
  }
  const isCode =
    groups >= 5 || (groups >= 3 && !isDecimal) || (hasGap && (!isDecimal || groups > 2 || !isDigit(first)));
  if (isCode) scan.codeEnd = TEXT[end] === Byte.Slash || TEXT[end] === Byte.Dot ? skipDigits(end + 1) : end;
}

/** `10-20ms` is a range and `64-bit` has a number, but a third part or a mixed one makes a name. */
function checkHyphens(at: i32): void {
  let parts = 1;
  let hasWord = false;
  let hasMixedPart = false;
  for (; continuesWith(at, Byte.Minus); parts++) {
    const part = at + 1;
    at = skip(part, Class.Word);
    while (continuesWith(at, Byte.Dot)) at = skip(at + 1, Class.Word);
    const unit = skipSet(part, DECIMAL_BYTES);
    const isLettersToEnd = skipSet(unit, UNIT_BYTES) >= at;
    if (unit === part && isLettersToEnd) hasWord = true;
    else if (!isLettersToEnd || at - unit > LONGEST_UNIT) hasMixedPart = true;
  }
  scan.hyphensEnd = at;
  if (hasMixedPart || (hasWord && parts > 2)) scan.codeEnd = at;
}

/** A long word of digits and both cases is random. */
function checkBase64(start: i32): void {
  const end = skipSet(start, BASE64_BYTES);
  scan.base64End = end;
  for (let word = skipSetBack(start, BASE64_BYTES); word < end; ) {
    const wordEnd = skip(word, Class.Letter | Class.Digit);
    if (wordEnd - word >= SHORTEST_RANDOM_WORD && isRandom(word, wordEnd)) scan.codeEnd = end;
    word = wordEnd + 1;
  }
}

function isRandom(start: i32, end: i32): bool {
  let digits = 0;
  let capitals = 0;
  for (let at = start; at < end; at++) {
    digits += i32(isDigit(at));
    capitals += i32(has(at, Class.Upper));
  }
  return 4 * (digits + capitals) > end - start && capitals > 0 && digits + capitals < end - start;
}

function isBase64Sign(byte: i32): bool {
  return byte === Byte.Plus || byte === Byte.Slash;
}

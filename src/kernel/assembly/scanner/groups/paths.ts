// /var/log/x.log   /health   ./a/b   ../a   ~/données   C:\Program Files\a.dll   \\host\share
// A path opens a word: and/or, TCP/IP and Java's /192.0.2.7:80 are none.

import { Role } from "../../../abi/roles";
import { Byte, Class } from "../../base/bytes";
import { finish, mark, markSeparator, reclaim } from "../../base/marks";
import { TEXT } from "../../base/memory";
import { bitsOfByte, WIDTH } from "../../base/simd";
import { followsWord, has, isDigit, NO_MATCH, skip, skipCharacter, skipSet, startsWith } from "../../base/text";

const NAME_BYTES = byteSet(/[\w.~+@%$*\x80-\xbf\xc3-\xe1\xe3-\xff-]/);
const BEFORE_PATH = byteSet(/[\0\r\n \t="'`([{,;:>|]/);
const MAX_WORDS_IN_FOLDER = 4;

export function matchUnixPath(slash: i32): i32 {
  let start = slash;
  if (TEXT[slash - 1] === Byte.Tilde) start--;
  else while (start > slash - 2 && TEXT[start - 1] === Byte.Dot) start--;
  if (!opensPath(start) || !NAME_BYTES[TEXT[slash + 1]] || startsWith(slash, "/*")) return NO_MATCH;
  const firstEnd = skipSet(slash + 1, NAME_BYTES);
  const isSingleNumber = start === slash && isDigit(slash + 1) && TEXT[firstEnd] !== Byte.Slash;
  if (isSingleNumber) return NO_MATCH;
  let end = firstEnd;
  while (TEXT[end] === Byte.Slash) end = skipSet(end + 1, NAME_BYTES);
  end = trimSentenceEnd(end);
  return end > slash + 1 ? markPath(start, end, Byte.Slash) : NO_MATCH;
}

export function matchWindowsPath(backslash: i32): i32 {
  const hasDrive =
    TEXT[backslash - 1] === Byte.Colon && has(backslash - 2, Class.Letter) && !followsWord(backslash - 2);
  if (!hasDrive && !opensShare(backslash)) return NO_MATCH;
  let end = backslash;
  // A backslash before a quote escapes it.
  while (TEXT[end] === Byte.Backslash && TEXT[end + 1] !== Byte.DoubleQuote) end = skipWindowsName(end + 1);
  return end > backslash
    ? markPath(hasDrive ? backslash - 2 : backslash, trimSentenceEnd(end), Byte.Backslash)
    : NO_MATCH;
}

function opensPath(start: i32): bool {
  return BEFORE_PATH[TEXT[start - 1]] === 1 || followsSymbol(start);
}

/** After a typographic quote, an arrow or the like. */
function followsSymbol(start: i32): bool {
  const lead = TEXT[start - 2] === Byte.LatinSignLead ? start - 2 : TEXT[start - 3] === Byte.SymbolLead ? start - 3 : 0;
  return lead !== 0 && skipCharacter(lead) === start;
}

/** `\\host\share`, also with each backslash doubled, as in JSON. */
function opensShare(start: i32): bool {
  if (!opensPath(start) || !startsWith(start, "\\\\")) return false;
  const host = startsWith(start + 2, "\\\\") ? start + 4 : start + 2;
  return has(host, Class.Word) && TEXT[skipSet(host, NAME_BYTES)] === Byte.Backslash;
}

/** A folder's name may go on with capitalised words, `Program Files (x86)`, if a backslash then follows. */
function skipWindowsName(start: i32): i32 {
  const firstEnd = skipSet(start, NAME_BYTES);
  let end = firstEnd;
  for (let words = 1; words < MAX_WORDS_IN_FOLDER && end > start && TEXT[end] === Byte.Space; words++) {
    const inParens = TEXT[end + 1] === Byte.OpenParen ? skip(end + 2, Class.Word) : NO_MATCH;
    if (TEXT[inParens] === Byte.CloseParen) end = inParens + 1;
    else if (has(end + 1, Class.Upper)) end = skipSet(end + 1, NAME_BYTES);
    else break;
    if (TEXT[end] === Byte.Backslash) return end;
  }
  return firstEnd;
}

function trimSentenceEnd(end: i32): i32 {
  const isParent = startsWith(end - 3, "/..");
  while (!isParent && TEXT[end - 1] === Byte.Dot) end--;
  return end;
}

function markPath(start: i32, end: i32, separator: i32): i32 {
  if (!reclaim(start)) return end;
  mark(start, Role.PathSegment);
  for (let at = start; at < end; at += WIDTH) {
    const inPath = (1 << min(end - at, WIDTH)) - 1;
    for (let bits = bitsOfByte(at, separator) & inPath; bits !== 0; bits &= bits - 1)
      markSeparator(at + ctz(bits), Role.PathSeparator, Role.PathSegment);
  }
  return finish(end);
}

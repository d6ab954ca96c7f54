// Cuts a message into words, and tells those that are surely variables:
//   12  -3.5ms  0x1f  10.0.0.1:80  blk_4711  deadbeef  aa:bb:cc   /a/path  C:\a  a/b/c  http://a?b=c  ann@a.org
// `ssh2` and `a.b.org` may be either, which only the other messages can show.

import { MessageField, MessageLimit } from "../../abi/words";
import { Byte, Class } from "../base/bytes";
import { FOUND, TEXT } from "../base/memory";
import { bitsOfHexLetters, bitsOfLetters, findBefore } from "../base/simd";
import { has, isDigit, NO_MATCH, skip, skipDigits, skipSet, startsWith } from "../base/text";
import { STATUS_LENGTH } from "../records/request";
import { isId } from "../records/route";

enum Kind {
  Digit = 1,
  NotHex = 2,
  Slash = 4,
  Dot = 8,
  At = 16,
  /** It opens a word; it goes on with one; it does not end one. */
  Opens = 32,
  Inside = 64,
  Trails = 128,
}

const KINDS = byteTable(
  /\d/,
  /[^\da-fA-F-]/,
  /[/\\]/,
  /\./,
  /@/,
  /[\w/\\\xc3-\xff]/,
  /[\w./\\@~$+%#\x80-\xbf\xc3-\xdf-]/,
  /[.#+-]/,
);
const ADDRESS_BYTES = byteSet(/[^\0-\x20"'<>()[\]{},;|\xe0-\xff]/);
/** Chinese and Japanese put no space round a number, so a run of wide characters is a word by itself. */
const WIDE_BYTES = byteSet(/[\x80-\xbf\xe0-\xff]/);
const MIN_DIGITS = 3;
const SHORTEST_HEX = 8;
const PRIME = 0x01000193;
const MIXER = (i64(0x2545f491) << 32) | 0x4f6cdd1d;

/** Fills `FOUND` as ../../abi/words.ts says, and returns the number of words. */
export function cutWords(at: i32, end: i32): i32 {
  while (end > at && has(end - 1, Class.Blank)) end--;
  at = min(skip(at, Class.Blank), end);
  FOUND[MessageField.Start] = at;
  FOUND[MessageField.End] = end;
  const limit = min(end, at + MessageLimit.Bytes);
  const routeEnd = findRouteEnd(at, limit);
  let frame = 1;
  let count = 0;
  while (at < end) {
    for (; at < limit && !(at < routeEnd ? opensSegment(at) : opensWord(at)); at++) frame = (frame ^ TEXT[at]) * PRIME;
    if (at === end) break;
    frame = (frame ^ 0x100) * PRIME;
    const word = count++;
    if (at >= limit || count === MessageLimit.Words) {
      setWord(word, 0, at, end);
      break;
    }
    if (at < routeEnd) at = readSegment(word, at, routeEnd);
    else
      at =
        readPlain(word, at) ||
        (TEXT[at] >= Byte.FirstThreeByteLead ? readWide(word, at, end) : readWord(word, at, end));
    if (at > limit) FOUND[word + MessageField.Hashes] = 0;
  }
  FOUND[MessageField.Frame] = frame;
  return count;
}

/** Past the `502 GET /pay/7` that opens a request's headline, or `NO_MATCH`. */
function findRouteEnd(start: i32, limit: i32): i32 {
  if (skipDigits(start) !== start + STATUS_LENGTH || TEXT[start + STATUS_LENGTH] !== Byte.Space) return NO_MATCH;
  const methodEnd = skip(start + STATUS_LENGTH + 1, Class.Upper);
  if (!has(methodEnd - 1, Class.Upper) || !startsWith(methodEnd, " /") || methodEnd >= limit) return NO_MATCH;
  const end = findBefore(methodEnd + 1, limit, Byte.Space);
  return end - i32(TEXT[end - 1] === Byte.Colon);
}

function opensSegment(at: i32): bool {
  return TEXT[at] !== Byte.Slash && TEXT[at] !== Byte.Space;
}

/** The status and the method are one word, which src/patterns/tokens.ts knows a request by. */
function readSegment(word: i32, start: i32, routeEnd: i32): i32 {
  const end = findBefore(start, routeEnd, Byte.Slash) - i32(word === 0);
  let hash = 0;
  for (let at = start; at < end; at++) hash = (hash ^ TEXT[at]) * PRIME;
  return setWord(word, word > 0 && isId(start, end) ? 0 : hash | 1, start, end);
}

/** A sign is part of its number. */
function opensWord(at: i32): bool {
  return (kindOf(at) & Kind.Opens) !== 0 || (TEXT[at] === Byte.Minus && isDigit(at + 1));
}

/** Most words are a few letters, which take no loop. They get another hash than `readWord` gives, but always the same. */
function readPlain(word: i32, start: i32): i32 {
  if (!ASC_FEATURE_SIMD) return NO_MATCH;
  const length = ctz(~bitsOfLetters(start));
  const hexLength = ctz(~bitsOfHexLetters(start));
  const end = start + length;
  if (length === hexLength || kindOf(end) & Kind.Inside || TEXT[end] === Byte.Colon) return NO_MATCH;
  const places = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const letters = v128.and(v128.load(start), i8x16.lt_s(places, i8x16.splat(i8(length))));
  const first = i64x2.extract_lane(letters, 0) * MIXER;
  const mixed = (rotl(first, 32) ^ i64x2.extract_lane(letters, 1)) * MIXER;
  return setWord(word, i32(mixed >> 32) | 1, start, end);
}

function readWide(word: i32, start: i32, end: i32): i32 {
  let hash = 0;
  let at = start;
  for (; at < end && WIDE_BYTES[TEXT[at]]; at++) hash = (hash ^ TEXT[at]) * PRIME;
  return setWord(word, hash | 1, start, at);
}

function readWord(word: i32, start: i32, end: i32): i32 {
  let kinds = 0;
  let digits = 0;
  let hash = 0;
  let at = start;
  for (let kind = kindOf(at); kind & Kind.Inside; kind = kindOf(++at)) {
    // The dots that lead to a value: `enabled......1`.
    if (kind & Kind.Dot && TEXT[at + 1] === Byte.Dot && !(kinds & Kind.Slash)) break;
    kinds |= kind;
    digits += kind & Kind.Digit;
    hash = (hash ^ TEXT[at]) * PRIME;
  }
  at = min(at, end);
  const hasColon = TEXT[at] === Byte.Colon;
  if (hasColon && (startsWith(at, "://") || (at === start + 1 && TEXT[at + 1] === Byte.Backslash)))
    return setWord(word, 0, start, trim(start, min(skipSet(at, ADDRESS_BYTES), end)));
  const isHex = !(kinds & Kind.NotHex);
  const isPath = kinds & Kind.Slash ? readsAsPath(start, at, kinds) : false;
  const isVariable =
    isDigit(start) ||
    TEXT[start] === Byte.Minus ||
    digits >= MIN_DIGITS ||
    isPath ||
    (kinds & (Kind.At | Kind.Dot)) === (Kind.At | Kind.Dot) ||
    (isHex && (at - start >= SHORTEST_HEX || (hasColon && at - start === 2 && skipHexGroup(at) > at)));
  // The hash has the word's last dots in it, which is no harm: the frame has them too.
  if (!isVariable) return setWord(word, hash | 1, start, trim(start, at));
  if (isPath && TEXT[at] === Byte.Question) at = skipSet(at, ADDRESS_BYTES);
  while (skipHexGroup(at) > at) at = skipHexGroup(at);
  return setWord(word, 0, start, trim(start, min(at, end)));
}

/** `and/or` and `I/O` are not. */
function readsAsPath(start: i32, end: i32, kinds: i32): bool {
  if (kindOf(start) & Kind.Slash) return end > start + 1;
  let slashes = 0;
  for (let at = start; at < end; at++) slashes += i32((kindOf(at) & Kind.Slash) !== 0);
  return slashes > 1 || (kinds & (Kind.Dot | Kind.Digit)) === Kind.Dot;
}

/** Past the `:80` of an address, the `:59.1` of a time or the `:fe` of a MAC. */
function skipHexGroup(colon: i32): i32 {
  if (TEXT[colon] !== Byte.Colon) return colon;
  const start = colon + 1 + i32(TEXT[colon + 1] === Byte.Colon);
  let at = skip(start, Class.Hex);
  if (!isDigit(start)) return at > start && at - start <= 4 && !has(at, Class.Word) ? at : colon;
  while (kindOf(at) & Kind.Inside) at++;
  return at;
}

function trim(start: i32, end: i32): i32 {
  while (end > start + 1 && (kindOf(end - 1) & Kind.Trails || TEXT[end - 1] === Byte.Colon)) end--;
  return end;
}

function setWord(word: i32, hash: i32, start: i32, end: i32): i32 {
  FOUND[word + MessageField.Hashes] = hash;
  FOUND[word + MessageField.WordStarts] = start;
  FOUND[word + MessageField.WordEnds] = end;
  return end;
}

function kindOf(at: i32): i32 {
  return load<u8>(TEXT[at], KINDS);
}

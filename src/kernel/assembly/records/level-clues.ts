// What a line says of its level past its header, which counts if the header states none: a level field, an HTTP
// status, or a level's word in upper case or in brackets. Nothing in a string, a URL or another field's value counts.

import { Evidence } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { lookUpNibbles, WIDTH, within } from "../base/simd";
import { opensJsonObject } from "../base/strings";
import { followsWord, has, isUpperCase, skip } from "../base/text";
import { LEVEL_WORDS, WordFlag } from "../vocabulary/level-words";
import { readQuoted, readRequest, skipAddress } from "./access";
import { readPair } from "./field-values";
import { readJsonInText } from "./json";
import { readSeverityCode } from "./level-codes";
import { isBracketed, isDiagnostic, isLevelValue, isPartOfName } from "./level-position";
import { line, offerLevel } from "./line";

const SIGNS = nibbleTable(/["%/]/, /[:<=]/, /[[{]/);

export function readLevelClues(at: i32, end: i32): void {
  for (at = nextClue(at, end); at < end && line.evidence < Evidence.Guess; at = nextClue(at, end)) {
    const byte = TEXT[at];
    if (byte === Byte.DoubleQuote) at = readQuoted(at);
    else if (byte === Byte.Equals) at = readPair(at, true);
    else if (byte === Byte.Slash) at = skipAddress(at);
    else if (opensJsonObject(at)) {
      readJsonInText(at, end);
      return;
    } else if (has(at, Class.Upper)) at = readCapitals(at);
    else {
      if (byte === Byte.Percent) readSeverityCode(at);
      else readPlacedWord(skip(at + 1, Class.Blank));
      at++;
    }
  }
}

function readCapitals(start: i32): i32 {
  const end = skip(start, Class.Word);
  if (end - start < 3 || followsWord(start) || !isUpperCase(start, end)) return end;
  const entry = LEVEL_WORDS.get(start, end);
  if (entry === 0) readRequest(start, end);
  else if (!(entry & WordFlag.Ordinary) && !isPartOfName(start, end))
    offerLevel(entry & WordFlag.LevelMask, Evidence.Word, start);
  return end;
}

/** After a bracket or a colon. */
function readPlacedWord(start: i32): void {
  if (!has(start, Class.Letter)) return;
  const end = skip(start, Class.Word);
  const entry = LEVEL_WORDS.get(start, end);
  if (entry === 0 || entry & WordFlag.BracketsOnly) return;
  if (isLevelValue(start)) offerLevel(entry & WordFlag.LevelMask, Evidence.Guess, start);
  else if (!(entry & WordFlag.Ordinary) && (isBracketed(start, end) || isDiagnostic(start, end)))
    offerLevel(entry & WordFlag.LevelMask, Evidence.Word, start);
}

function nextClue(at: i32, end: i32): i32 {
  if (!ASC_FEATURE_SIMD) {
    while (at < end && !isClue(at)) at++;
    return at;
  }
  const nibbles = i8x16.splat(0x0f);
  for (; at < end; at += WIDTH) {
    const bytes = v128.load(at);
    const kinds = lookUpNibbles(bytes, v128.load(SIGNS), v128.load(SIGNS, WIDTH), nibbles);
    const opensCapitals = v128.and(
      within(bytes, Byte.UpperA, Byte.UpperZ),
      within(v128.load(at, 1), Byte.UpperA, Byte.UpperZ),
    );
    const bits = i8x16.bitmask(v128.or(i8x16.gt_s(kinds, i8x16.splat(0)), opensCapitals));
    if (bits !== 0) return at + ctz(bits);
  }
  return end;
}

function isClue(at: i32): bool {
  const kinds = load<u8>(SIGNS + (TEXT[at] & 0x0f)) & load<u8>(SIGNS + WIDTH + (TEXT[at] >> 4));
  return kinds !== 0 || has(at, Class.Upper);
}

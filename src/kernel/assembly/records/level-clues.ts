// What a line says of its level past its header, which counts if the header states none: a level field, an HTTP
// status, or a level's word in upper case or in brackets. Nothing in a string, a URL or another field's value counts.

import { Evidence } from "../../abi/lines";
import { Byte, Class } from "../bytes";
import { TEXT } from "../memory";
import { followsWord, has, isUpperCase, skip } from "../text";
import { equals, WIDTH, within } from "../vectors";
import { readQuoted, readRequest, skipAddress } from "./access";
import { readPair } from "./fields";
import { opensRecord, readJson } from "./json";
import { LEVEL_WORDS, WordFlag } from "./level-words";
import { line, offerLevel } from "./line";
import { isBracketed, isDiagnostic, isLevelValue, isPartOfName } from "./places";
import { readSeverityCode } from "./signs";

const CLUES = byteSet(/["%/:<=[{A-Z]/);

export function readMessage(at: i32, end: i32): void {
  for (at = nextClue(at, end); at < end && line.evidence < Evidence.Guess; at = nextClue(at, end)) {
    const byte = TEXT[at];
    if (byte === Byte.DoubleQuote) at = readQuoted(at);
    else if (byte === Byte.Equals) at = readPair(at);
    else if (byte === Byte.Slash) at = skipAddress(at);
    else if (opensRecord(at)) {
      readJson(at, end, false);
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
    while (at < end && !CLUES[TEXT[at]]) at++;
    return at;
  }
  // At the place of its low half, each clue that is punctuation, but `{`.
  const signs = i8x16(0x01, 0, 0x22, 0, 0, 0x25, 0, 0, 0, 0, 0x3a, 0x5b, 0x3c, 0x3d, 0, 0x2f);
  for (; at < end; at += WIDTH) {
    const bytes = v128.load(at);
    const isSign = i8x16.eq(bytes, i8x16.swizzle(signs, v128.and(bytes, i8x16.splat(0x0f))));
    const opensCapitals = v128.and(
      within(bytes, Byte.UpperA, Byte.UpperZ),
      within(v128.load(at, 1), Byte.UpperA, Byte.UpperZ),
    );
    const bits = i8x16.bitmask(v128.or(v128.or(isSign, equals(bytes, Byte.OpenBrace)), opensCapitals));
    if (bits !== 0) return at + ctz(bits);
  }
  return end;
}

// What a line of text has in place of a message field and a status field.

import { Level } from "../../abi/levels";
import { Evidence } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { marks } from "../base/marks";
import { TEXT } from "../base/memory";
import { has, isUpperCase, NO_MATCH, skip } from "../base/text";
import { readStamp } from "../time/stamp";
import { LEVEL_WORDS, WordFlag } from "../vocabulary/level-words";
import { readLevelClues } from "./level-clues";
import { line } from "./line";
import { readLine } from "./read-line";

/** Passes over the stamp that opens a text. */
export function skipOpeningStamp(start: i32): i32 {
  marks.length = 0;
  const end = readStamp(start);
  return end !== NO_MATCH && has(end, Class.Blank) ? skip(end, Class.Blank) : start;
}

/** Passes over `ERROR `, `ERROR: ` or `[error] `, if that is `level`. */
export function skipOpeningLevel(start: i32, level: Level): i32 {
  const isBracketed = TEXT[start] === Byte.OpenBracket;
  const word = start + i32(isBracketed);
  const wordEnd = skip(word, Class.Word);
  const isLevel = level !== Level.None && (LEVEL_WORDS.get(word, wordEnd) & WordFlag.LevelMask) === level;
  if (!isLevel || !(isBracketed ? TEXT[wordEnd] === Byte.CloseBracket : isUpperCase(word, wordEnd))) return start;
  const end = wordEnd + i32(isBracketed || TEXT[wordEnd] === Byte.Colon);
  return has(end, Class.Blank) ? skip(end, Class.Blank) : start;
}

/** Where the three digits of an access log's status are, if anywhere. */
export function findAccessStatus(start: i32, end: i32): i32 {
  marks.length = 0;
  readLine(start, end);
  // A stated level ends the reading before the request.
  if (line.evidence > Evidence.Status && line.levelStart >= start && line.levelStart < end) {
    line.evidence = Evidence.None;
    readLevelClues(skip(line.levelStart, Class.Word), end);
  }
  return line.statusStart;
}

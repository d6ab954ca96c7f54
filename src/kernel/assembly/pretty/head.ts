// What opens a pretty line: the time and the level. A field that one of them says in full is not shown again.

import { Job } from "../../abi/fields";
import { Level, WORDS_OF_LEVEL } from "../../abi/levels";
import { Column, Evidence, StampFlag } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { marks } from "../base/marks";
import { copy, Integers, TEXT } from "../base/memory";
import { byteOf, has, isDigit, isUpperCase, NO_MATCH, skip, skipSet } from "../base/text";
import { writeByte, writeString } from "../base/write";
import { Field, FieldFlag, NO_FIELD } from "../fields/field";
import { skipLiteral } from "../fields/json";
import { findLevelField, findStampField, levelOf } from "../records/role-fields";
import { readStamp } from "../time/stamp";
import { LEVEL_WORDS, syslogLevel, WordFlag } from "../vocabulary/level-words";

const LEVEL_WIDTH = 5;
const LONGEST_LEVEL = 16;
const LEVEL_BYTES = byteSet(/[\w+-]/);

/** Each of these ends with a space, if it writes anything. */
export function writeTime(to: i32, row: Integers, job: Integers): i32 {
  const frame = job[Job.Frame];
  const length = row[Column.StampEnd] - row[Column.StampStart];
  // A stamp in the prefix is shown there.
  if (frame === 0 || (length > 0 && row[Column.StampStart] < row[Column.BodyStart])) return to;
  const field = findStampField(row);
  if (field !== NO_FIELD) {
    if (field.flags & FieldFlag.HiddenByName) return to;
    // A key that is not known for a time's says what kind of time this is, so it is shown too.
    if (!(row[Column.Stamp] & StampFlag.MayBeData)) field.flags |= u16(FieldFlag.Used);
  }
  to = copy(to, frame + 2, TEXT[frame]);
  const seconds = u32(job[Job.Seconds]);
  to = writeByte(writeTwoDigits(to, seconds / 3600), Byte.Colon);
  to = writeTwoDigits(writeByte(writeTwoDigits(to, (seconds / 60) % 60), Byte.Colon), seconds % 60);
  if (row[Column.FractionDigits] > 0) {
    TEXT[to] = Byte.Dot;
    const nanoseconds = u32(row[Column.Nanoseconds]);
    writeThreeDigits(to + 1, nanoseconds / 1_000_000);
    if (row[Column.FractionDigits] > 3)
      writeThreeDigits(writeThreeDigits(to + 4, (nanoseconds / 1000) % 1000), nanoseconds % 1000);
    to += 1 + row[Column.FractionDigits];
  }
  return writeByte(copy(to, frame + 2 + TEXT[frame], TEXT[frame + 1]), Byte.Space);
}

function writeThreeDigits(to: i32, value: u32): i32 {
  return writeTwoDigits(writeByte(to, Byte.Zero + i32(value / 100)), value % 100);
}

// @inline
function writeTwoDigits(to: i32, value: u32): i32 {
  return writeByte(writeByte(to, Byte.Zero + i32(value / 10)), Byte.Zero + i32(value % 10));
}

/** A word that says more than the level's name, such as `notice`, is shown in its place. */
export function writeLevel(to: i32, row: Integers, hasMessage: bool): i32 {
  const level = levelOf(row);
  const field = findLevelField(row);
  const start = to;
  if (field !== NO_FIELD && field.flags & FieldFlag.HiddenByName) return to;
  if (field !== NO_FIELD && isOwnWord(field, level) && (level !== Level.None || hasMessage)) {
    for (let at = field.start; at < field.end; at++) to = writeByte(to, toUpperCase(at));
    field.flags |= u16(FieldFlag.Used);
  } else if (level === Level.None) return to;
  else {
    to = writeString(to, WORDS_OF_LEVEL[level][0]);
    if (field !== NO_FIELD && row[Column.Evidence] !== Evidence.Status && isSaidByName(field, level))
      field.flags |= u16(FieldFlag.Used);
  }
  while (to < start + LEVEL_WIDTH) to = writeByte(to, Byte.Space);
  return writeByte(to, Byte.Space);
}

function isOwnWord(field: Field, level: Level): bool {
  const isWord = has(field.start, Class.Letter) && skipSet(field.start, LEVEL_BYTES) === field.end;
  if (!isWord || field.end - field.start > LONGEST_LEVEL || isLiteral(field)) return false;
  return level === Level.None || !isSaidByName(field, level);
}

function isLiteral(field: Field): bool {
  return skipLiteral(field.start) === field.end;
}

/** `warning`, `W` and pino's 40 are; its 45 is not, nor are syslog's emergency, alert and notice. */
export function isSaidByName(field: Field, level: Level): bool {
  const start = field.start;
  const length = field.end - start;
  if (!isDigit(start)) {
    const isAlike = toUpperCase(start) === byteOf(WORDS_OF_LEVEL[level][0], 0);
    return skip(start, Class.Letter) === field.end && (length === 1 || isAlike);
  }
  const first = TEXT[start] - Byte.Zero;
  if (length === 1) return first >= 2 && first !== 5 && syslogLevel(first) === level;
  return length === 2 && TEXT[start + 1] === Byte.Zero && first === level;
}

function toUpperCase(at: i32): i32 {
  return has(at, Class.Letter) ? TEXT[at] & ~Byte.LowerCaseBit : TEXT[at];
}

/** Passes over the stamp that opens a text. */
export function skipOpeningStamp(start: i32): i32 {
  marks.length = 0;
  const end = readStamp(start);
  return end !== NO_MATCH && has(end, Class.Blank) ? skip(end, Class.Blank) : start;
}

/** Passes over `ERROR `, `ERROR: ` or `[error] `, if that is `level`. */
export function skipOpeningLevel(start: i32, level: Level): i32 {
  const isInBrackets = TEXT[start] === Byte.OpenBracket;
  const word = start + i32(isInBrackets);
  const wordEnd = skip(word, Class.Word);
  const isLevel = level !== Level.None && (LEVEL_WORDS.get(word, wordEnd) & WordFlag.LevelMask) === level;
  if (!isLevel || !(isInBrackets ? TEXT[wordEnd] === Byte.CloseBracket : isUpperCase(word, wordEnd))) return start;
  const end = wordEnd + i32(isInBrackets || TEXT[wordEnd] === Byte.Colon);
  return has(end, Class.Blank) ? skip(end, Class.Blank) : start;
}

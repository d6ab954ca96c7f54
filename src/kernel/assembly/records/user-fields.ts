// The level, time and message under the keys of a theme's [fields].

import { FieldRole } from "../../abi/fields";
import { Level } from "../../abi/levels";
import { Evidence } from "../../abi/lines";
import { Byte } from "../base/bytes";
import { TEXT } from "../base/memory";
import { copyStruct } from "../base/struct";
import { isDigit } from "../base/text";
import { readBodyFields } from "../fields/body";
import { addField, FieldKind, forgetFieldsSince, markFields, NO_FIELD } from "../fields/field";
import { findUserField } from "../fields/roles";
import { parsed } from "../time/parsed";
import { Key, userEntry } from "../vocabulary/keys";
import { syslogLevel } from "../vocabulary/level-words";
import { readLevelValue } from "./field-values";
import { line, offerHeld, offerLevel, Quoting } from "./line";
import { lineStamp } from "./line-time";
import { readTimeValue } from "./time-values";

/** Gives the line that has just been read the level and time that the user's keys hold. */
export function readUserFields(start: i32, end: i32): void {
  const mark = markFields();
  const root = addField(NO_FIELD, NO_FIELD);
  if (root === NO_FIELD) return;
  readBodyFields(root, start, end, true);
  const level = findUserField(root, FieldRole.Level);
  if (level !== NO_FIELD) readUserLevel(level.start, level.end);
  const time = findUserField(root, FieldRole.Time);
  if (time !== NO_FIELD && readTimeValue(time.start)) copyStruct(lineStamp, parsed);
  const text = findUserField(root, FieldRole.Message);
  if (text !== NO_FIELD && i32(text.kind) === FieldKind.Text)
    offerHeld(text.start, text.end, userEntry(Key.Message), Quoting.Escaped);
  forgetFieldsSince(mark);
}

function readUserLevel(start: i32, end: i32): void {
  const before = line.evidence;
  line.evidence = Evidence.None;
  const severity = end - start === 1 && isDigit(start) ? syslogLevel(TEXT[start] - Byte.Zero) : Level.None;
  readLevelValue(userEntry(Key.Level), start, end, Evidence.Stated);
  offerLevel(severity, Evidence.Stated, start);
  line.evidence = line.evidence === Evidence.None ? before : Evidence.Stated;
}

// The level and time under the keys of a theme's [fields].

import { FieldRole } from "../../abi/fields";
import { Level } from "../../abi/levels";
import { Evidence } from "../../abi/lines";
import { Byte } from "../base/bytes";
import { TEXT } from "../base/memory";
import { clearStruct } from "../base/struct";
import { isDigit } from "../base/text";
import { readBodyFields } from "../fields/body";
import { NO_FIELD, resetFields } from "../fields/field";
import { findUserField } from "../fields/roles";
import { Key } from "../vocabulary/keys";
import { syslogLevel } from "../vocabulary/level-words";
import { readLevelValue, readTimeValue } from "./field-values";
import { line, offerLevel } from "./line";
import { lineStamp, offerStamp } from "./line-time";

/** Gives the line that has just been read the level and time that the user's keys hold. */
export function readUserFields(start: i32, end: i32): void {
  const root = resetFields();
  readBodyFields(root, start, end, true);
  const level = findUserField(root, FieldRole.Level);
  if (level !== NO_FIELD) readUserLevel(level.start, level.end);
  const time = findUserField(root, FieldRole.Time);
  if (time === NO_FIELD || !readTimeValue(time.start)) return;
  clearStruct(lineStamp);
  offerStamp();
}

function readUserLevel(start: i32, end: i32): void {
  const before = line.evidence;
  line.evidence = Evidence.None;
  const severity = end - start === 1 && isDigit(start) ? syslogLevel(TEXT[start] - Byte.Zero) : Level.None;
  offerLevel(severity, Evidence.Stated, start);
  readLevelValue(Key.Level, start, end, Evidence.Stated);
  line.evidence = line.evidence === Evidence.None ? before : Evidence.Stated;
}

// The fields of one line's body, in whichever format that has.

import { Class } from "../base/bytes";
import { opensJsonObject } from "../base/strings";
import { NO_MATCH, skip } from "../base/text";
import { Field } from "./field";
import { readMembers } from "./json";
import { readLogfmt, readPairsInText } from "./pairs";

export enum LineFormat {
  Text,
  /** It opens as a JSON object, but is none. */
  Broken,
  /** JSON or logfmt. */
  Structured,
}

/** Puts the fields of the range into `parent`. The pairs in a line of text are read only if `readsText`. */
export function readBodyFields(parent: Field, start: i32, end: i32, readsText: bool): LineFormat {
  if (opensJsonObject(start)) {
    const close = readMembers(parent, start, 1);
    return close !== NO_MATCH && skip(close, Class.Blank) >= end ? LineFormat.Structured : LineFormat.Broken;
  }
  if (readLogfmt(parent, start, end, !readsText)) return LineFormat.Structured;
  if (readsText) readPairsInText(parent, start, end);
  return LineFormat.Text;
}

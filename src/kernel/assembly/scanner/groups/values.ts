// Values that their keys set apart: a record's message, and the id of a request or a trace.

import { Group } from "../../../abi/groups";
import { NO_STYLE } from "../../../abi/scanning";
import { Byte, Class } from "../../base/bytes";
import { finish, markStyle } from "../../base/marks";
import { TEXT } from "../../base/memory";
import { has, NO_MATCH, skipSet } from "../../base/text";
import { keyOfValue } from "../../vocabulary/key-of-value";
import { Key } from "../../vocabulary/keys";
import { findClosingQuote } from "../../vocabulary/pair-grammar";
import { isOn, scan } from "../scan-state";
import { markId, namesId } from "./ids";
import { scanInside } from "./quotes";

const ID_BYTES = byteSet(/[\w-]/);

/** Goes on from the `=` of a pair. */
export function matchPairValue(equals: i32): i32 {
  const close = TEXT[equals + 1] === Byte.DoubleQuote && !scan.isNested ? findClosingQuote(equals + 1) : NO_MATCH;
  const start = close === NO_MATCH ? equals + 1 : equals + 2;
  if (isOn(Group.Ids) && namesId(equals) && has(start, Class.Word)) {
    const end = close || skipSet(start, ID_BYTES);
    return markId(start, end) + i32(close !== NO_MATCH);
  }
  const style = close === NO_MATCH ? NO_STYLE : styleOfMessage(start);
  if (style === NO_STYLE) return NO_MATCH;
  markStyle(equals + 1, style);
  return finish(max(scanInside(start, close, style), close + 1));
}

/** Nothing unless the value at `start` is a message. A style that the user gives to quotes wins. */
export function styleOfMessage(start: i32): i32 {
  if (scan.messageStyle === NO_STYLE || scan.keptGroups & Group.Quotes) return NO_STYLE;
  return keyOfValue(start) === Key.Message ? scan.messageStyle : NO_STYLE;
}

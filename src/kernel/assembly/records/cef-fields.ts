// The extensions of the Common Event Format. A value runs up to the next key, spaces and all:
//   CEF:0|vendor|product|version|class|name|severity|act=blocked a \= sign src=192.0.2.1

import { Scratch } from "../../abi/fields";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { findBefore } from "../base/simd";
import { endsWith, skipBack, skipSetBack, startsWith } from "../base/text";
import { writeByte } from "../base/write";
import { addField, Field, FieldKind, NO_FIELD, removeFieldsIn } from "../fields/field";
import { findBar } from "./cef";

const BARS_AFTER_THE_FIRST = 6;
const KEY_BYTES = byteSet(/[\w.[\]-]/);
const ESCAPED_BYTES = byteSet(/[\\=|nr]/);

/** The bar that follows the format's version, or `end`. */
export function findCefBar(start: i32, end: i32): i32 {
  let bar = findBefore(start, end, Byte.Bar);
  for (; bar < end; bar = findBefore(bar + 1, end, Byte.Bar)) {
    const version = skipBack(bar, Class.Digit);
    if (version < bar && endsWith(skipBack(version, Class.Blank), "CEF:")) break;
  }
  return bar;
}

/** If the range is CEF, its extensions take the place of the pairs that were read in it. Returns whether it is. */
export function readCefFields(parent: Field, start: i32, end: i32): bool {
  const firstBar = findCefBar(start, end);
  let bar = firstBar;
  for (let bars = 0; bars < BARS_AFTER_THE_FIRST && bar < end; bars++) bar = findBar(bar + 1, end);
  if (bar >= end) return false;
  removeFieldsIn(parent, firstBar, end);
  const others = parent.child;
  let to: i32 = Scratch.Extensions;
  let last = NO_FIELD;
  for (let equals = findPair(bar + 1, bar + 1, end); equals < end; ) {
    const field = addField(parent, last);
    if (field === NO_FIELD) break;
    const next = findPair(equals + 1, bar + 1, end);
    const valueEnd = skipBack(next < end ? skipSetBack(next, KEY_BYTES) : end, Class.Blank);
    field.keyStart = skipSetBack(equals, KEY_BYTES);
    field.keyEnd = equals;
    field.kind = u16(FieldKind.Bare);
    field.start = to;
    field.end = unescapeValue(to, equals + 1, valueEnd);
    to = writeByte(field.end, Byte.LineFeed);
    last = field;
    equals = next;
  }
  if (last !== NO_FIELD) last.next = others;
  return true;
}

/** The next `=` that follows a key. Devices often fail to escape those in a value, such as a URL's. */
function findPair(at: i32, first: i32, end: i32): i32 {
  for (at = findBefore(at, end, Byte.Equals); at < end; at = findBefore(at + 1, end, Byte.Equals)) {
    const key = skipSetBack(at, KEY_BYTES);
    if (key < at && (key === first || TEXT[key - 1] === Byte.Space)) break;
  }
  return at;
}

function unescapeValue(to: i32, at: i32, end: i32): i32 {
  for (; at < end; at++) {
    const isEscape = TEXT[at] === Byte.Backslash && at + 1 < end && ESCAPED_BYTES[TEXT[at + 1]] === 1;
    to = writeByte(to, isEscape ? meaningOfEscape(++at) : TEXT[at]);
  }
  return to;
}

function meaningOfEscape(at: i32): i32 {
  if (startsWith(at, "n")) return Byte.LineFeed;
  return startsWith(at, "r") ? Byte.CarriageReturn : TEXT[at];
}

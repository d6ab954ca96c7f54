// The colours and attributes that the input's own SGR sequences have switched on.

import { Byte } from "../base/bytes";
import { Bytes, Integers, TEXT } from "../base/memory";
import { skipDigits, twoDigitsAt } from "../base/text";
import { writeInteger, writeString } from "../base/write";
import { endOfSequence, kindOfSequence, readSequence, SequenceKind } from "./sequences";
import { stream } from "./stream";

enum Code {
  Reset = 0,
  Underline = 4,
  LastAttribute = 9,
  DoubleUnderline = 21,
  Foreground = 38,
  Background = 48,
  Overline = 53,
  UnderlineColor = 58,
}

/** How a colour is held in one integer: a basic SGR code, or one of these plus an index or `0xrrggbb`. */
enum Form {
  Indexed = 1 << 24,
  Rgb = 2 << 24,
}

const OVERLINE_BIT = 1 << 10;
const MAX_PARAMETERS = 64;
const VALUES = changetype<Integers>(memory.data(4 * (MAX_PARAMETERS + 8)));
/** 1 where a parameter is joined to the one before it by a colon. */
const IS_SUBPARAMETER = changetype<Bytes>(memory.data(MAX_PARAMETERS + 8));

export function hasInputStyle(): bool {
  return (stream.attributes | stream.foreground | stream.background | stream.underlineColor) !== 0;
}

/** Applies every SGR sequence in a log's bytes. */
export function applyAll(at: i32, end: i32): void {
  while (at < end) {
    if (TEXT[at++] !== Byte.Escape) continue;
    const sequence = readSequence(at - 1, end, true);
    if (kindOfSequence(sequence) === SequenceKind.Sgr) applySgr(at - 1, endOfSequence(sequence));
    at = endOfSequence(sequence);
  }
}

/** Applies the whole sequence `ESC [ … m` between `start` and `end`. */
// @inline
export function applySgr(start: i32, end: i32): void {
  const digits = end - start - 3;
  // Most have one short parameter.
  if (digits > 2 || skipDigits(start + 2) !== end - 1) applyParameters(start, end);
  else applyCode(digits === 2 ? twoDigitsAt(start + 2) : digits * (TEXT[start + 2] - Byte.Zero));
}

function applyParameters(start: i32, end: i32): void {
  const count = readParameters(start + 2, end - 1);
  for (let i = 0; i < count; ) {
    let next = i + 1;
    while (next < count && IS_SUBPARAMETER[next]) next++;
    const code = VALUES[i];
    if (code === Code.Foreground || code === Code.Background || code === Code.UnderlineColor) {
      // In the semicolon form, the colour's parts are parameters of their own.
      if (next === i + 1) next = i + (VALUES[i + 1] === 2 ? 5 : 3);
      if (next <= count) setColor(code, readColor(i + 1, next));
    } else if (code === Code.Underline && next > i + 1) setUnderline(VALUES[i + 1]);
    else applyCode(code);
    i = next;
  }
}

/** Writes the sequence that brings a terminal from no style to the input's, and returns where it ended. */
export function writeInputStyle(to: i32): i32 {
  if (!hasInputStyle()) return to;
  to = writeString(to, "\x1b[");
  for (let code = 1; code <= Code.LastAttribute; code++) {
    if ((stream.attributes & (1 << code)) === 0) continue;
    const isShaped = code === Code.Underline && stream.underlineShape > 1;
    to = isShaped ? writeParameter(writeString(to, "4:"), stream.underlineShape) : writeParameter(to, code);
  }
  if (stream.attributes & OVERLINE_BIT) to = writeParameter(to, Code.Overline);
  to = writeColor(to, Code.Foreground, stream.foreground);
  to = writeColor(to, Code.Background, stream.background);
  to = writeColor(to, Code.UnderlineColor, stream.underlineColor);
  return writeString(to - 1, "m");
}

function applyCode(code: i32): void {
  if (code === Code.Reset) stream.attributes = stream.foreground = stream.background = stream.underlineColor = 0;
  else if (code === Code.Underline || code === Code.DoubleUnderline) setUnderline(code === Code.Underline ? 1 : 2);
  else if (code <= Code.LastAttribute) stream.attributes |= 1 << code;
  else if ((code >= 30 && code <= 37) || (code >= 90 && code <= 97)) stream.foreground = code;
  else if ((code >= 40 && code <= 47) || (code >= 100 && code <= 107)) stream.background = code;
  else if (code === 39 || code === 49 || code === 59) setColor(code - 1, 0);
  else if (code === Code.Overline) stream.attributes |= OVERLINE_BIT;
  else stream.attributes &= ~clearedBy(code);
}

/** The attribute bits that an "off" code clears. */
function clearedBy(code: i32): i32 {
  if (code === 22) return (1 << 1) | (1 << 2);
  if (code === 25) return (1 << 5) | (1 << 6);
  if (code === 55) return OVERLINE_BIT;
  return code >= 23 && code <= 29 && code !== 26 ? 1 << (code - 20) : 0;
}

function setColor(layer: Code, color: i32): void {
  if (layer === Code.Foreground) stream.foreground = color;
  else if (layer === Code.Background) stream.background = color;
  else stream.underlineColor = color;
}

function setUnderline(shape: i32): void {
  stream.underlineShape = shape;
  if (shape === 0) stream.attributes &= ~(1 << Code.Underline);
  else stream.attributes |= 1 << Code.Underline;
}

function readParameters(start: i32, end: i32): i32 {
  let count = 0;
  let value = 0;
  for (let at = start; at < end && count < MAX_PARAMETERS; at++) {
    const byte = TEXT[at];
    if (byte < Byte.Colon) {
      value = min(value * 10 + byte - Byte.Zero, 0xffff);
      continue;
    }
    VALUES[count++] = value;
    IS_SUBPARAMETER[count] = i32(byte === Byte.Colon);
    value = 0;
  }
  VALUES[count] = value;
  return count + 1;
}

/** `5, index` or `2, red, green, blue`; the colon form may put a colour space after the 2. */
function readColor(start: i32, end: i32): i32 {
  if (VALUES[start] === 5) return Form.Indexed | (VALUES[end - 1] & 0xff);
  if (VALUES[start] !== 2 || end - start < 4) return 0;
  const red = end - start > 4 ? start + 2 : start + 1;
  return Form.Rgb | ((VALUES[red] & 0xff) << 16) | ((VALUES[red + 1] & 0xff) << 8) | (VALUES[red + 2] & 0xff);
}

function writeColor(to: i32, layer: Code, color: i32): i32 {
  if (color < Form.Indexed) return color === 0 ? to : writeParameter(to, color);
  to = writeParameter(writeParameter(to, layer), color & Form.Rgb ? 2 : 5);
  for (let shift = color & Form.Rgb ? 16 : 0; shift >= 0; shift -= 8) to = writeParameter(to, (color >> shift) & 0xff);
  return to;
}

function writeParameter(to: i32, value: i32): i32 {
  return writeString(writeInteger(to, value), ";");
}

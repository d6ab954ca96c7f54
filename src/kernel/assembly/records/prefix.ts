// Matches the prefix that the host has learnt for the log. ../../abi/prefix.ts says what one is.

import { Address } from "../../abi/layout";
import { Level } from "../../abi/levels";
import { StampFlag } from "../../abi/lines";
import { PartEnding, PartField, PartShape, PrefixField } from "../../abi/prefix";
import { Byte, Class } from "../base/bytes";
import { skipIpv4 } from "../base/ipv4";
import { Integers, TEXT } from "../base/memory";
import { opensJsonObject } from "../base/strings";
import { has, isDigit, NO_MATCH, skipOneOf, skipSet, startsWith } from "../base/text";
import { parsed } from "../time/parsed";
import { readEpoch, readStamp } from "../time/stamp";
import { opensCrash } from "./crashes";
import { glogLevel } from "./level-position";
import { line } from "./line";
import { lineStamp } from "./line-time";
import { addToSource } from "./source";

const PREFIX = changetype<Integers>(Address.Prefix);
const NAME_BYTES = byteSet(/[^\0-\x20"',:=>[\]{|(]/);
const COLUMN_BYTES = byteSet(/[^\0-\x1f:=[{|]/);
const SPACES = byteSet(/[ ]/);
/** As UTF-8, the thin and the thick one with which boxes are drawn. */
const DRAWN_BARS = ["\xe2\x94\x82", "\xe2\x94\x83"];
const LONGEST_PART = 256;

export function hasSurePrefix(): bool {
  return PREFIX[PrefixField.IsSure] !== 0;
}

export function hasPrefix(): bool {
  return PREFIX[PrefixField.PartCount] !== 0;
}

export function hasSureStampPrefix(): bool {
  return hasSurePrefix() && fieldOfPart(0, PartField.Shape) === PartShape.Stamp;
}

export function prefixNamesSource(): bool {
  for (let i = 0; i < PREFIX[PrefixField.PartCount]; i++) if (fieldOfPart(i, PartField.IsSource)) return true;
  return false;
}

/** Returns where the body starts, or `NO_MATCH`. The parts that name a source are added to the line's. */
export function readPrefix(start: i32): i32 {
  if (TEXT[start] === Byte.Tab || opensCrash(start)) return NO_MATCH;
  const sourceBefore = line.source;
  const nameLengthBefore = line.sourceNameLength;
  let at = start;
  for (let i = 0; i < PREFIX[PrefixField.PartCount]; i++) {
    const partStart = at;
    at = skipPart(at, fieldOfPart(i, PartField.Shape), fieldOfPart(i, PartField.Ending), i === 0);
    if (at === NO_MATCH) {
      line.source = sourceBefore;
      line.sourceNameLength = nameLengthBefore;
      return NO_MATCH;
    }
    if (fieldOfPart(i, PartField.IsSource)) addToSource(partStart, at);
  }
  return min(skipSet(at, SPACES), at + PREFIX[PrefixField.Padding]);
}

/** The host tries each kind of part with this, to learn a prefix. */
export function tryPart(at: i32, shape: PartShape, ending: PartEnding, isFirst: bool): i32 {
  lineStamp.start = NO_MATCH;
  return skipPart(at, shape, ending, isFirst);
}

/** Past the part and its ending, or `NO_MATCH`. */
function skipPart(at: i32, shape: PartShape, ending: PartEnding, isFirst: bool): i32 {
  const start = skipSet(at, SPACES);
  // An indented line of prose must not pass for a padded name.
  const mayBeProse = shape !== PartShape.Group && (ending === PartEnding.Space || ending === PartEnding.Dash);
  if (isFirst && start > at && mayBeProse) return NO_MATCH;
  if (startsWith(start, "CEF:")) return NO_MATCH;
  // The members of an indented JSON object open with a quoted name too.
  const quotedEnd = shape === PartShape.Name && !isFirst ? skipQuotedName(start) : NO_MATCH;
  const end = quotedEnd || skipShape(start, shape, ending);
  return end > start && end - start <= LONGEST_PART ? skipEnding(end, ending) : NO_MATCH;
}

function fieldOfPart(index: i32, field: PartField): i32 {
  return PREFIX[PrefixField.Parts + index * PartField.Count + field];
}

function skipShape(start: i32, shape: PartShape, ending: PartEnding): i32 {
  if (shape === PartShape.Stamp) return skipStampPart(start);
  if (shape === PartShape.Group) return skipGroup(start);
  if (shape === PartShape.Name) return skipName(start, ending);
  const end = skipSet(start, COLUMN_BYTES);
  // A stamp's clock would end the column, and a space before a tab makes that the indent of the body.
  const isColumn = !(isDigit(end - 1) && isDigit(end + 1)) && !startsWith(end - 1, " \t");
  return isColumn ? end : NO_MATCH;
}

function skipStampPart(start: i32): i32 {
  const close = closerOf(TEXT[start]);
  const first = start + i32(close !== 0);
  const wasReadLast = lineStamp.start === first && parsed.start === first;
  const end = wasReadLast ? parsed.end : readStamp(first) || readEpoch(first);
  if (end === NO_MATCH || !(parsed.flags & StampFlag.Clock)) return NO_MATCH;
  if (close === 0) return end;
  return TEXT[end] === close ? end + 1 : NO_MATCH;
}

function skipGroup(start: i32): i32 {
  const open = TEXT[start];
  const close = closerOf(open);
  if (close === 0 || opensJsonObject(start)) return NO_MATCH;
  for (let at = start + 1, depth = 1; at < start + LONGEST_PART && !has(at, Class.Break); at++) {
    depth += i32(TEXT[at] === open) - i32(TEXT[at] === close);
    if (depth === 0) return at + 1;
  }
  return NO_MATCH;
}

/** Before a plain space, a name has a letter, or is a counter such as `#8` or `0.345`. An address is neither. */
function skipName(start: i32, ending: PartEnding): i32 {
  const end = skipSet(start, NAME_BYTES);
  if (readStamp(start) >= end || glogLevel(start, end) !== Level.None) return NO_MATCH;
  if (ending !== PartEnding.Space) return end;
  const hasWord = end > start + 1 || has(start, Class.Word);
  return hasWord && skipIpv4(start) === NO_MATCH ? end : NO_MATCH;
}

function skipQuotedName(open: i32): i32 {
  const quote = TEXT[open];
  if (quote !== Byte.DoubleQuote && quote !== Byte.SingleQuote) return NO_MATCH;
  const close = skipSet(open + 1, NAME_BYTES);
  return TEXT[close] === quote ? close + 1 : NO_MATCH;
}

/** A blank line may have lost the space at its end. */
function skipEnding(end: i32, ending: PartEnding): i32 {
  const byte = TEXT[end];
  const padded = skipSet(end, SPACES);
  switch (ending) {
    case PartEnding.Tab:
      return skipTab(end);
    case PartEnding.Bar:
      return skipBar(padded);
    case PartEnding.Dash:
      return padded > end && TEXT[padded] === Byte.Minus ? skipOneSpace(padded + 1) : NO_MATCH;
    case PartEnding.Arrow:
      return TEXT[padded] === Byte.GreaterThan ? skipOneSpace(padded + 1) : NO_MATCH;
    case PartEnding.ColonAndSpace:
      return TEXT[padded] === Byte.Colon ? skipOneSpace(padded + 1) : NO_MATCH;
    case PartEnding.Space:
      return skipOneSpace(end);
    case PartEnding.Colon:
      return byte === Byte.Colon ? end + 1 : NO_MATCH;
    case PartEnding.Comma:
      return byte === Byte.Comma ? end + 1 : NO_MATCH;
    default:
      return closerOf(byte) === 0 ? NO_MATCH : end;
  }
}

function skipBar(at: i32): i32 {
  const end = TEXT[at] === Byte.Bar ? at + 1 : skipOneOf(at, DRAWN_BARS);
  return end === NO_MATCH ? NO_MATCH : skipOneSpace(end) || end;
}

/** A mark of one character and a colon may stand before it. */
function skipTab(at: i32): i32 {
  if (TEXT[at] === Byte.Tab) return at + 1;
  return TEXT[at] >= Byte.Space && startsWith(at + 1, ":\t") ? at + 3 : NO_MATCH;
}

function skipOneSpace(at: i32): i32 {
  if (TEXT[at] === Byte.Space) return at + 1;
  return has(at, Class.Break) ? at : NO_MATCH;
}

/** The bracket that closes `open`, or 0 if that is none. */
function closerOf(open: i32): i32 {
  if (open === Byte.OpenParen) return Byte.CloseParen;
  // In ASCII, one other character stands between each of these and its closer.
  return open === Byte.OpenBracket || open === Byte.OpenBrace || open === Byte.LessThan ? open + 2 : 0;
}

// The field of a JSON or logfmt record that holds its message.
import { Byte, Class } from "../bytes";
import { findQuote } from "../groups/quotes";
import { TEXT } from "../memory";
import { Key, keyAt } from "../records/keys";
import { has, NO_MATCH, skip, skipSet, spells, startsWith } from "../text";

@unmanaged
class Field {
  start: i32 = 0;
  end: i32 = 0;
  /** It is Docker's or journald's, and has a header of its own. */
  holdsLine: bool = false;
}

export const field = changetype<Field>(memory.data(offsetof<Field>()));

enum Rank {
  None,
  Line,
  /** `event` and `body` often hold something else, beside a message. */
  Doubtful,
  Sure,
}

const KEY_BYTES = byteSet(/[\w.@-]/);
const VALUE_BYTES = byteSet(/[^\0\r\n \t]/);
const PLAIN_BYTES = byteSet(/[\w.\x80-\xff-]/);

/** Whether the object at `at` has a message, which `field` then holds. */
export function findInJson(at: i32, end: i32): bool {
  let best = Rank.None;
  let depth = 0;
  let isInFields = false;
  while (at < end) {
    const byte = TEXT[at++];
    if (byte === Byte.OpenBrace) depth++;
    else if (byte === Byte.CloseBrace && --depth === 0) break;
    if (byte !== Byte.DoubleQuote) continue;
    const key = at;
    const keyEnd = findQuote(key, Byte.DoubleQuote);
    if (keyEnd === NO_MATCH) break;
    at = skip(keyEnd + 1, Class.Blank);
    if (TEXT[at] !== Byte.Colon) continue;
    at = skip(at + 1, Class.Blank);
    if (TEXT[at] !== Byte.DoubleQuote) {
      if (depth === 1) isInFields = spells(key, keyEnd, "fields");
      continue;
    }
    const start = at + 1;
    // A line that was cut short still has the start of its message.
    const stop = findQuote(start, Byte.DoubleQuote) || end;
    at = stop + 1;
    const rank = depth === 1 || (depth === 2 && isInFields) ? rankOf(key, keyEnd) : Rank.None;
    if (rank <= best || stop === start) continue;
    best = rank;
    setField(start, stop, rank === Rank.Line || startsWith(key, "MESSAGE"));
    if (best === Rank.Sure) break;
  }
  return best !== Rank.None;
}

export function opensPair(at: i32): bool {
  return has(at, Class.Letter) && TEXT[skipSet(at, KEY_BYTES)] === Byte.Equals;
}

/** Whether the pairs from `at` on have a message, which `field` then holds. */
export function findInPairs(at: i32, end: i32): bool {
  let best = Rank.None;
  while (at < end && best !== Rank.Sure && opensPair(at)) {
    const equals = skipSet(at, KEY_BYTES);
    const stop = skipValue(equals + 1);
    const rank = rankOf(at, equals);
    const quotes = i32(TEXT[equals + 1] === Byte.DoubleQuote && TEXT[stop - 1] === Byte.DoubleQuote);
    // The `msg=audit(…):` of auditd is a stamp.
    const isText = stop - quotes > equals + 1 + quotes && (quotes === 1 || skipSet(equals + 1, PLAIN_BYTES) === stop);
    if (rank > best && rank !== Rank.Line && isText) {
      best = rank;
      setField(equals + 1 + quotes, stop - quotes, false);
    }
    at = skip(stop, Class.Blank);
  }
  return best !== Rank.None;
}

/** Passes over the time and the level that open a line of pairs. */
export function skipHeaderPairs(at: i32, end: i32): i32 {
  while (opensPair(at)) {
    const equals = skipSet(at, KEY_BYTES);
    const key = keyAt(at, equals);
    const next = skip(skipValue(equals + 1), Class.Blank);
    if ((key !== Key.Time && key !== Key.Level) || next >= end) break;
    at = next;
  }
  return at;
}

function skipValue(at: i32): i32 {
  const close = TEXT[at] === Byte.DoubleQuote ? findQuote(at + 1, Byte.DoubleQuote) : NO_MATCH;
  return close === NO_MATCH ? skipSet(at, VALUE_BYTES) : close + 1;
}

function rankOf(start: i32, end: i32): Rank {
  const key = keyAt(start, end);
  if (key === Key.Line) return Rank.Line;
  if (key !== Key.Message && key !== Key.ShortMessage && key !== Key.Template) return Rank.None;
  return spells(start, end, "event") || spells(start, end, "body") ? Rank.Doubtful : Rank.Sure;
}

function setField(start: i32, end: i32, holdsLine: bool): void {
  field.start = start;
  field.end = end;
  field.holdsLine = holdsLine;
}

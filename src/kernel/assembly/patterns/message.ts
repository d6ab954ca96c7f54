// Finds a record's message, and cuts it into words. src/summary/ makes patterns of them.
import { Address } from "../../terms/layout";
import { Evidence } from "../../terms/lines";
import { Byte, Class } from "../bytes";
import { marks } from "../marks";
import { opensRecord } from "../records/json";
import { line } from "../records/line";
import { own } from "../records/line-time";
import { readLine } from "../records/read-line";
import { findLineEnd, NO_MATCH, skip } from "../text";
import { findAny } from "../vectors";
import { decode, MOST_DECODED } from "./decode";
import { skipHeader } from "./header";
import { field, findInJson, findInPairs, opensPair, skipHeaderPairs } from "./message-field";
import { cutWords } from "./words";

const MOST_DEPTH = 3;
/** A decoded string, with its padding. */
const ROOM = MOST_DECODED + 256;

/**
 * Fills `FOUND` as ../../terms/words.ts says, and returns the number of words. The places are a row's, or -1; `objectEnd`
 * is for a JSON object of several lines.
 */
export function readWords(body: i32, stampEnd: i32, levelStart: i32, objectEnd: i32): i32 {
  const text: i32 = Address.Text;
  if (objectEnd >= 0 && findInJson(text + body, text + objectEnd)) return readField(0);
  return readBody(text + body, text + stampEnd, text + levelStart, 0);
}

function readBody(body: i32, stampEnd: i32, levelStart: i32, depth: i32): i32 {
  const end = findLineEnd(body);
  let start = skip(body, Class.Blank);
  if (!opensRecord(start) && !opensPair(start)) start = skipHeader(start, end, stampEnd, levelStart);
  if (depth === MOST_DEPTH) return cutWords(start, end);
  if (opensRecord(start)) return findInJson(start, end) ? readField(depth) : cutWords(start, end);
  if (!opensPair(start)) return cutWords(start, end);
  return findInPairs(start, end) ? readField(depth) : cutWords(skipHeaderPairs(start, end), end);
}

function readField(depth: i32): i32 {
  if (!field.holdsLine && !hasEscape(field.start, field.end)) return cutWords(field.start, field.end);
  const copy = Address.Input + depth * ROOM + 128;
  const end = decode(copy, field.start, field.end);
  if (!field.holdsLine) return cutWords(copy, end);
  marks.length = 0;
  readLine(copy, end);
  const isPlain = !opensRecord(line.bodyStart);
  const levelStart = isPlain && line.evidence === Evidence.Stated ? line.levelStart : NO_MATCH;
  return readBody(line.bodyStart, isPlain ? own.end : NO_MATCH, levelStart, depth + 1);
}

function hasEscape(at: i32, end: i32): bool {
  return findAny(at, Byte.Backslash, Byte.DoubleQuote, Byte.LineFeed) < end;
}

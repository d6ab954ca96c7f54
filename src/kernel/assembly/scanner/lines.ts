// Scans line by line, with what the reader knows of each: see ../../abi/looks.ts. A line falls into spans, each with a
// style for what lies between its tokens and its own choice of groups. Its level and its status are laid over those.
//   web-1 | 2026-03-04T10:00:02Z ERROR [main] c.s.Charge - could not charge order 81
//   source  header               level header              message

import { Group } from "../../abi/groups";
import { Address } from "../../abi/layout";
import { Level } from "../../abi/levels";
import { LineKind, Look, LookFlag } from "../../abi/looks";
import { Role } from "../../abi/roles";
import { NO_STYLE } from "../../abi/scanning";
import { Byte, Class } from "../base/bytes";
import { cover, markStyle, marks } from "../base/marks";
import { Integers, MARKS, STYLE_OF_LEVEL, STYLE_OF_ROLE, TEXT } from "../base/memory";
import { findBefore } from "../base/simd";
import { has, isDigit, isOneOf, NO_MATCH, skip, skipCharacter, skipDigits, skipSet, startsWith } from "../base/text";
import { isLevelValue } from "../records/level-position";
import { skipHeader } from "../records/message-start";
import { trimBreaks } from "../records/rows";
import { LEVEL_WORDS, WordFlag } from "../vocabulary/level-words";
import { opensPair } from "../vocabulary/pair-grammar";
import { styleOfId } from "./groups/ids";
import { roleOfStatus } from "./groups/statuses";
import { isOn, scan } from "./scan-state";
import { scanRange } from "./scanner";
import { search } from "./user-word-search";

/** A header is quiet, but for these. */
const IN_HEADER =
  Group.Ipv4 | Group.Ipv6 | Group.Uuids | Group.Ids | Group.Urls | Group.Emails | Group.Statuses | Group.Verdicts;
const ALL_GROUPS = -1;
const NAME_BYTES = byteSet(/[\w./@-]/);
const STREAMS = ["stdout", "stderr"];
const ROLE_OF_KIND = [Role.Plain, Role.Exception, Role.OwnFrame, Role.LibraryFrame, Role.Added, Role.Removed];
const GROUP_OF_KIND = [0, Group.Errors, Group.Frames, Group.Frames, Group.Diffs, Group.Diffs];

/** The line at hand. Its places are addresses, or `NO_MATCH`. */
@unmanaged
class Painted {
  look: Integers = changetype<Integers>(0);
  start: i32 = 0;
  end: i32 = 0;
  firstMark: i32 = 0;
  hasPlaces: bool = false;
}

const painted = changetype<Painted>(memory.data(offsetof<Painted>(), 8));

/** Scans `count` lines from `at` on, whose looks lie at `Address.Rendered`. Returns where the next one starts. */
export function scanLines(at: i32, end: i32, count: i32, terminator: i32): i32 {
  scan.knowsLevels = true;
  for (let index = 0; index < count && at < end; index++) {
    const stop = findBefore(at, end, terminator);
    painted.look = changetype<Integers>(Address.Rendered + 4 * Look.Count * index);
    painted.start = at;
    painted.end = trimBreaks(at, stop);
    painted.firstMark = marks.length;
    // A line may be cut short, but any other difference has moved its places.
    const surplus = painted.look[Look.Length] - (painted.end - at);
    painted.hasPlaces = surplus === 0 || (surplus > 0 && stop === end);
    if (painted.end > at) scanLine();
    at = stop + 1;
  }
  return at;
}

function scanLine(): void {
  const flags = painted.look[Look.Flags];
  const kind = isOn(GROUP_OF_KIND[painted.look[Look.Kind]]) ? painted.look[Look.Kind] : LineKind.Plain;
  const style = STYLE_OF_ROLE[ROLE_OF_KIND[kind]];
  const body = placeOf(Look.BodyStart) || painted.start;
  const message = flags & LookFlag.HasHeader ? findMessageStart(body) : body;
  scan.statusStart = placeOf(Look.StatusStart);
  scan.messageStyle = style || (isOn(Group.Headers) ? STYLE_OF_ROLE[Role.Message] : NO_STYLE);
  const at = message > painted.start ? scanHeader(message) : message;
  if (flags & LookFlag.IsObject || kind === LineKind.Plain) scanMessage(at);
  else if (kind === LineKind.OwnFrame) scanOwnFrame(at, style);
  else scanSpan(at, painted.end, style, 0);
  markStyle(painted.end, NO_STYLE);
  if (flags & LookFlag.HasSource && isOn(Group.Ids) && !(scan.keptGroups & Group.Processes)) coverSource(body);
  if (scan.statusStart !== NO_MATCH && isOn(Group.Statuses)) coverStatus(scan.statusStart);
  if (isOn(Group.Keywords) && !coverLevelMember(body)) coverLevel(body);
  if (flags & LookFlag.OpensError && kind === LineKind.Plain && isOn(Group.Errors) && !showsError()) redden(at);
}

function placeOf(column: Look): i32 {
  const place = painted.start + painted.look[column];
  return painted.hasPlaces && place >= painted.start && place <= painted.end ? place : NO_MATCH;
}

function findMessageStart(body: i32): i32 {
  const isLogfmt = has(body, Class.Letter) && opensPair(body);
  return isLogfmt ? body : skipHeader(body, painted.end, placeOf(Look.StampEnd), placeOf(Look.LevelStart));
}

function scanHeader(end: i32): i32 {
  if (!isOn(Group.Headers)) return scanSpan(painted.start, end, NO_STYLE, ALL_GROUPS);
  const quiet = STYLE_OF_ROLE[Role.Header];
  const stampEnd = placeOf(Look.StampEnd);
  // What stands before a compiler's level is the place that it speaks of.
  if (stampEnd === NO_MATCH || stampEnd > end)
    return scanSpan(painted.start, end, quiet, IN_HEADER | Group.Places | Group.Paths);
  // The stamp takes longest to scan, and has no other token in it.
  const stampStart = scanSpan(painted.start, placeOf(Look.StampStart), quiet, IN_HEADER);
  return scanSpan(scanSpan(stampStart, stampEnd, quiet, 0), end, quiet, IN_HEADER);
}

/** In what `--pretty` has written, two spaces part the message from the fields. */
function scanMessage(at: i32): void {
  const flags = painted.look[Look.Flags];
  if (flags & LookFlag.MayBePretty && flags & LookFlag.HasHeader && !opensPair(at)) {
    let gap = at;
    while (gap < painted.end && !(startsWith(gap, "  ") && opensPair(gap + 2))) gap++;
    at = scanSpan(at, gap, scan.messageStyle, ALL_GROUPS);
  }
  scanSpan(at, painted.end, NO_STYLE, ALL_GROUPS);
}

/** Python writes `File "a.py", line 3`. */
function scanOwnFrame(at: i32, style: i32): void {
  const text = skip(at, Class.Blank);
  const close = startsWith(text, 'File "') ? findBefore(text + 6, painted.end, Byte.DoubleQuote) : NO_MATCH;
  const isOfPython = close !== NO_MATCH && startsWith(close, '", line ') && isOn(Group.Places);
  scanSpan(at, painted.end, style, isOfPython ? 0 : Group.Places | Group.Paths);
  if (isOfPython) cover(painted.firstMark, text + 5, skipDigits(close + 8), STYLE_OF_ROLE[Role.Place]);
}

/** Returns where it stopped, which a token may have carried past `end`. */
function scanSpan(start: i32, end: i32, style: i32, groups: i32): i32 {
  if (start >= end) return start;
  const all = scan.groups;
  scan.groups &= groups | scan.keptGroups;
  marks.surrounding = style;
  markStyle(start, style);
  const isTraceLine = start === painted.start && isOn(Group.JvmStackTrace);
  const stop = scan.groups === 0 && !search.isOn ? end : scanRange(start - i32(isTraceLine), end);
  scan.groups = all;
  marks.surrounding = NO_STYLE;
  return min(max(stop, end), painted.end);
}

/** The source is the last name of the envelope, or else the first of a prefix that was left in place. */
function coverSource(body: i32): void {
  let name = NO_MATCH;
  const limit = body > painted.start ? body : min(skipSet(body + 1, NAME_BYTES), painted.end);
  const opensWithStamp = placeOf(Look.StampStart) === painted.start && placeOf(Look.StampEnd) !== NO_MATCH;
  for (let at = opensWithStamp ? placeOf(Look.StampEnd) : painted.start, end = at; at < limit; at = end + 1) {
    end = skipSet(at, NAME_BYTES);
    if (has(at, Class.Letter) && end - at > 1 && TEXT[end] !== Byte.Equals && !isOneOf(at, end, STREAMS)) name = at;
  }
  const end = name === NO_MATCH ? NO_MATCH : min(skipSet(name, NAME_BYTES), painted.end);
  if (name !== NO_MATCH) cover(painted.firstMark, name, end, styleOfId(name, end));
}

function coverStatus(start: i32): void {
  if (start + 3 <= painted.end) cover(painted.firstMark, start, start + 3, STYLE_OF_ROLE[roleOfStatus(start)]);
}

/** An export that is printed as it stands has no records, but each `"level": "error"` on a line of its own is one's. */
function coverLevelMember(body: i32): bool {
  const key = skip(body, Class.Blank);
  if (key === body || TEXT[key] !== Byte.DoubleQuote || painted.look[Look.Level] !== Level.None) return false;
  const start = skip(skip(key + 1, Class.Word) + 2, Class.Blank) + 1;
  const end = skip(start, Class.Word);
  const level: Level =
    end < painted.end && isLevelValue(start) ? LEVEL_WORDS.get(start, end) & WordFlag.LevelMask : Level.None;
  if (level !== Level.None) cover(painted.firstMark, start, end, STYLE_OF_LEVEL[level]);
  return level !== Level.None;
}

function coverLevel(body: i32): void {
  const level: Level = painted.look[Look.Level];
  const start = painted.look[Look.Flags] & LookFlag.SeeksLevel ? seekLevel(body, level) : placeOf(Look.LevelStart);
  if (start === NO_MATCH || start === painted.end || STYLE_OF_LEVEL[level] === NO_STYLE) return;
  // glog's letter has the date after it, and Redis's level is a symbol.
  const wordEnd = skip(start, isDigit(start + 1) && !isDigit(start) ? Class.Letter : Class.Word);
  let end = max(wordEnd, skipCharacter(start));
  while (TEXT[start] >= 0xe0 && TEXT[end] >= 0x80) end++;
  cover(painted.firstMark, start, min(end, painted.end), STYLE_OF_LEVEL[level]);
}

function seekLevel(at: i32, level: Level): i32 {
  for (; at < painted.end; at = skip(at, Class.Word) + 1) {
    const end = skip(at, Class.Word);
    const isAlone = TEXT[at - 1] !== Byte.Space || TEXT[end] !== Byte.Space;
    if (end > at && isAlone && (LEVEL_WORDS.get(at, end) & WordFlag.LevelMask) === level) return at;
  }
  return NO_MATCH;
}

function showsError(): bool {
  for (let entry = painted.firstMark + 1; entry < marks.length; entry += 2) {
    const style = MARKS[entry];
    const isOfLevel = style === STYLE_OF_LEVEL[Level.Error] || style === STYLE_OF_LEVEL[Level.Fatal];
    const isOfRole = style === STYLE_OF_ROLE[Role.Exception] || style === STYLE_OF_ROLE[Role.Failed];
    if (style !== NO_STYLE && (isOfLevel || isOfRole || style === STYLE_OF_ROLE[Role.StatusServerError])) return true;
  }
  return false;
}

/** An error that has no word for it gets its message in red. */
function redden(message: i32): void {
  const ofMessage = scan.messageStyle;
  let plain = NO_STYLE;
  for (let entry = painted.firstMark; entry < marks.length; entry += 2)
    if (MARKS[entry + 1] === ofMessage) plain = ofMessage;
  for (let entry = painted.firstMark; entry < marks.length; entry += 2) {
    const isInMessage = MARKS[entry] >= message && MARKS[entry] < painted.end;
    if (isInMessage && MARKS[entry + 1] === plain) MARKS[entry + 1] = STYLE_OF_ROLE[Role.Exception];
  }
}

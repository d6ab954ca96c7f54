// The wrappers that may open a line. Each is passed over, and gives the source:
//   api-1  | …   [pod/api-7d/app] …                          compose, kubectl
//   2025-03-04T10:00:00.1Z stderr F …   …00.123456789Z …      CRI, docker logs -t
//   2025-03-04T10:00:00.123456Z 01O …                        GitLab
//   <11>Mar  4 10:00:00 host app[12]: …   <11>1 STAMP host app 12 - - …    syslog
// prefix.ts has any other that a log's lines share, and read-line.ts those that hold a line in a string.

import { Level } from "../../abi/levels";
import { LineFlag, StampFlag } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { findQuote } from "../base/strings";
import {
  findLineEnd,
  has,
  isDigit,
  isOneOf,
  NO_MATCH,
  readInteger,
  skip,
  skipBack,
  skipDigits,
  skipOneOf,
  skipSet,
  startsWith,
} from "../base/text";
import { parsed } from "../time/parsed";
import { readStamp } from "../time/stamp";
import { LEVEL_WORDS, syslogLevel, WordFlag } from "../vocabulary/level-words";
import { isShellError, namesException } from "./crashes";
import { takeHeaderStamp } from "./header-stamps";
import { line, offerEnvelopeLevel } from "./line";
import { lineStamp, moveStampOut, offerStamp } from "./line-time";
import { hasSureStampPrefix } from "./prefix";
import { addToSource } from "./source";

const NAME_BYTES = byteSet(/[\w./@\x80-\xff-]/);
const HOST_BYTES = byteSet(/[\w.:-]/);
const TAG_BYTES = byteSet(/[\w./@()\x80-\xff-]/);
const FIELD_BYTES = byteSet(/[^\0\r\n ]/);
const FACILITIES = [
  "kern",
  "user",
  "mail",
  "daemon",
  "auth",
  "authpriv",
  "syslog",
  "cron",
  "lpr",
  "news",
  "ftp",
  "local",
];
/** What may open the message of syslog: a byte-order mark, or the sign that JSON follows. */
const MESSAGE_MARKS = ["\xef\xbb\xbf", "@cee: ", "@cee:"];
/** Behind a stamp, `Caused by:` and its like have the shape of a host and a tag. */
const LABELS_OF_TRACES = ["by", "trace", "traceback", "note"];
const GITLAB_STREAMS = ["O ", "O+", "E ", "E+"];
const MAX_ENVELOPES = 3;
const HIGHEST_PRIORITY = 191;
/** Container tools write nine digits, and CI services seven. Programs seldom write more than six. */
const FRACTION_OF_TOOLS = 7;

/** Sets `line.bodyStart`. Returns where reading goes on, which is past the body's own stamp if it opens with one. */
export function skipEnvelopes(start: i32): i32 {
  line.bodyStart = start;
  for (let envelopes = 0; envelopes < MAX_ENVELOPES && TEXT[start] !== Byte.OpenBrace; envelopes++) {
    const inside = skipPriority(skipSourceName(start));
    line.bodyStart = inside;
    const stampEnd = readStamp(inside) === NO_MATCH ? NO_MATCH : takeHeaderStamp(false);
    const body = stampEnd === NO_MATCH ? inside : skipAfterStamp();
    if (body === NO_MATCH) return stampEnd;
    if (body === start) break;
    line.bodyStart = start = body;
  }
  return start;
}

/** Passes over a name that opens the line, if there is one. */
function skipSourceName(start: i32): i32 {
  if (startsWith(start, "[pod/")) {
    const close = skipSet(start + 1, NAME_BYTES);
    if (TEXT[close] !== Byte.CloseBracket) return start;
    addToSource(start, close);
    return skipSpace(close + 1);
  }
  if (!has(start, Class.Letter)) return start;
  const nameEnd = skipSet(start, NAME_BYTES);
  const bar = skip(nameEnd, Class.Blank);
  if (bar === nameEnd || TEXT[bar] !== Byte.Bar || !has(bar + 1, Class.Blank | Class.Break)) return start;
  // `INFO | …` and `E | …` are a header, but compose's `log  | …` is a name.
  const isLevel =
    LEVEL_WORDS.get(start, nameEnd) & WordFlag.LevelMask &&
    !(LEVEL_WORDS.get(start, nameEnd) & WordFlag.Ordinary && !has(start, Class.Upper));
  if (isLevel || nameEnd - start === 1) return start;
  addToSource(start, nameEnd);
  return skipSpace(bar + 1);
}

/** Passes over `<11>`, and over the rest of the header if it is RFC 5424's. */
function skipPriority(first: i32): i32 {
  // Over TCP, the length of the message comes first.
  const start = isDigit(first) && startsWith(skipDigits(first), " <") ? skipDigits(first) + 1 : first;
  if (TEXT[start] !== Byte.LessThan) return first;
  const close = skipDigits(start + 1);
  if (close === start + 1 || close - start > 4 || TEXT[close] !== Byte.GreaterThan) return first;
  const priority = readInteger(start + 1, close);
  if (priority > HIGHEST_PRIORITY) return first;
  offerEnvelopeLevel(syslogLevel(priority & 7), start + 1);
  if (!startsWith(close, ">1 ")) return skipSpace(close + 1);
  if (readStamp(close + 3) !== NO_MATCH) offerStamp();
  else if (!startsWith(close + 3, "- ")) return close + 3;
  moveStampOut();
  // After the stamp: host, program and process, then the message's id.
  const host = skipField(close + 3);
  const id = skipField(skipField(skipField(host)));
  addToSource(host, id);
  line.syslogHost = host;
  line.syslogTag = NO_MATCH;
  const data = skipField(id);
  let text = TEXT[data] === Byte.OpenBracket ? skipSpace(skipStructuredData(data)) : skipField(data);
  // rsyslog keeps the space that followed the tag.
  if (TEXT[text] === Byte.Space && !has(text + 1, Class.Blank)) text++;
  return skipOneOf(text, MESSAGE_MARKS) || text;
}

/** If an envelope goes on from the line's stamp, returns where that ends. Otherwise the stamp stays the line's own. */
function skipAfterStamp(): i32 {
  const end = lineStamp.end;
  if (TEXT[end] !== Byte.Space || !(lineStamp.flags & StampFlag.Seconds) || !(lineStamp.flags & StampFlag.Date))
    return NO_MATCH;
  const isIso = TEXT[lineStamp.start + 10] === Byte.UpperT && (lineStamp.flags & StampFlag.Zone) !== 0;
  const isOfTool = isIso && lineStamp.fractionDigits >= FRACTION_OF_TOOLS;
  let body = isIso ? skipStream(end + 1) || skipGitLabStream(end + 1) : NO_MATCH;
  // In a log whose prefix opens with a stamp, `web make: ` is that prefix and a message.
  const isOfSyslog = !isOfTool && (isIso || !isDigit(lineStamp.start)) && !hasSureStampPrefix();
  body = body || skipHostAndTag(end + 1, isOfSyslog);
  if (body === NO_MATCH && (isOfTool || (isIso && isWholeStamp(end + 1)))) body = end + 1;
  if (body !== NO_MATCH) moveStampOut();
  return body;
}

/** `daemon.err`, which BusyBox writes beside the host. Returns where it ends. */
export function readFacility(start: i32): i32 {
  const nameEnd = skip(start, Class.Letter);
  const dot = skipDigits(nameEnd);
  if (TEXT[dot] !== Byte.Dot) return NO_MATCH;
  const end = skip(dot + 1, Class.Word);
  const level: Level = LEVEL_WORDS.get(dot + 1, end);
  if (level === Level.None || level > Level.Fatal || !isOneOf(start, nameEnd, FACILITIES)) return NO_MATCH;
  offerEnvelopeLevel(level, dot + 1);
  return end;
}

function skipStream(start: i32): i32 {
  const isStream = startsWith(start, "stdout ") || startsWith(start, "stderr ");
  if (!isStream || !has(start + 7, Class.Upper) || !has(start + 8, Class.Blank | Class.Break)) return NO_MATCH;
  addToSource(start, start + 6);
  if (startsWith(start + 7, "P")) line.flags |= LineFlag.Cut;
  return skipSpace(start + 8);
}

/** A stream's number, `O` or `E` for stdout or stderr, and a space or a plus. */
function skipGitLabStream(start: i32): i32 {
  const hasNumber = lineStamp.fractionDigits === 6 && isDigit(start) && has(start + 1, Class.Hex);
  return hasNumber ? skipOneOf(start + 2, GITLAB_STREAMS) : NO_MATCH;
}

/** Only after a stamp of syslog's own shapes is a tag without a process id enough. */
function skipHostAndTag(start: i32, isSyslogStamp: bool): i32 {
  let tag = start;
  for (let names = 0; names < 3; names++) {
    // The Common Event Format has no tag, and follows the host at once.
    if (names === 1 && startsWith(tag, "CEF:")) {
      addToSource(start, tag);
      line.syslogHost = start;
      line.syslogTag = tag;
      return tag;
    }
    let end = skipSet(tag, TAG_BYTES);
    if (end === tag || isLevelName(tag, end)) break;
    const idEnd = TEXT[end] === Byte.OpenBracket ? skipSet(end + 1, NAME_BYTES) : NO_MATCH;
    const hasId = idEnd !== NO_MATCH && TEXT[idEnd] === Byte.CloseBracket;
    if (hasId) end = idEnd + 1;
    if (TEXT[end] === Byte.Colon && has(end + 1, Class.Blank | Class.Break)) {
      if (!(names > 0 ? hasId || isSyslogStamp : hasId && isSyslogStamp)) break;
      if (!hasId && (namesException(tag) || isShellError(tag) || isOneOf(tag, end, LABELS_OF_TRACES))) break;
      addToSource(start, names === 2 ? skipSet(start, HOST_BYTES) : start);
      addToSource(names === 2 ? tag : start, end);
      line.syslogHost = start;
      line.syslogTag = tag;
      return skipOneOf(skipSpace(end + 1), MESSAGE_MARKS) || skipSpace(end + 1);
    }
    end = skipSet(tag, HOST_BYTES);
    const isFacility = readFacility(tag) === end;
    if (TEXT[end] !== Byte.Space || (names > 0 && !isFacility)) break;
    tag = end + 1;
  }
  return NO_MATCH;
}

/** A header's `ERROR` or `app.ERROR`, not a host or a program called `log`. */
function isLevelName(start: i32, end: i32): bool {
  const word = skipBack(end, Class.Word);
  const entry = LEVEL_WORDS.get(word, end);
  return entry !== 0 && (has(word + 1, Class.Upper) || (word === start && entry <= Level.Fatal));
}

function isWholeStamp(start: i32): bool {
  const whole = StampFlag.Date | StampFlag.Seconds;
  return readStamp(start + i32(TEXT[start] === Byte.OpenBracket)) !== NO_MATCH && (parsed.flags & whole) === whole;
}

function skipStructuredData(at: i32): i32 {
  while (TEXT[at] === Byte.OpenBracket) {
    for (; TEXT[at] !== Byte.CloseBracket; at++) {
      if (has(at, Class.Break)) return at;
      if (TEXT[at] === Byte.DoubleQuote) at = findQuote(at + 1, Byte.DoubleQuote) || findLineEnd(at) - 1;
    }
    at++;
  }
  return at;
}

function skipField(start: i32): i32 {
  return skipSpace(skipSet(start, FIELD_BYTES));
}

function skipSpace(at: i32): i32 {
  return at + i32(TEXT[at] === Byte.Space);
}

// Walks from stop to stop (see stops.ts). A word's length, classes and next byte, or a punctuation byte, pick the few matchers to try.

import { Group } from "../terms/groups";
import { Address } from "../terms/layout";
import { NO_STYLE, UserWordKinds } from "../terms/scanning";
import { Byte, Class, classesOf } from "./bytes";
import { isInCode, skipWrittenEscape } from "./groups/codes";
import { matchNumericDate } from "./groups/dates";
import { matchDuration } from "./groups/durations";
import { matchEmail } from "./groups/emails";
import { matchEpoch } from "./groups/epochs";
import { matchIpv4 } from "./groups/ipv4";
import { matchIpv6 } from "./groups/ipv6";
import { matchJson } from "./groups/json";
import { matchException, matchTraceLine } from "./groups/jvm-stack-trace";
import { matchKey } from "./groups/key-value-pairs";
import { matchKnownWord } from "./groups/keywords";
import { matchAfterStamp, matchGlogHeader, matchLevelLetter, matchLevelNumber } from "./groups/levels";
import { matchMac } from "./groups/macs";
import { matchNumber } from "./groups/numbers";
import { matchUnixPath, matchWindowsPath } from "./groups/paths";
import { matchPointer } from "./groups/pointers";
import { matchProcess } from "./groups/processes";
import { matchQuoted } from "./groups/quotes";
import { matchStatus } from "./groups/statuses";
import { matchUrl } from "./groups/urls";
import { matchUuid } from "./groups/uuids";
import { marks } from "./marks";
import { TEXT } from "./memory";
import { isOn, scan } from "./scan-state";
import { findStops, nextStop, skipWord } from "./stops";
import { has, isDigit, NO_MATCH, skip, skipCharacter, skipDigits } from "./text";
import { considerWord, search, searchRange } from "./user-word-search";

/** A function gets its optimised code only when it is next called, so the text is scanned in stretches. */
const STRETCH = 4096;

/** Fills `MARKS` and `FOUND` for the text up to `end`. Returns the used entries of `MARKS`. */
export function scanText(end: i32, groups: i32, quote: i32, userWords: UserWordKinds): i32 {
  scan.groups = groups;
  scan.quote = quote;
  scan.isNested = false;
  scan.numberEnd = scan.codeEnd = scan.hyphensEnd = scan.base64End = scan.readLineEnd = 0;
  marks.length = 0;
  marks.surrounding = NO_STYLE;
  search.isOn = userWords === UserWordKinds.Names || userWords === UserWordKinds.Words;
  search.entersValues = userWords === UserWordKinds.Words;
  search.length = 0;
  findStops(end, quote, isOn(Group.JvmStackTrace));
  // Starts on the padding's last line feed, so that the first line opens as any other does.
  for (let at = Address.Text - 1; at < end; ) at = scanRange(at, min(at + STRETCH, end));
  if (userWords === UserWordKinds.Any) searchRange(Address.Text, end);
  return marks.length;
}

/** Returns where it stopped, which a token may have carried past `limit`. */
export function scanRange(at: i32, limit: i32): i32 {
  const quote = scan.quote;
  while (at < limit) {
    // What follows a wide character looks like the rest of a word to the first pass.
    if ((classesOf(TEXT[at - 1]) & classesOf(TEXT[at]) & Class.Word) === 0) {
      at = nextStop(at);
      if (at >= limit) return has(limit - 1, Class.Word) ? skipWord(limit) : limit;
    }
    const byte = TEXT[at];
    const classes = classesOf(byte);
    if (classes & Class.Word) at = scanWord(at, skipWord(at), classes);
    else if (classes & Class.Trigger || byte === quote)
      at = matchEnclosed(at) || passOver(at + 1, matchAtPunctuation(at) || at + 1);
    else at++;
  }
  return at;
}

function scanWord(start: i32, end: i32, classes: i32): i32 {
  if (search.isOn) considerWord(start, end);
  const hexEnd = classes & Class.Hex ? matchAtHexWord(start, end) : NO_MATCH;
  if (hexEnd !== NO_MATCH) return passOver(end, hexEnd);
  const tokenEnd = classes & Class.Digit ? matchAtDigits(start, skipDigits(start), end) : matchAtName(start, end);
  if (tokenEnd === NO_MATCH) return end;
  return search.entersValues ? passOver(end, tokenEnd) : tokenEnd;
}

/** Goes on from the end of a token, in whose rest one of the user's words may stand. */
function passOver(at: i32, end: i32): i32 {
  if (search.isOn && end > at) searchRange(at, end);
  return end;
}

/** These scan their own insides. */
function matchEnclosed(at: i32): i32 {
  const byte = TEXT[at];
  return (
    (byte === scan.quote && isOn(Group.Quotes) && matchQuoted(at)) ||
    ((byte === Byte.OpenBrace || byte === Byte.OpenBracket) && isOn(Group.Json) ? matchJson(at) : NO_MATCH)
  );
}

function matchAtHexWord(start: i32, end: i32): i32 {
  const length = end - start;
  const next = TEXT[end];
  if (length === 8) return next === Byte.Minus && isOn(Group.Uuids) && isHex(start, end) ? matchUuid(start) : NO_MATCH;
  if (length > 4) return NO_MATCH;
  return (
    (next === Byte.Colon && isOn(Group.Ipv6) && isHex(start, end) && matchIpv6(start)) ||
    (TEXT[end + length + 1] === next && isOn(Group.Macs) ? matchMac(start, end) : NO_MATCH)
  );
}

function isHex(start: i32, end: i32): bool {
  return skip(start, Class.Hex) === end;
}

function matchAtDigits(start: i32, digitsEnd: i32, wordEnd: i32): i32 {
  const length = digitsEnd - start;
  const next = TEXT[digitsEnd];
  return (
    (next === Byte.Dot && length <= 3 && isOn(Group.Ipv4) && matchIpv4(start)) ||
    (length <= 8 && isOn(Group.Dates) && matchAfterStamp(start, matchNumericDate(start, digitsEnd))) ||
    ((length >= 10 || (length === 1 && next === Byte.Dot)) && isOn(Group.Dates) && matchEpoch(start)) ||
    (length === 3 && isOn(Group.Statuses) && matchStatus(start)) ||
    (length <= 3 && matchLevelNumber(start, digitsEnd)) ||
    (next === Byte.LowerX && isOn(Group.Pointers) && matchPointer(start)) ||
    (isInCode(start, wordEnd) ? NO_MATCH : matchAmount(start, digitsEnd))
  );
}

function matchAmount(start: i32, digitsEnd: i32): i32 {
  return (
    (isOn(Group.Durations) && matchDuration(start, digitsEnd)) ||
    (isOn(Group.Numbers) ? matchNumber(start, digitsEnd) : NO_MATCH)
  );
}

function matchAtName(start: i32, end: i32): i32 {
  if (end - start === 1) return matchLevelLetter(start, end);
  if (!isDigit(start + 1)) return matchKnownWord(start, end);
  if (TEXT[start] !== Byte.LowerV)
    return end - start === 2 ? matchLevelLetter(start, end) : matchGlogHeader(start, end);
  return isOn(Group.Numbers) && !isInCode(start, end) ? matchNumber(start, skipDigits(start + 1)) : NO_MATCH;
}

function matchAtPunctuation(at: i32): i32 {
  switch (TEXT[at]) {
    case Byte.Colon:
      return matchAtColon(at);
    case Byte.Equals:
      return isOn(Group.KeyValuePairs) ? matchKey(at) : NO_MATCH;
    case Byte.LineFeed:
    case Byte.CarriageReturn:
    case Byte.Nul:
      return isOn(Group.JvmStackTrace) ? matchTraceLine(at + 1) : NO_MATCH;
    case Byte.OpenBracket:
      return isOn(Group.Processes) ? matchProcess(at) : NO_MATCH;
    case Byte.Slash:
      return isOn(Group.Paths) ? matchUnixPath(at) : NO_MATCH;
    case Byte.Backslash:
      return (isOn(Group.Paths) && matchWindowsPath(at)) || skipWrittenEscape(at);
    case Byte.At:
      return isOn(Group.Emails) ? matchEmail(at) : NO_MATCH;
    default:
      return skipCharacter(at);
  }
}

function matchAtColon(at: i32): i32 {
  const next = TEXT[at + 1];
  if (next === Byte.Slash) return isOn(Group.Urls) ? matchUrl(at) : NO_MATCH;
  if (next === Byte.Colon) return isOn(Group.Ipv6) ? matchIpv6(at) : NO_MATCH;
  return isOn(Group.JvmStackTrace) ? matchException(at) : NO_MATCH;
}

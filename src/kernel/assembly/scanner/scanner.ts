// Walks from one candidate to the next (see candidates.ts). A word's length, classes and next byte, or a punctuation byte, pick the few matchers to try.

import { Group } from "../../abi/groups";
import { Address } from "../../abi/layout";
import { Limit } from "../../abi/limits";
import { Role } from "../../abi/roles";
import { NO_STYLE, UserWordKinds } from "../../abi/scanning";
import { Byte, Class, classesOf } from "../base/bytes";
import { marks, markToken } from "../base/marks";
import { TEXT } from "../base/memory";
import { has, isDigit, NO_MATCH, skip, skipCharacter, skipDigits } from "../base/text";
import { resetFields } from "../fields/field";
import { matchNumericDate } from "../time/dates";
import { keyOfValue } from "../vocabulary/key-of-value";
import { addCandidate, findCandidates, nextCandidate, skipWord } from "./candidates";
import { DigitContext, findDigitContexts, isLoneAfterColon } from "./digit-context";
import { matchSpacedAmount } from "./groups/amounts";
import { isInCode, skipWrittenEscape } from "./groups/codes";
import { findExceptions } from "./groups/crashes";
import { matchDuration } from "./groups/durations";
import { matchEmail } from "./groups/emails";
import { matchEpoch } from "./groups/epochs";
import { matchHash } from "./groups/ids";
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
import { matchPlace } from "./groups/places";
import { matchPointer } from "./groups/pointers";
import { matchProcess } from "./groups/processes";
import { matchQuoted } from "./groups/quotes";
import { matchStatus } from "./groups/statuses";
import { matchUrl } from "./groups/urls";
import { matchUuid } from "./groups/uuids";
import { matchPairValue } from "./groups/values";
import { matchVerdictMark } from "./groups/verdicts";
import { isOn, scan } from "./scan-state";
import { considerWord, search, searchRange } from "./user-word-search";

/** A function gets its optimised code only when it is next called, so the text is scanned in stretches. */
const STRETCH = 4096;

/** Two pairs for each byte. */
const MAX_MARK_ENTRIES = 4 * Limit.Text;

/** A scan fills `MARKS` and `FOUND` for the text up to `end`. `scanText` or `scanLines` follows, and then `endScan`. */
export function beginScan(end: i32, groups: i32, keptGroups: i32, quote: i32, userWords: UserWordKinds): void {
  scan.groups = groups;
  scan.keptGroups = keptGroups;
  scan.messageStyle = NO_STYLE;
  scan.knowsLevels = false;
  scan.quote = quote;
  scan.isNested = false;
  scan.numberEnd = scan.codeEnd = scan.hyphensEnd = scan.base64End = scan.readLineEnd = 0;
  marks.length = 0;
  marks.surrounding = NO_STYLE;
  resetFields();
  search.isOn = userWords === UserWordKinds.Names || userWords === UserWordKinds.Words;
  search.entersValues = userWords === UserWordKinds.Words;
  search.length = 0;
  findCandidates(end, quote, isOn(Group.JvmStackTrace));
}

export function scanText(end: i32): void {
  if (isOn(Group.Crashes)) findExceptions(end);
  // Starts on the padding's last line feed, so that the first line opens as any other does.
  for (let at = Address.Text - 1; at < end; ) at = scanRange(at, min(at + STRETCH, end));
}

/** Returns the used entries of `MARKS`. */
export function endScan(end: i32, userWords: UserWordKinds): i32 {
  if (userWords === UserWordKinds.Any) searchRange(Address.Text, end);
  // Release builds check this too: the rest of the region is the room that overlays and the end mark count on.
  if (marks.length > MAX_MARK_ENTRIES) unreachable();
  return marks.length;
}

/** Returns where it stopped, which a token may have carried past `limit`. */
export function scanRange(at: i32, limit: i32): i32 {
  while (at < limit) {
    at = nextCandidate(at);
    if (at >= limit) return has(limit - 1, Class.Word) ? skipWord(limit) : limit;
    const byte = TEXT[at];
    const classes = classesOf(byte);
    if (classes & Class.Word) {
      const end = skipWord(at);
      if (search.isOn) considerWord(at, end);
      const tokenEnd = classes & Class.Digit ? scanDigits(at, end) : scanName(at, end, classes);
      if (tokenEnd === NO_MATCH) at = end;
      else at = search.entersValues ? passOver(end, tokenEnd) : tokenEnd;
    } else at = byte === Byte.Equals && byte !== scan.quote ? scanEquals(at) : scanPunctuation(at, classes);
  }
  return at;
}

// @inline
function scanDigits(start: i32, end: i32): i32 {
  const digitsEnd = skipDigits(start);
  const lookEnd = isOn(Group.Places | Group.Ids | Group.SpacedAmounts)
    ? matchDigitsOfLook(start, digitsEnd, end)
    : NO_MATCH;
  if (lookEnd !== NO_MATCH) return lookEnd;
  const contexts = findDigitContexts(start, digitsEnd);
  if (contexts === DigitContext.Lone) return markLone(start, end);
  if (mayOpenHexToken(start, end)) {
    const hexEnd = matchAtHexWord(start, end);
    if (hexEnd !== NO_MATCH) return hexEnd;
  }
  const tokenEnd = contexts === 0 ? NO_MATCH : matchInContexts(start, digitsEnd, contexts);
  if (tokenEnd !== NO_MATCH) return tokenEnd;
  const isLone = (contexts & DigitContext.Lone) !== 0 || isLoneAfterColon(start, digitsEnd);
  return isLone ? markLone(start, end) : matchAmount(start, digitsEnd, end);
}

function matchDigitsOfLook(start: i32, digitsEnd: i32, end: i32): i32 {
  if (digitsEnd < end) return isOn(Group.Ids) ? matchHash(start, end) : NO_MATCH;
  const placeEnd = isOn(Group.Places) ? matchPlace(start, end) : NO_MATCH;
  return placeEnd || (isOn(Group.SpacedAmounts) ? matchSpacedAmount(start, end) : NO_MATCH);
}

// @inline
function markLone(start: i32, end: i32): i32 {
  return isOn(Group.Numbers) ? markToken(start, end, Role.Number) : NO_MATCH;
}

// @inline
function scanName(start: i32, end: i32, classes: i32): i32 {
  const hashEnd = classes & Class.Hex && isOn(Group.Ids) ? matchHash(start, end) : NO_MATCH;
  if (hashEnd !== NO_MATCH) return hashEnd;
  if (classes & Class.Hex && mayOpenHexToken(start, end)) return matchAtHexWord(start, end) || matchAtName(start, end);
  return matchAtName(start, end);
}

// @inline
function scanEquals(at: i32): i32 {
  if (isOn(Group.KeyValuePairs)) matchKey(at);
  const valueEnd = isOn(Group.Ids | Group.Headers) ? matchPairValue(at) : NO_MATCH;
  return valueEnd || at + 1;
}

function scanPunctuation(at: i32, classes: i32): i32 {
  const byte = TEXT[at];
  if (!(classes & Class.Trigger) && byte !== scan.quote) return at + 1;
  // Neither JSON nor a process id opens with a letter.
  if (byte === Byte.OpenBracket && has(at + 1, Class.Letter) && byte !== scan.quote) return at + 1;
  let end = NO_MATCH;
  // These two scan their own insides.
  if (byte === scan.quote && isOn(Group.Quotes)) end = matchQuoted(at);
  if (end === NO_MATCH && (byte | Byte.LowerCaseBit) === Byte.OpenBrace && isOn(Group.Json)) end = matchJson(at);
  if (end === NO_MATCH) end = passOver(at + 1, matchAtPunctuation(at) || at + 1);
  // What follows a wide character looks like the rest of a word to the first pass.
  if (classesOf(TEXT[end - 1]) & classesOf(TEXT[end]) & Class.Word) addCandidate(end);
  return end;
}

/** Goes on from the end of a token, in whose rest one of the user's words may stand. */
// @inline
function passOver(at: i32, end: i32): i32 {
  if (search.isOn && end > at) searchRange(at, end);
  return end;
}

/** A UUID, an IPv6 address, or a MAC address, whose third separator tells it from a clock. */
function mayOpenHexToken(start: i32, end: i32): bool {
  const step = end - start + 1;
  const next = TEXT[end];
  if (next === Byte.Colon && isOn(Group.Ipv6)) return step <= 5;
  if (step === 3) return TEXT[end + 6] === next && TEXT[end + 3] === next;
  return step === 9 ? next === Byte.Minus : step === 5 && next === Byte.Dot;
}

function matchAtHexWord(start: i32, end: i32): i32 {
  if (end - start === 8) return isOn(Group.Uuids) ? passOverHex(end, matchUuid(start)) : NO_MATCH;
  if (end - start > 8 || skip(start, Class.Hex) !== end) return NO_MATCH;
  const ipv6End = TEXT[end] === Byte.Colon && end - start <= 4 && isOn(Group.Ipv6) ? matchIpv6(start) : NO_MATCH;
  return passOverHex(end, ipv6End || (isOn(Group.Macs) ? matchMac(start, end) : NO_MATCH));
}

/** Hex digits can spell a name. */
function passOverHex(at: i32, end: i32): i32 {
  return search.entersValues ? end : passOver(at, end);
}

function matchInContexts(start: i32, digitsEnd: i32, contexts: i32): i32 {
  let end = NO_MATCH;
  if (contexts & DigitContext.Ipv4 && isOn(Group.Ipv4)) end = matchIpv4(start);
  if (end !== NO_MATCH) return end;
  if (contexts & (DigitContext.Date | DigitContext.DayAndMonthName | DigitContext.CompactDate) && isOn(Group.Dates)) {
    end = matchNumericDate(start, digitsEnd);
    if (end !== NO_MATCH) return contexts & DigitContext.DayAndMonthName ? matchAfterStamp(start, end) : end;
  }
  if (contexts & (DigitContext.Value | DigitContext.ValueAfterSpace)) {
    const key = keyOfValue(start);
    if (digitsEnd - start === 3 && isOn(Group.Statuses)) end = matchStatus(start, key);
    end = end || matchLevelNumber(start, digitsEnd, key);
  }
  const mayBeEpoch = contexts & DigitContext.Long || (contexts & DigitContext.Ipv4 && digitsEnd === start + 1);
  return end === NO_MATCH && mayBeEpoch && isOn(Group.Dates) ? matchEpoch(start) : end;
}

function matchAmount(start: i32, digitsEnd: i32, wordEnd: i32): i32 {
  if (TEXT[digitsEnd] === Byte.LowerX && isOn(Group.Pointers)) {
    const end = matchPointer(start);
    if (end !== NO_MATCH) return end;
  }
  if (!isOn(Group.Numbers | Group.Durations) || isInCode(start, wordEnd)) return NO_MATCH;
  const hasMore = digitsEnd < wordEnd || TEXT[digitsEnd] === Byte.Dot || TEXT[digitsEnd] === Byte.LatinSignLead;
  const end = hasMore && isOn(Group.Durations) ? matchDuration(start, digitsEnd) : NO_MATCH;
  return end || (isOn(Group.Numbers) ? matchNumber(start, digitsEnd) : NO_MATCH);
}

// @inline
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
      return scanEquals(at);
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
      return (isOn(Group.Verdicts) ? matchVerdictMark(at) : NO_MATCH) || skipCharacter(at);
  }
}

function matchAtColon(at: i32): i32 {
  const next = TEXT[at + 1];
  if (next === Byte.Slash) return isOn(Group.Urls) ? matchUrl(at) : NO_MATCH;
  if (next === Byte.Colon) return isOn(Group.Ipv6) ? matchIpv6(at) : NO_MATCH;
  return isOn(Group.JvmStackTrace) ? matchException(at) : NO_MATCH;
}

// Walks the text once. A word's length, classes and next byte, or a punctuation byte, pick the few matchers to try.
import { Byte, CLASSES, Class } from "./bytes.js";
import { matchNumericDate } from "./groups/dates.js";
import { matchDuration } from "./groups/durations.js";
import { matchEmail } from "./groups/emails.js";
import { matchIpv4 } from "./groups/ipv4.js";
import { matchIpv6 } from "./groups/ipv6.js";
import { matchJson } from "./groups/json.js";
import { matchException, matchTraceLine } from "./groups/jvm-stack-trace.js";
import { matchKey } from "./groups/key-value-pairs.js";
import { markLevel, matchGlogHeader, matchKnownWord } from "./groups/keywords.js";
import { matchMac } from "./groups/macs.js";
import { matchNumber } from "./groups/numbers.js";
import { matchUnixPath, matchWindowsPath } from "./groups/paths.js";
import { matchPointer } from "./groups/pointers.js";
import { matchProcess } from "./groups/processes.js";
import { matchQuoted } from "./groups/quotes.js";
import { Group } from "./groups/registry.js";
import { matchStatus } from "./groups/statuses.js";
import { matchUrl } from "./groups/urls.js";
import { matchUuid } from "./groups/uuids.js";
import { logcatLevel, numericLevel } from "./levels.js";
import { marks, NO_STYLE } from "./marks.js";
import { TEXT } from "./memory.js";
import { isOn, scan } from "./scan-state.js";
import { extendHash, isDigit, NO_MATCH, skipCharacter, skipDigits, TEXT_START } from "./text.js";
import { considerWord, search, searchRange, UserWordKinds } from "./user-word-search.js";

/** A function gets its optimised code only when it is next called, so the text is scanned in stretches. */
const STRETCH = 4096;

/** Fills `MARKS` and `CANDIDATES` for the text up to `end`. Returns the used entries of `MARKS`. */
export function scanText(end: number, groups: number, quote: number, userWords: UserWordKinds): number {
  scan.groups = groups;
  scan.quote = quote;
  scan.isNested = false;
  scan.numberEnd = 0;
  marks.length = 0;
  marks.surrounding = NO_STYLE;
  search.isOn = userWords === UserWordKinds.Names || userWords === UserWordKinds.Words;
  search.entersValues = userWords === UserWordKinds.Words;
  search.length = 0;
  // Starts on the padding's last line feed, so that the first line opens as any other does.
  for (let at = TEXT_START - 1; at < end; ) at = scanRange(at, Math.min(at + STRETCH, end));
  if (userWords === UserWordKinds.Any) searchRange(TEXT_START, end);
  return marks.length;
}

/** Returns where it stopped, which a token may have carried past `limit`. */
export function scanRange(at: number, limit: number): number {
  const quote = scan.quote;
  const hasUserWords = search.isOn;
  while (at < limit) {
    let byte = TEXT[at];
    let classes = CLASSES[byte];
    if ((classes & Class.Word) === 0) {
      if (classes & Class.Trigger || byte === quote)
        at = matchEnclosed(at) || passOver(at + 1, matchAtPunctuation(at) || at + 1);
      else at++;
      continue;
    }
    const start = at;
    let shared = classes;
    let hash = 0;
    do {
      shared &= classes;
      hash = extendHash(hash, byte);
      byte = TEXT[++at];
      classes = CLASSES[byte];
    } while (classes & Class.Word);
    if (hasUserWords) considerWord(start, hash);
    const hexEnd = shared & Class.Hex && byte !== Byte.Space ? matchAtHexWord(start, at) : NO_MATCH;
    if (hexEnd !== NO_MATCH) {
      at = passOver(at, hexEnd);
      continue;
    }
    const end = isDigit(start)
      ? matchAtDigits(start, shared & Class.Digit ? at : skipDigits(start))
      : matchAtName(start, at, hash);
    if (end === NO_MATCH) at += byte === Byte.Space ? 1 : 0;
    else at = search.entersValues ? passOver(at, end) : end;
  }
  return at;
}

/** Goes on from the end of a token, in whose rest one of the user's words may stand. */
function passOver(at: number, end: number): number {
  if (search.isOn && end > at) searchRange(at, end);
  return end;
}

/** These scan their own insides. */
function matchEnclosed(at: number): number {
  const byte = TEXT[at];
  return (
    (byte === scan.quote && isOn(Group.Quotes) && matchQuoted(at)) ||
    ((byte === Byte.OpenBrace || byte === Byte.OpenBracket) && isOn(Group.Json) ? matchJson(at) : NO_MATCH)
  );
}

function matchAtHexWord(start: number, end: number): number {
  const length = end - start;
  const next = TEXT[end];
  if (length === 8) return next === Byte.Minus && isOn(Group.Uuids) ? matchUuid(start) : NO_MATCH;
  if (length > 4) return NO_MATCH;
  return (
    (next === Byte.Colon && isOn(Group.Ipv6) && matchIpv6(start)) ||
    (TEXT[end + length + 1] === next && isOn(Group.Macs) ? matchMac(start, end) : NO_MATCH)
  );
}

function matchAtDigits(start: number, digitsEnd: number): number {
  const length = digitsEnd - start;
  const next = TEXT[digitsEnd];
  return (
    (next === Byte.Dot && length <= 3 && isOn(Group.Ipv4) && matchIpv4(start)) ||
    (length <= 8 && isOn(Group.Dates) && matchNumericDate(start, digitsEnd)) ||
    (length === 3 && isOn(Group.Statuses) && matchStatus(start)) ||
    (length === 2 && markLevel(start, digitsEnd, numericLevel(start, digitsEnd))) ||
    (next === Byte.LowerX && isOn(Group.Pointers) && matchPointer(start)) ||
    (isOn(Group.Durations) && matchDuration(start, digitsEnd)) ||
    (isOn(Group.Numbers) ? matchNumber(start, digitsEnd) : NO_MATCH)
  );
}

function matchAtName(start: number, end: number, hash: number): number {
  if (end - start === 1) return markLevel(start, end, logcatLevel(start));
  if (!isDigit(start + 1)) return matchKnownWord(start, end, hash);
  if (TEXT[start] !== Byte.LowerV) return matchGlogHeader(start, end);
  return isOn(Group.Numbers) ? matchNumber(start, skipDigits(start + 1)) : NO_MATCH;
}

function matchAtPunctuation(at: number): number {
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
      return isOn(Group.Paths) ? matchWindowsPath(at) : NO_MATCH;
    case Byte.At:
      return isOn(Group.Emails) ? matchEmail(at) : NO_MATCH;
    default:
      return skipCharacter(at);
  }
}

function matchAtColon(at: number): number {
  const next = TEXT[at + 1];
  if (next === Byte.Slash) return isOn(Group.Urls) ? matchUrl(at) : NO_MATCH;
  if (next === Byte.Colon) return isOn(Group.Ipv6) ? matchIpv6(at) : NO_MATCH;
  return isOn(Group.JvmStackTrace) ? matchException(at) : NO_MATCH;
}

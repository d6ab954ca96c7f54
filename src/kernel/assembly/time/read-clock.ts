// Puts the numbers of a clock that has been matched into `parsed`, with the zone and whatever else follows it.

import { ZONE_OFFSETS, ZONE_WORDS } from "../../abi/date-words";
import { StampFlag } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { has, indexOfWord, isDigit, NO_MATCH, readInteger, skip, skipDigits, spells, twoDigitsAt } from "../base/text";
import { isYearAfterSpace } from "./dates";
import { skipAfternoon, skipMorning } from "./meridiems";
import { parsed } from "./parsed";
import { clock } from "./times";
import { skipDottedMeridiem, skipZoneGap, skipZoneName } from "./zones";

export const FRACTION_DIGITS = 9;
const NANOSECONDS_IN_DIGIT = [0, 100_000_000, 10_000_000, 1_000_000, 100_000, 10_000, 1000, 100, 10, 1];

export function readClock(end: i32): void {
  const start = clock.start;
  const isCompact = isDigit(start + 1) && isDigit(start + 2);
  const hourEnd = isDigit(start + 1) ? start + 2 : start + 1;
  const minutes = isCompact ? hourEnd : hourEnd + 1;
  const hasSeconds = clock.secondsEnd > minutes + 2;
  parsed.seconds = 3600 * readInteger(start, hourEnd) + 60 * twoDigitsAt(minutes);
  if (hasSeconds) parsed.seconds += twoDigitsAt(clock.secondsEnd - 2);
  parsed.flags |= StampFlag.Clock | (hasSeconds ? StampFlag.Seconds : 0);
  if (clock.end > clock.secondsEnd) readFraction(clock.secondsEnd + 1);
  for (let at = clock.end; at < end; ) at = readSuffix(skipZoneGap(at));
  if (!(parsed.flags & (StampFlag.Year | StampFlag.Zone)) && isUnknownZone(end)) parsed.flags |= StampFlag.Unread;
}

/** As in `10:00:00 XYT 2025`, where only a zone can stand. */
function isUnknownZone(at: i32): bool {
  const end = skip(at + 1, Class.Upper);
  return TEXT[at] === Byte.Space && end - at > 3 && TEXT[end - 1] === Byte.UpperT && isYearAfterSpace(end);
}

export function readFraction(start: i32): void {
  const digits = min(skipDigits(start) - start, FRACTION_DIGITS);
  parsed.nanoseconds = readInteger(start, start + digits) * NANOSECONDS_IN_DIGIT[digits];
  parsed.fractionDigits = digits;
}

/** What may follow the clock: an offset, a zone's name, AM or PM, or the year. */
function readSuffix(start: i32): i32 {
  if (isDigit(start)) {
    parsed.date |= readInteger(start, start + 4) << 16;
    parsed.flags |= StampFlag.Year;
    return start + 4;
  }
  if (!has(start, Class.Letter)) return readOffset(start);
  if (TEXT[start] === Byte.UpperZ) {
    setZone(0);
    return start + 1;
  }
  const nameEnd = skipZoneName(start);
  if (nameEnd !== NO_MATCH) {
    if (!(parsed.flags & StampFlag.Zone)) parsed.flags |= StampFlag.NamedZone;
    return nameEnd;
  }
  const end = skipDottedMeridiem(start) || skip(start, Class.Letter);
  if (end - start === 2 || TEXT[start + 1] === Byte.Dot) applyMeridiem(!spells(start, start + 1, "a"));
  else if (!(parsed.flags & StampFlag.Zone)) readZoneWord(indexOfWord(start, end, ZONE_WORDS));
  return end;
}

/** `+02:00`, `-0700`, `+02`, or the `+8` and `+5:30` that follow `UTC`. */
function readOffset(sign: i32): i32 {
  const hoursEnd = min(skipDigits(sign + 1), sign + 3);
  const minutes = TEXT[hoursEnd] === Byte.Colon && hoursEnd < parsed.end ? hoursEnd + 1 : hoursEnd;
  const end = skipDigits(minutes);
  const offset = 60 * readInteger(sign + 1, hoursEnd) + readInteger(minutes, end);
  setZone(TEXT[sign] === Byte.Minus ? -offset : offset);
  return end;
}

function readZoneWord(index: i32): void {
  if (index < ZONE_OFFSETS.length) {
    setZone(ZONE_OFFSETS[index]);
    return;
  }
  parsed.zone = index;
  parsed.flags |= StampFlag.AmbiguousZone;
}

export function applyMeridiem(isAfternoon: bool): void {
  if (parsed.seconds < 13 * 3600) parsed.seconds = (parsed.seconds % (12 * 3600)) + (isAfternoon ? 12 * 3600 : 0);
}

function setZone(minutes: i32): void {
  parsed.zone = minutes;
  parsed.flags = (parsed.flags & ~StampFlag.AmbiguousZone) | StampFlag.Zone;
}

export function readOtherMeridiem(clockEnd: i32): i32 {
  const afternoonEnd = skipAfternoon(clockEnd);
  const end = afternoonEnd || skipMorning(clockEnd);
  if (end === NO_MATCH) return clockEnd;
  applyMeridiem(afternoonEnd !== NO_MATCH);
  parsed.end = end;
  return end;
}

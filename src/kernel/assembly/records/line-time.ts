// Which of a line's stamps gives its time.

import { StampFlag } from "../../abi/lines";
import { clearStruct, copyStruct } from "../base/struct";
import { fullYear } from "../time/loose-dates";
import { parsed, Stamp } from "../time/parsed";
import { SECONDS_IN_DAY } from "../time/stamp";
import { line } from "./line";

export const lineStamp = changetype<Stamp>(memory.data(offsetof<Stamp>(), 8));
export const envelopeStamp = changetype<Stamp>(memory.data(offsetof<Stamp>(), 8));

const DATE_FLAGS = StampFlag.Date | StampFlag.Year | StampFlag.Unordered | StampFlag.Dotted | StampFlag.ShortYear;
const WHOLE = StampFlag.Date | StampFlag.Year | StampFlag.Clock;
/** As in `03/04/2025, 10:00:00`. */
const LONGEST_GAP = 2;
/** Every zone is a whole number of these away from UTC. An envelope stamps a line within `MAX_DELAY` of its writer. */
const QUARTER_HOUR = 15 * 60;
const MAX_DELAY = 2 * 60;
const MAX_ZONE_OFFSET = 14 * 3600;

export function hasLineClock(): bool {
  return (lineStamp.flags & StampFlag.Clock) !== 0;
}

export function hasDateAndClock(stamp: Stamp): bool {
  return (stamp.flags & (StampFlag.Date | StampFlag.Clock)) === (StampFlag.Date | StampFlag.Clock);
}

/** Takes `parsed` if the line has no clock yet. A date and a clock that stand apart are joined. */
export function offerStamp(): void {
  if (hasLineClock() || (lineStamp.flags !== 0 && !(parsed.flags & StampFlag.Clock))) return;
  if (lineStamp.flags !== 0 && !(parsed.flags & StampFlag.Date)) {
    parsed.date = lineStamp.date;
    parsed.flags |= lineStamp.flags & DATE_FLAGS;
    if (parsed.start - lineStamp.end <= LONGEST_GAP) parsed.start = lineStamp.start;
  }
  copyStruct(lineStamp, parsed);
}

/** Gives the line's lone clock the date that `parsed` holds, as in `10:00:00 2025-03-04`. */
export function addParsedDate(): void {
  lineStamp.date = parsed.date;
  lineStamp.flags |= parsed.flags & DATE_FLAGS;
  if (parsed.start - lineStamp.end <= LONGEST_GAP) lineStamp.end = parsed.end;
}

/** For a clock that is still to come. */
export function keepDateAlone(): void {
  lineStamp.flags &= lineStamp.flags & StampFlag.Epoch ? 0 : DATE_FLAGS;
}

/** What looked like the line's own stamp is its envelope's. Of two envelopes, the one with a year is the better. */
export function moveStampOut(): void {
  const isBetter = (lineStamp.flags & StampFlag.Year) !== 0 || (lineStamp.flags !== 0 && envelopeStamp.flags === 0);
  if (isBetter) {
    inferZone();
    copyStruct(envelopeStamp, lineStamp);
    envelopeStamp.flags &= ~StampFlag.MayBeData;
  }
  clearStruct(lineStamp);
  line.timeRank = 0;
}

/** A whole time inside beats the envelope's. */
export function chooseStamp(): Stamp {
  if (envelopeStamp.flags === 0) return lineStamp;
  const isInferior = (envelopeStamp.flags & ~lineStamp.flags & WHOLE) !== 0;
  if (isInferior || lineStamp.flags & (StampFlag.Unread | StampFlag.MayBeData)) return envelopeStamp;
  inferZone();
  return lineStamp;
}

/** Whether the line opens with a stamp that could be its own: one within a day of its envelope's, as far as can be told. */
export function hasFittingStamp(): bool {
  if (!hasDateAndClock(lineStamp) || lineStamp.flags & StampFlag.MayBeData) return false;
  const areComparable = (lineStamp.flags & envelopeStamp.flags & StampFlag.Year) !== 0;
  const isUnordered = ((lineStamp.flags | envelopeStamp.flags) & StampFlag.Unordered) !== 0;
  return !areComparable || isUnordered || abs(daysOfStamp(lineStamp) - daysOfStamp(envelopeStamp)) <= 1;
}

/** If the envelope's time has a zone and the line's has none, the distance between their clocks is the line's zone. */
function inferZone(): void {
  const hasZonedEnvelope = (envelopeStamp.flags & (WHOLE | StampFlag.Zone)) === (WHOLE | StampFlag.Zone);
  if (!hasZonedEnvelope || (lineStamp.flags & (WHOLE | StampFlag.Zone | StampFlag.NamedZone)) !== WHOLE) return;
  const date = lineStamp.date;
  if (tryZone(date) || !(lineStamp.flags & StampFlag.Unordered)) return;
  const swapped = (date & ~0xffff) | ((date & 0xff) << 8) | ((date >> 8) & 0xff);
  tryZone(swapped);
}

/** Returns whether the line's stamp, on that date, is the envelope's time in some zone. */
function tryZone(date: i32): bool {
  const isShort = (lineStamp.flags & StampFlag.ShortYear) !== 0;
  if (isShort) date = (fullYear(date >> 16) << 16) | (date & 0xffff);
  const days = daysOf(date) - daysOfStamp(envelopeStamp);
  if (abs(days) > 1) return false;
  const distance = SECONDS_IN_DAY * days + lineStamp.seconds - (envelopeStamp.seconds - 60 * envelopeStamp.zone);
  const offset = QUARTER_HOUR * i32(nearest(f64(distance) / QUARTER_HOUR));
  if (abs(offset) > MAX_ZONE_OFFSET || abs(distance - offset) > MAX_DELAY) return false;
  lineStamp.date = date;
  lineStamp.zone = offset / 60;
  lineStamp.flags &= ~(StampFlag.Unordered | StampFlag.ShortYear | StampFlag.AmbiguousZone);
  lineStamp.flags |= StampFlag.Zone;
  return true;
}

function daysOfStamp(stamp: Stamp): i32 {
  return stamp.flags & StampFlag.Epoch ? stamp.date : daysOf(stamp.date);
}

/** Since 1970. The year is counted from March, so that a leap day is its last, and every five months have 153 days. */
function daysOf(date: i32): i32 {
  const month = (date >> 8) & 0xff;
  const year = (date >> 16) - i32(month <= 2);
  const dayOfYear = (153 * ((month + 9) % 12) + 2) / 5 + (date & 0xff) - 1;
  const daysBefore1970 = 719_468;
  return 365 * year + year / 4 - year / 100 + year / 400 + dayOfYear - daysBefore1970;
}

// Which of a line's stamps gives its time.

import { StampFlag } from "../../abi/lines";
import { clearStruct, copyStruct } from "../base/struct";
import { parsed, Stamp } from "../time/stamp";

/** The line's own stamp, and its envelope's. */
export const lineStamp = changetype<Stamp>(memory.data(offsetof<Stamp>(), 8));
export const envelopeStamp = changetype<Stamp>(memory.data(offsetof<Stamp>(), 8));

const DATE_FLAGS = StampFlag.Date | StampFlag.Year | StampFlag.Unordered | StampFlag.Dotted | StampFlag.ShortYear;
/** As in `03/04/2025, 10:00:00`. */
const LONGEST_GAP = 2;

export function hasLineClock(): bool {
  return (lineStamp.flags & StampFlag.Clock) !== 0;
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

/** What looked like the line's own stamp is its envelope's. Of two envelopes, the one with a year is the better. */
export function moveStampOut(): void {
  if (lineStamp.flags & StampFlag.Year || (lineStamp.flags !== 0 && envelopeStamp.flags === 0))
    copyStruct(envelopeStamp, lineStamp);
  clearStruct(lineStamp);
}

/** A whole time inside beats the envelope's. */
export function chooseStamp(): Stamp {
  const parts = StampFlag.Date | StampFlag.Year | StampFlag.Clock;
  return (envelopeStamp.flags & ~lineStamp.flags & parts) === 0 ? lineStamp : envelopeStamp;
}

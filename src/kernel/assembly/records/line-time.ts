// Which of a line's stamps gives its time.
import { StampFlag } from "../../abi/lines";
import { parsed, Stamp } from "./stamp";

/** The line's own stamp, and its envelope's. */
export const own = changetype<Stamp>(memory.data(32, 16));
export const outer = changetype<Stamp>(memory.data(32, 16));

const DATE_FLAGS = StampFlag.Date | StampFlag.Year | StampFlag.Unordered | StampFlag.Dotted | StampFlag.ShortYear;
/** As in `03/04/2025, 10:00:00`. */
const LONGEST_GAP = 2;

export function hasOwnClock(): bool {
  return (own.flags & StampFlag.Clock) !== 0;
}

/** Takes `parsed` if the line has no clock yet. A date and a clock that stand apart are joined. */
export function offerStamp(): void {
  if (hasOwnClock() || (own.flags !== 0 && !(parsed.flags & StampFlag.Clock))) return;
  if (own.flags !== 0 && !(parsed.flags & StampFlag.Date)) {
    parsed.date = own.date;
    parsed.flags |= own.flags & DATE_FLAGS;
    if (parsed.start - own.end <= LONGEST_GAP) parsed.start = own.start;
  }
  parsed.copyTo(changetype<usize>(own));
}

/** What looked like the line's own stamp is its envelope's. Of two envelopes, the one with a year is the better. */
export function moveStampOut(): void {
  if (own.flags & StampFlag.Year || (own.flags !== 0 && outer.flags === 0)) own.copyTo(changetype<usize>(outer));
  own.clear();
}

/** A whole time inside beats the envelope's. */
export function chooseStamp(): Stamp {
  const parts = StampFlag.Date | StampFlag.Year | StampFlag.Clock;
  return (outer.flags & ~own.flags & parts) === 0 ? own : outer;
}

// Shapes that are read as a stamp only where a time is expected, as in the value of a time's key.

import { StampFlag } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { isDigit, NO_MATCH, skip, skipDigits, skipSet, twoDigitsAt } from "../base/text";
import { isYear } from "./dates";
import { begin, parsed } from "./parsed";
import { readDateAndClock, readStamp } from "./stamp";

const SPREAD_GAP = byteSet(/[ ,|@T-]/);
const CLOCK_BYTES = byteSet(/[\w:.+-]/);

/** For a field's value, where a comma or a dash cannot end the stamp: `3/4/2025, 10:00:00 AM`. */
export function readSpreadStamp(start: i32): i32 {
  const dateEnd = readStamp(start);
  if (dateEnd === NO_MATCH) return NO_MATCH;
  if (!(parsed.flags & StampFlag.Zone) && endsWithCapitals(dateEnd)) parsed.flags |= StampFlag.Unread;
  if (parsed.flags & StampFlag.Clock) return dateEnd;
  const hour = skipSet(dateEnd, SPREAD_GAP);
  if (hour === dateEnd || !isDigit(hour) || TEXT[skipDigits(hour)] !== Byte.Colon) return dateEnd;
  const end = readDateAndClock(start, dateEnd, hour);
  // The date alone would be taken for midnight.
  if (end === NO_MATCH) parsed.flags |= StampFlag.Unread;
  return end || dateEnd;
}

/** What ends a quoted time so can only be a zone. */
function endsWithCapitals(at: i32): bool {
  const end = skip(at + 1, Class.Upper);
  return TEXT[at] === Byte.Space && end - at > 3 && TEXT[end] === Byte.DoubleQuote;
}

/** For the clock of a date that stands under another key. It may lack its seconds. One that is not understood is `Unread`. */
export function readClockValue(start: i32): i32 {
  if (!isDigit(start) || TEXT[skipDigits(start)] !== Byte.Colon) return NO_MATCH;
  const end = readDateAndClock(start, start, start);
  if (end !== NO_MATCH) return end;
  begin(start, skipSet(start, CLOCK_BYTES));
  parsed.flags = StampFlag.Clock | StampFlag.Unread;
  return parsed.end;
}

/** `20250304100000`. */
export function readCompactStamp(start: i32): i32 {
  const dateEnd = start + 8;
  if (skipDigits(start) !== dateEnd + 6 || !isYear(start)) return NO_MATCH;
  const isDate = u32(twoDigitsAt(start + 4) - 1) < 12 && u32(twoDigitsAt(start + 6) - 1) < 31;
  return isDate ? readDateAndClock(start, dateEnd, dateEnd) : NO_MATCH;
}

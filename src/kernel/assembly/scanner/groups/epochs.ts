// Seconds to nanoseconds since 1970, for the dates group, but only where a time stands:
//   1741082400.123 or [1741082400] opening a line   [1741082400.123]   "ts":1741082400123   time=1.7410824e+09   audit(1741082400.123:7)

import { Role } from "../../../abi/roles";
import { markToken } from "../../base/marks";
import { NO_MATCH } from "../../base/text";
import { opensWithEpoch, skipEpoch } from "../../time/epochs";
import { keyOfValue } from "../../vocabulary/key-of-value";
import { Key } from "../../vocabulary/keys";

export function matchEpoch(start: i32): i32 {
  const end = skipEpoch(start);
  return end !== NO_MATCH && (opensWithEpoch(start, NO_MATCH) || isTimeValue(start))
    ? markToken(start, end, Role.Time)
    : NO_MATCH;
}

function isTimeValue(start: i32): bool {
  return keyOfValue(start) === Key.Time;
}

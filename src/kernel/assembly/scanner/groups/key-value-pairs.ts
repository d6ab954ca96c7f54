// key=   log.level=   req-id=   --flag=   at the start of a line, or after a blank or one of ( [ { , ; " ? & |

import { Role } from "../../../abi/roles";
import { Byte } from "../../base/bytes";
import { markPair, reclaim } from "../../base/marks";
import { TEXT } from "../../base/memory";
import { isDigit, NO_MATCH } from "../../base/text";
import { isPairByte, PairByte } from "../../vocabulary/pair-grammar";
import { skipWordBack } from "../candidates";

export function matchKey(equals: i32): i32 {
  let start = skipWordBack(equals);
  while (isPairByte(start - 1, PairByte.InPlainKey)) start = skipWordBack(start - 1);
  const last = TEXT[equals - 1];
  if (start === equals || isDigit(start) || last === Byte.Minus || last === Byte.Dot) return NO_MATCH;
  if (!isPairByte(start - 1, PairByte.BeforePlainKey) || TEXT[equals + 1] === Byte.Equals || !reclaim(start))
    return NO_MATCH;
  return markPair(start, Role.Key, equals, Role.KeySeparator, equals + 1);
}

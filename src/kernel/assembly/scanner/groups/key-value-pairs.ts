// key=   log.level=   req-id=   --flag=   at the start of a line, or after a blank or one of ( [ { , ; " ? & |

import { Role } from "../../../abi/roles";
import { Byte } from "../../base/bytes";
import { markPair, reclaim } from "../../base/marks";
import { TEXT } from "../../base/memory";
import { isDigit, NO_MATCH } from "../../base/text";
import { skipWordBack } from "../candidates";

const KEY_BYTES = byteSet(/[\w.\x80-\xff-]/);
const BEFORE_KEY = byteSet(/[\0\r\n \t([{,;"?&|]/);

export function matchKey(equals: i32): i32 {
  let start = skipWordBack(equals);
  while (KEY_BYTES[TEXT[start - 1]]) start = skipWordBack(start - 1);
  const last = TEXT[equals - 1];
  if (start === equals || isDigit(start) || last === Byte.Minus || last === Byte.Dot) return NO_MATCH;
  if (!BEFORE_KEY[TEXT[start - 1]] || TEXT[equals + 1] === Byte.Equals || !reclaim(start)) return NO_MATCH;
  return markPair(start, Role.Key, equals, Role.KeySeparator, equals + 1);
}

// key=   log.level=   req-id=   --flag=   at the start of a line, or after a blank or one of ( [ { , ; " ? & |

import { Role } from "../../terms/roles";
import { Byte } from "../bytes";
import { finish, mark, reclaim } from "../marks";
import { TEXT } from "../memory";
import { isDigit, NO_MATCH, skipSetBack } from "../text";

const KEY_BYTES = byteSet(/[\w.\x80-\xff-]/);
const BEFORE_KEY = byteSet(/[\0\r\n \t([{,;"?&|]/);

export function matchKey(equals: i32): i32 {
  const start = skipSetBack(equals, KEY_BYTES);
  const last = TEXT[equals - 1];
  if (start === equals || isDigit(start) || last === Byte.Minus || last === Byte.Dot) return NO_MATCH;
  if (!BEFORE_KEY[TEXT[start - 1]] || TEXT[equals + 1] === Byte.Equals || !reclaim(start)) return NO_MATCH;
  mark(start, Role.Key);
  mark(equals, Role.KeySeparator);
  return finish(equals + 1);
}

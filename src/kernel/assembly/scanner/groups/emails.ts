// ann.lee+ci@mail.example.org   but not systemd's getty@tty1.service

import { Role } from "../../../abi/roles";
import { Byte, Class } from "../../base/bytes";
import { finish, mark, markSeparator, reclaim } from "../../base/marks";
import { TEXT } from "../../base/memory";
import { has, NO_MATCH, skip, skipSet, skipSetBack, spells } from "../../base/text";

const LOCAL_BYTES = byteSet(/[\w.%+-]/);
const LABEL_BYTES = byteSet(/[a-zA-Z\d-]/);

export function matchEmail(atSign: i32): i32 {
  let start = skipSetBack(atSign, LOCAL_BYTES);
  while (start < atSign && !has(start, Class.Word)) start++;
  if (start === atSign) return NO_MATCH;
  let lastLabel = atSign + 1;
  let end = skipSet(lastLabel, LABEL_BYTES);
  while (end > lastLabel && TEXT[end] === Byte.Dot && LABEL_BYTES[TEXT[end + 1]]) {
    lastLabel = end + 1;
    end = skipSet(lastLabel, LABEL_BYTES);
  }
  const hasTopLevel = lastLabel > atSign + 1 && end - lastLabel >= 2 && skip(lastLabel, Class.Letter) === end;
  if (!hasTopLevel || has(end, Class.Word) || spells(lastLabel, end, "service") || !reclaim(start)) return NO_MATCH;
  mark(start, Role.EmailLocal);
  markSeparator(atSign, Role.EmailAt, Role.EmailDomain);
  for (let at = atSign; at < end; at++) if (TEXT[at] === Byte.Dot) markSeparator(at, Role.EmailDot, Role.EmailDomain);
  return finish(end);
}

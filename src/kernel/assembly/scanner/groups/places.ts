// src/cart.ts:12:5   Cart.java:42   Cart.cs:line 42   a.ts(3,1)   but not the host and port of db.example.org:5432

import { Group } from "../../../abi/groups";
import { Role } from "../../../abi/roles";
import { Byte, Class } from "../../base/bytes";
import { markToken, reclaim } from "../../base/marks";
import { TEXT } from "../../base/memory";
import { endsWith, isDigit, NO_MATCH, skipBack, skipDigits, skipSetBack } from "../../base/text";
import { WORD_TABLE_SIZE, WordTable } from "../../base/word-table";
import { scan } from "../scan-state";

const PATH_BYTES = byteSet(/[\w./\\@~+-]/);
const EXTENSIONS = changetype<WordTable>(memory.data(WORD_TABLE_SIZE, 8));

EXTENSIONS.addAll("c cc cpp cxx h hpp m mm rs go zig swift java kt kts scala groovy gradle clj cs fs vb dart", 1);
EXTENSIONS.addAll("js mjs cjs jsx ts mts cts tsx vue svelte py pyx rb erb php pl pm lua ex exs erl hs ml r jl", 1);
EXTENSIONS.addAll("sh bash ps1 sql html css scss json yml yaml toml xml md txt proto tf mk cmake feature", 1);

/** `start` is at the line's number, and the file's name is read backwards from there. */
export function matchPlace(start: i32, end: i32): i32 {
  const isInParens = TEXT[start - 1] === Byte.OpenParen;
  const nameEnd = endsWith(start, ":line ") ? start - 6 : start - 1;
  if (TEXT[nameEnd] !== Byte.Colon && !isInParens) return NO_MATCH;
  const extension = skipBack(nameEnd, Class.Word);
  if (TEXT[extension - 1] !== Byte.Dot || extension === nameEnd || EXTENSIONS.get(extension, nameEnd) === 0)
    return NO_MATCH;
  if (TEXT[end] === (isInParens ? Byte.Comma : Byte.Colon) && isDigit(end + 1)) end = skipDigits(end + 1);
  if (isInParens && TEXT[end++] !== Byte.CloseParen) return NO_MATCH;
  const path = skipSetBack(extension, PATH_BYTES);
  if (scan.keptGroups & (Group.Paths | Group.Numbers) && !(scan.keptGroups & Group.Places)) return NO_MATCH;
  return reclaim(path) ? markToken(path, end, Role.Place) : NO_MATCH;
}

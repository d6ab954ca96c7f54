// {"key": …} or [{"key": …}] anywhere in a line, and ["…"] opening one.
// Reads on for as long as the text is JSON, so a record that was cut off is still coloured.

import { Group } from "../../../abi/groups";
import { Role } from "../../../abi/roles";
import { NO_STYLE } from "../../../abi/scanning";
import { Byte, Class } from "../../base/bytes";
import { finish, mark, markOn, markStyle } from "../../base/marks";
import { STYLE_OF_ROLE, TEXT } from "../../base/memory";
import { findDoubleQuote } from "../../base/strings";
import { has, NO_MATCH, skip, skipDigits, skipSet } from "../../base/text";
import { findKeyEnd } from "../../vocabulary/key-of-value";
import { nextCandidate } from "../candidates";
import { isOn, scan } from "../scan-state";
import { search, searchRange } from "../user-word-search";
import { markId, namesId } from "./ids";
import { scanInside } from "./quotes";
import { styleOfMessage } from "./values";

const PUNCTUATION = byteSet(/[:,[\]{}]/);
const LITERAL_BYTES = byteSet(/[\w.+-]/);

export function matchJson(start: i32): i32 {
  if (scan.isNested || !opensJson(start)) return NO_MATCH;
  mark(start, punctuationRole(TEXT[start]));
  const isKeyOnePiece = !search.isOn && looksLikeKey(Role.JsonQuote) && looksLikeKey(Role.JsonColon);
  let at = start + 1;
  for (let depth = 1; depth > 0; ) {
    const byte = TEXT[at];
    let end = at + 1;
    if (byte === Byte.DoubleQuote) {
      const close = findDoubleQuote(at + 1);
      if (close === NO_MATCH) break;
      if (isKeyOnePiece && TEXT[close + 1] === Byte.Colon) {
        markOn(at, Role.JsonKey);
        at = close + 2;
        continue;
      }
      end = markString(at, close, depth);
    } else if (!PUNCTUATION[byte]) end = markLiteral(at);
    else {
      // A brace is a bracket in lower case.
      depth += i32((byte | Byte.LowerCaseBit) === Byte.OpenBrace) - i32((byte | Byte.LowerCaseBit) === Byte.CloseBrace);
      markOn(at, punctuationRole(byte));
    }
    if (end === NO_MATCH) break;
    at = end;
    if (TEXT[at] === Byte.Comma && depth > 0) markOn(at++, Role.JsonComma);
  }
  return finish(at);
}

function looksLikeKey(role: Role): bool {
  return STYLE_OF_ROLE[role] === STYLE_OF_ROLE[Role.JsonKey];
}

function opensJson(start: i32): bool {
  let at = skip(start + 1, Class.Blank);
  if (TEXT[start] === Byte.OpenBracket) {
    if (TEXT[at] !== Byte.OpenBrace) return TEXT[at] === Byte.DoubleQuote && has(start - 1, Class.Break);
    at = skip(at + 1, Class.Blank);
  }
  if (TEXT[at] !== Byte.DoubleQuote) return false;
  const close = findDoubleQuote(at + 1);
  return close !== NO_MATCH && isKeyEnd(close);
}

function isKeyEnd(close: i32): bool {
  if (TEXT[close + 1] > Byte.Space) return TEXT[close + 1] === Byte.Colon;
  return TEXT[skip(close + 1, Class.Blank)] === Byte.Colon;
}

function punctuationRole(byte: i32): Role {
  if (byte === Byte.Comma) return Role.JsonComma;
  if (byte === Byte.Colon) return Role.JsonColon;
  return byte & Byte.LowerCaseBit ? Role.JsonBrace : Role.JsonBracket;
}

// @inline
function markString(open: i32, close: i32, depth: i32): i32 {
  markOn(open, Role.JsonQuote);
  if (isKeyEnd(close)) {
    markOn(open + 1, Role.JsonKey);
    if (search.isOn) searchRange(open + 1, close);
    markOn(close, Role.JsonQuote);
  } else if (isOn(Group.Ids) && namesId(findKeyEnd(open + 1))) {
    markId(open + 1, close);
    mark(close, Role.JsonQuote);
  } else {
    const ofMessage = depth <= 2 ? styleOfMessage(open + 1) : NO_STYLE;
    const style = ofMessage || (isOn(Group.Quotes) ? STYLE_OF_ROLE[Role.Quote] : NO_STYLE);
    markStyle(open + 1, style);
    if (nextCandidate(open + 1) < close) scanInside(open + 1, close, style);
    mark(close, Role.JsonQuote);
  }
  return close + 1;
}

/** Blanks, then a number, `true`, `false` or `null`, which their own groups colour. */
function markLiteral(start: i32): i32 {
  const end = skipSet(skipDigits(skip(start, Class.Blank)), LITERAL_BYTES);
  if (end === start) return NO_MATCH;
  finish(start);
  return scanInside(start, end, NO_STYLE);
}

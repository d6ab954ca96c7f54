// scheme://host:8443/path?key=value&key=value#fragment
// Brackets in it are balanced, and punctuation at its end belongs to the sentence.

import { Role } from "../../../abi/roles";
import { Byte, Class } from "../../base/bytes";
import { finish, mark, markSeparator, markStyle, marks, reclaim } from "../../base/marks";
import { STYLE_OF_ROLE, TEXT } from "../../base/memory";
import { has, NO_MATCH, skipSetBack, spells } from "../../base/text";

const SCHEME_BYTES = byteSet(/[a-zA-Z\d+-]/);
/** Not the leads of typographic quotes and of CJK punctuation. */
const URL_BYTES = byteSet(/[^\0- "<>\\^`{|}\x7f\xc2\xe2\xe3\xef]/);
const TRAILING_BYTES = byteSet(/[.,;:!?'*([]/);
const CLEARTEXT_SCHEMES = ["http", "ws", "ftp"];

export function matchUrl(colon: i32): i32 {
  if (TEXT[colon + 2] !== Byte.Slash) return NO_MATCH;
  let start = skipSetBack(colon, SCHEME_BYTES);
  while (start < colon && !has(start, Class.Letter)) start++;
  if (start === colon) return NO_MATCH;
  const host = colon + 3;
  const end = findEnd(host, TEXT[start - 1] === Byte.SingleQuote);
  if (end === host) return NO_MATCH;
  // Text that proved to be no URL is not read again from each later colon.
  if (!reclaim(start)) return end;
  mark(start, isCleartext(start, colon) ? Role.UrlHttp : Role.UrlHttps);
  markStyle(colon, STYLE_OF_ROLE[Role.UrlSlashes] || marks.surrounding);
  markParts(host, end);
  return finish(end);
}

function isCleartext(start: i32, end: i32): bool {
  for (let i = 0; i < CLEARTEXT_SCHEMES.length; i++) if (spells(start, end, CLEARTEXT_SCHEMES[i])) return true;
  return false;
}

function findEnd(host: i32, isSingleQuoted: bool): i32 {
  let end = host;
  let isInHost = true;
  for (let depth = 0; URL_BYTES[TEXT[end]]; end++) {
    const byte = TEXT[end];
    if (has(end, Class.Word)) continue;
    if (byte === Byte.OpenParen || byte === Byte.OpenBracket) depth++;
    else if ((byte === Byte.CloseParen || byte === Byte.CloseBracket) && --depth < 0) break;
    else if (byte === Byte.Slash) isInHost = false;
    else if ((byte === Byte.SingleQuote && isSingleQuoted) || (byte === Byte.Comma && isInHost)) break;
  }
  while (end > host && TRAILING_BYTES[TEXT[end - 1]]) end--;
  return end;
}

function markParts(host: i32, end: i32): void {
  let role = Role.UrlHost;
  mark(host, role);
  for (let at = host; at < end; at++) {
    const byte = TEXT[at];
    if (byte === Byte.Slash && role === Role.UrlHost) {
      role = Role.UrlPath;
      mark(at, role);
      continue;
    }
    const next = roleAfterSymbol(byte, role);
    if (next === Role.Plain) continue;
    role = next;
    markSeparator(at, Role.UrlSymbol, role);
  }
}

/** The part that `byte` opens, or `Plain` if it is no symbol within `part`. */
function roleAfterSymbol(byte: i32, part: Role): Role {
  const isInQuery = part === Role.UrlKey || part === Role.UrlValue;
  switch (byte) {
    case Byte.Colon:
    case Byte.At:
      return part === Role.UrlHost ? part : Role.Plain;
    case Byte.Question:
      return isInQuery ? Role.Plain : Role.UrlKey;
    case Byte.Ampersand:
      return isInQuery ? Role.UrlKey : Role.Plain;
    case Byte.Equals:
      return part === Role.UrlKey ? Role.UrlValue : Role.Plain;
    case Byte.Hash:
      return Role.UrlPath;
    default:
      return Role.Plain;
  }
}

// The implied fields of an access log's line:
//   IP - USER [stamp] "METHOD PATH?QUERY HTTP/1.1" STATUS BYTES "REFERER" "AGENT"
// Other layouts give those that can be told without knowing the layout.

import { Implied } from "../../abi/implied";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { findBefore } from "../base/simd";
import { findDoubleQuote } from "../base/strings";
import { clearStruct } from "../base/struct";
import { endsWith, has, NO_MATCH, skip, skipDigits, skipSet, skipSetBack, startsWith } from "../base/text";
import { FieldFlag, FieldKind, NO_FIELD, removeFieldsIn } from "../fields/field";
import { address, readAddress } from "./addresses";
import { addImplied, isWanted } from "./implied";
import { findAccessStatus, record } from "./record-fields";
import { findBareRequest, findQuotedRequest, isStatusAt, request, STATUS_LENGTH } from "./request";
import { findPathStart } from "./route";

const WORD_BYTES = byteSet(/[^\0\r\n \t]/);
const STAMP_BYTES = byteSet(/[^\0\r\n[]/);
const MAX_WORDS_OF_USER = 3;
const OF_RESPONSE = Implied.Status | Implied.Bytes | Implied.Referer | Implied.Agent | Implied.Route | Implied.Duration;

/** What follows a quoted request. A part that it lacks is at 0. */
@unmanaged
class Response {
  status: i32 = 0;
  bytesStart: i32 = 0;
  bytesEnd: i32 = 0;
  refererOpen: i32 = 0;
  refererClose: i32 = 0;
  agentOpen: i32 = 0;
  agentClose: i32 = 0;
}

export const response = changetype<Response>(memory.data(offsetof<Response>(), 8));

/** The client chooses its target, referer and agent, so what looks like a pair in those is no field of the record. */
export function readRequestLine(wanted: i32): void {
  clearStruct(response);
  if (!findQuotedRequest(record.innerStart, record.innerEnd)) return;
  if (wanted & OF_RESPONSE || record.root.child !== NO_FIELD) readResponse(request.close + 2);
  removeFieldsIn(record.root, request.open, max(request.close, response.agentClose));
}

/** After `readRequestLine`. It completes `request`. `mayHaveStatus` is false if the reader of levels found none. */
export function addRequestFields(mayHaveStatus: bool, isPrefixed: bool): void {
  const isQuoted = request.open !== NO_MATCH;
  const needsWhole = isWanted(Implied.Route | Implied.Duration);
  const namesRequest = needsWhole || isWanted(Implied.Ip | Implied.Method | Implied.Path | Implied.Query);
  const isBare = !isQuoted && mayHaveStatus && namesRequest && findBareRequest(record.innerStart, record.innerEnd);
  const needsStatus = isBare || isWanted(Implied.Status) || (isQuoted && needsWhole);
  const status = response.status === NO_MATCH && mayHaveStatus && needsStatus ? findAccessStatus() : response.status;
  request.status = status;
  // Without a status, a method and a path are more likely prose.
  if (!isQuoted && status === NO_MATCH) {
    clearStruct(request);
    return;
  }
  if (isQuoted && isWanted(Implied.Ip | Implied.User) && !addCommonClient()) addFirstAddress(request.open, isPrefixed);
  // Where the status comes last, as in IIS, the first address is the server's.
  if (isBare && status < request.methodStart) addFirstAddress(request.methodStart, isPrefixed);
  addImplied(Implied.Method, request.methodStart, request.methodEnd, FieldKind.Text);
  if (isWanted(Implied.Path | Implied.Query)) addTarget(request.targetStart, request.targetEnd);
  if (status !== NO_MATCH) addImplied(Implied.Status, status, status + STATUS_LENGTH, FieldKind.Bare);
  addImplied(Implied.Bytes, response.bytesStart, response.bytesEnd, FieldKind.Bare);
  addText(Implied.Referer, response.refererOpen + 1, response.refererClose);
  addText(Implied.Agent, response.agentOpen + 1, response.agentClose);
}

/** Python's eventlet labels the two numbers. */
function readResponse(at: i32): void {
  if (endsWith(at, " ") && startsWith(at, "status: ")) at += "status: ".length;
  if (!isStatusAt(at)) return;
  response.status = at;
  at += STATUS_LENGTH;
  if (TEXT[at] !== Byte.Space) return;
  at += startsWith(at, " len: ") ? " len: ".length : 1;
  const bytesEnd = TEXT[at] === Byte.Minus ? at + 1 : skipDigits(at);
  if (bytesEnd === at || !has(bytesEnd, Class.Blank | Class.Break)) return;
  response.bytesStart = at;
  response.bytesEnd = bytesEnd;
  const refererClose = findClose(bytesEnd + 1);
  const agentOpen = startsWith(bytesEnd, " - ") ? bytesEnd + 3 : refererClose + 2;
  const agentClose = agentOpen > bytesEnd ? findClose(agentOpen) : NO_MATCH;
  if (agentClose === NO_MATCH) return;
  response.refererOpen = bytesEnd + 1;
  response.refererClose = refererClose;
  response.agentOpen = agentOpen;
  response.agentClose = agentClose;
}

/** The quote that closes a string which opens at `open`, after a space. */
function findClose(open: i32): i32 {
  return startsWith(open - 1, ' "') ? findDoubleQuote(open + 1) : NO_MATCH;
}

/** Reads back from the stamp, since a virtual host or a chain of proxies may stand before the client. */
function addCommonClient(): bool {
  if (!endsWith(request.open, "] ")) return false;
  const userEnd = skipSetBack(request.open, STAMP_BYTES) - 2;
  if (!startsWith(userEnd, " [")) return false;
  const user = findUser(userEnd);
  if (user === NO_MATCH) return false;
  const clientEnd = skipSetBack(user - 1, WORD_BYTES) - 1;
  const client = skipSetBack(clientEnd, WORD_BYTES);
  // The client may be a host's name, and an address may have a port.
  const isAddress = readAddress(client);
  addImplied(Implied.Ip, isAddress ? address.start : client, isAddress ? address.end : clientEnd, FieldKind.Text);
  if (!startsWith(user, '"" ')) addImplied(Implied.User, user, userEnd, FieldKind.Text);
  return true;
}

/** A name may have spaces. Before it stands an identity, which is nearly always `-`, and before that the client. */
function findUser(end: i32): i32 {
  const lastWord = findWordBefore(end + 1);
  let user = lastWord;
  for (let words = 0; words < MAX_WORDS_OF_USER && user !== NO_MATCH; words++, user = findWordBefore(user))
    if (endsWith(user, " - ")) return user;
  const client = findWordBefore(findWordBefore(lastWord));
  return client !== NO_MATCH && readAddress(client) ? lastWord : NO_MATCH;
}

/** The word that ends with the space before `at`. */
function findWordBefore(at: i32): i32 {
  return at !== NO_MATCH && TEXT[at - 1] === Byte.Space ? skipSetBack(at - 1, WORD_BYTES) : NO_MATCH;
}

function addFirstAddress(end: i32, isPrefixed: bool): void {
  let isFound: bool = false;
  for (let at = record.innerStart; at < end && !isFound; at = skip(skipSet(at, WORD_BYTES) + 1, Class.Blank))
    isFound = readAddress(at);
  // A client that opens each line may have been learnt as part of the log's prefix.
  for (let at = record.innerStart; isPrefixed && !isFound && at !== NO_MATCH; at = findWordBefore(at))
    isFound = at < end && readAddress(at);
  if (isFound) addImplied(Implied.Ip, address.start, address.end, FieldKind.Text);
}

export function addTarget(start: i32, end: i32): void {
  const pathEnd = findBefore(start, end, Byte.Question);
  addText(Implied.Path, findPathStart(start, pathEnd), pathEnd);
  addText(Implied.Query, pathEnd + 1, end);
}

/** Apache escapes a quote and a backslash as JSON does. */
function addText(key: Implied, start: i32, end: i32): void {
  const field = addImplied(key, start, end, FieldKind.Text);
  if (field !== NO_FIELD && findBefore(start, end, Byte.Backslash) < end) field.flags |= u16(FieldFlag.Escaped);
}

// The implied fields that are worked out from a record's other fields, its header or its message.

import { Scratch } from "../../abi/fields";
import { Implied } from "../../abi/implied";
import { Byte, Class } from "../base/bytes";
import { NO_MATCH, skip } from "../base/text";
import { writeByte } from "../base/write";
import { LineFormat } from "../fields/body";
import { FieldFlag, FieldKind, NO_FIELD } from "../fields/field";
import { findRoles, roles } from "../fields/roles";
import { Usual, UsualFlag } from "../vocabulary/usual-keys";
import { address, findAddress } from "./addresses";
import { DURATION, duration, findDuration } from "./durations";
import { addHeaderNames } from "./header-names";
import { addImplied, isWanted } from "./implied";
import { findHeaderEnd } from "./message";
import { record } from "./record-fields";
import { request } from "./request";
import { addTarget } from "./request-fields";
import { findExchange, writeRoute } from "./route";
import { findUsualFields, usualEntry, usualField } from "./usual-fields";

/** After the fields of a request's line have been added. */
export function addDerivedFields(isRow: bool): void {
  if (!isWanted(isRow ? Implied.All : Implied.Derived)) return;
  findUsualFields();
  if (isRow) addColumns();
  addOtherName(Implied.Ip, Usual.Ip);
  addOtherName(Implied.Logger, Usual.Logger);
  addOtherName(Implied.Thread, Usual.Thread);
  if (findExchange() && isWanted(Implied.Route)) {
    const end = writeRoute(Scratch.Route);
    writeByte(end, Byte.LineFeed);
    addImplied(Implied.Route, Scratch.Route, end, FieldKind.Text);
  }
  const isText = record.innerFormat === LineFormat.Text;
  const isAccessLine = request.status !== NO_MATCH && record.levelStart === NO_MATCH;
  if (isText && isWanted(Implied.Logger | Implied.Thread) && !isAccessLine)
    addHeaderNames(findHeaderEnd(skip(record.innerStart, Class.Blank)));
  if (!isWanted(Implied.Ip | Implied.Duration)) return;
  if (!isText) findRoles(record.root);
  const start = isText ? record.innerStart : roles.message === NO_FIELD ? NO_MATCH : roles.message.start;
  const end = isText ? record.innerEnd : roles.message === NO_FIELD ? NO_MATCH : roles.message.end;
  if (isWanted(Implied.Duration) && findDuration(start, end) && duration.hasUnit)
    addImplied(Implied.Duration, DURATION, duration.end, FieldKind.Text);
  // In a request's line, any other address is the server's, or one that the client chose.
  if (isWanted(Implied.Ip) && request.targetStart === NO_MATCH && findAddress(start, end))
    addImplied(Implied.Ip, address.start, address.end, FieldKind.Text);
}

/** W3C's columns get the names that an access log's fields have. */
function addColumns(): void {
  addColumn(Implied.Ip, Usual.Ip);
  addColumn(Implied.User, Usual.User);
  addColumn(Implied.Method, Usual.Method);
  if (usualEntry(Usual.Target) & UsualFlag.OfW3c)
    addTarget(usualField(Usual.Target).start, usualField(Usual.Target).end);
  addColumn(Implied.Query, Usual.Query);
  addColumn(Implied.Status, Usual.Status);
  addColumn(Implied.Bytes, Usual.Bytes);
  addColumn(Implied.Referer, Usual.Referer);
  addColumn(Implied.Agent, Usual.Agent);
  addColumn(Implied.Host, Usual.Host);
}

function addColumn(key: Implied, meaning: Usual): void {
  if (usualEntry(meaning) & UsualFlag.OfW3c) addCopy(key, meaning, 0);
}

/** It can be asked for, but is not listed beside the field that it repeats. */
function addOtherName(key: Implied, meaning: Usual): void {
  if (usualField(meaning) !== NO_FIELD) addCopy(key, meaning, FieldFlag.Alias);
}

function addCopy(key: Implied, meaning: Usual, flags: i32): void {
  const own = usualField(meaning);
  const field = addImplied(key, own.start, own.end, i32(own.kind));
  if (field !== NO_FIELD) field.flags |= u16(flags | (own.flags & FieldFlag.Escaped));
}

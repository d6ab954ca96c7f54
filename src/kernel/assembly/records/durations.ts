// How long the event of a record took. A unit comes from the value, the key or the format, and is never guessed.

import { skipAmount, skipDuration } from "../base/amounts";
import { Byte, Class } from "../base/bytes";
import { copy, TEXT } from "../base/memory";
import { bitsOfDigits, WIDTH } from "../base/simd";
import {
  endsWith,
  has,
  isDigit,
  NO_MATCH,
  readInteger,
  skip,
  skipBack,
  skipDigits,
  skipSet,
  skipSetBack,
  spells,
  startsWith,
} from "../base/text";
import { writeByte, writeInteger, writeString } from "../base/write";
import { Field, NO_FIELD } from "../fields/field";
import { Usual, UsualFlag, unitOfEntry } from "../vocabulary/usual-keys";
import { record } from "./record-fields";
import { request, STATUS_LENGTH } from "./request";
import { response } from "./request-fields";
import { exchange } from "./route";
import { hasUnit, usualEntry, usualField } from "./usual-fields";

const LONGEST = 40;
const WORD_BYTES = byteSet(/[^\0\r\n \t]/);
const TIMER_BYTES = byteSet(/[\d/+-]/);
const LABEL_GAP = byteSet(/[ :(]/);
const LABELS = ["took", "duration", "elapsed", "latency", "taken"];
/** `in 5s` is a duration after one of these, and a delay after one of those. */
const DONE = [
  "completed",
  "finished",
  "done",
  "sent",
  "processed",
  "served",
  "handled",
  "responded",
  "executed",
  "loaded",
  "built",
  "compiled",
  "rendered",
  "started",
  "succeeded",
];
const TO_COME = ["retry", "retrying", "again", "next", "will", "expires", "restarting", "reconnecting", "scheduled"];

/** Its text, as in `250ms`, starts here. */
export const DURATION = i32(memory.data(LONGEST + 3 * WIDTH));

@unmanaged
class Duration {
  end: i32 = 0;
  /** Without one, it is only a number that can be compared with others of its log. */
  hasUnit: bool = false;
}

export const duration = changetype<Duration>(memory.data(offsetof<Duration>(), 8));

/** Fills `duration`, once `exchange` is filled. The range is the record's message. */
export function findDuration(start: i32, end: i32): bool {
  const field = usualField(Usual.Duration);
  const hasField = field !== NO_FIELD && readField(field, usualEntry(Usual.Duration));
  if (hasField && duration.hasUnit) return true;
  if (request.status !== NO_MATCH) return readAccessLine() || hasField;
  return findInProse(start, end) || hasField;
}

function readField(field: Field, entry: i32): bool {
  if (hasUnit(field)) return setDuration(field.start, field.end, "", true);
  if (skipAmount(field.start, field.end) !== field.end) return false;
  const unit = entry >> UsualFlag.UnitShift ? unitOfEntry(entry) : findUnitOfFormat(field, entry);
  return setDuration(field.start, field.end, unit, unit.length > 0);
}

/** nginx and CloudFront write seconds with three decimals. IIS and pino-http write milliseconds. */
function findUnitOfFormat(field: Field, entry: i32): string {
  const key = field.keyStart;
  if (exchange.status === NO_MATCH) return "";
  if (entry & UsualFlag.OfW3c && skipDigits(field.start) === field.end) return isOfIis() ? "ms" : "";
  if (startsWith(key, "responseTime")) return "ms";
  const isOfNginx = spells(key, field.keyEnd, "rt") || startsWith(key, "request_time") || entry & UsualFlag.IsWeak;
  return (isOfNginx || entry & UsualFlag.OfW3c) && hasThreeDecimals(field.start) ? "s" : "";
}

function isOfIis(): bool {
  for (let field = record.root.child; field !== NO_FIELD; field = field.next)
    if (startsWith(field.keyStart, "sc-substatus") || startsWith(field.keyStart, "sc-win32-status")) return true;
  return false;
}

function hasThreeDecimals(start: i32): bool {
  const point = skipDigits(start);
  return (
    point > start && TEXT[point] === Byte.Dot && skipDigits(point + 1) === point + 4 && TEXT[point + 4] !== Byte.Dot
  );
}

function readAccessLine(): bool {
  const statusEnd = request.status + STATUS_LENGTH;
  const rest = max(max(statusEnd, request.targetEnd), response.agentClose + 1);
  if (request.status < request.methodStart && (readHaproxy() || readLoadBalancer())) return true;
  if (request.close !== NO_MATCH && readEnvoy(statusEnd)) return true;
  if (request.close === NO_MATCH && readIis(statusEnd)) return true;
  return findAmongWords(request.status < request.methodStart ? statusEnd : rest) || readAfterAgent(rest);
}

/** `0/0/1/20/21 200`: the last timer is the whole. */
function readHaproxy(): bool {
  const end = request.status - 1;
  const start = skipBack(end, Class.Digit);
  const isTimer = start < end && endsWith(start - i32(TEXT[start - 1] === Byte.Plus), "/");
  return isTimer && TEXT[skipSetBack(end, TIMER_BYTES) - 1] === Byte.Space && setDuration(start, end, "ms", true);
}

/** `0.000 0.021 0.000 200 200 34 366 "GET …`: the three parts of the whole, in seconds, as AWS writes them. */
function readLoadBalancer(): bool {
  let microseconds = 0;
  let end = request.status - 1;
  for (let part = 0; part < 3; part++) {
    const point = skipBack(end, Class.Digit) - 1;
    const start = skipBack(point, Class.Digit);
    const decimals = end - point - 1;
    if (TEXT[point] !== Byte.Dot || start === point || point - start > 3 || (decimals !== 3 && decimals !== 6))
      return false;
    microseconds += 1_000_000 * readInteger(start, point) + (decimals === 3 ? 1000 : 1) * readInteger(point + 1, end);
    end = start - 1;
  }
  const isWhole = microseconds % 1000 === 0;
  const amountEnd = writeInteger(DURATION, isWhole ? microseconds / 1000 : microseconds);
  return microseconds >= 0 && setDuration(DURATION, amountEnd, isWhole ? "ms" : "us", true);
}

/** `[stamp] "GET …" 200 - 154 0 226 100 "…"`: bytes in and out, the duration, and the upstream's. Istio puts more before. */
function readEnvoy(at: i32): bool {
  if (!endsWith(request.open, "Z] ") || isDigit(at + 1)) return false;
  for (let words = 0; words < 5 && TEXT[at] === Byte.Space; words++, at = skipSet(at + 1, WORD_BYTES)) {
    const start = skipNumber(skipNumber(at));
    const end = skipNumber(start);
    if (end !== NO_MATCH && (startsWith(end, ' - "') || startsWith(skipNumber(end), ' "')))
      return setDuration(start + 1, end, "ms", true);
  }
  return false;
}

/** `200 0 0 18` ends a line of IIS's usual layout. */
function readIis(statusEnd: i32): bool {
  const start = skipNumber(skipNumber(statusEnd));
  const end = skipNumber(start);
  const isFarFromTarget = request.status > request.targetEnd + 1;
  return isFarFromTarget && end !== NO_MATCH && has(end, Class.Break) && setDuration(start + 1, end, "ms", true);
}

/** ingress-nginx has `"agent" 89 0.001 [upstream]`. Elsewhere, three decimals there are a time in some unit. */
function readAfterAgent(at: i32): bool {
  const start = (skipNumber(at) || at + (startsWith(at, ' "-"') ? 4 : 0)) + 1;
  if (response.agentClose === NO_MATCH || TEXT[start - 1] !== Byte.Space || !hasThreeDecimals(start)) return false;
  const end = skipAmount(start, record.innerEnd);
  const isOfIngress = isDigit(start - 2) && startsWith(end, " [");
  return setDuration(start, end, isOfIngress ? "s" : "", isOfIngress);
}

/** Past a space and a whole number, or `NO_MATCH`. */
function skipNumber(at: i32): i32 {
  const end = at !== NO_MATCH && TEXT[at] === Byte.Space && isDigit(at + 1) ? skipDigits(at + 1) : NO_MATCH;
  return end !== NO_MATCH && has(end, Class.Blank | Class.Break) ? end : NO_MATCH;
}

/** In a request's line, any word with a unit is its duration, unless the client wrote it or it is a delay. */
function findAmongWords(at: i32): bool {
  const start = at;
  for (at = findNumber(at, record.innerEnd); at < record.innerEnd; at = findNumber(skipDigits(at), record.innerEnd)) {
    if (at > request.open && at < max(request.close, response.agentClose)) continue;
    const end = skipDuration(at, record.innerEnd);
    if (end !== NO_MATCH && !holdsWord(start, at, TO_COME)) return setDuration(at, end, "", true);
  }
  return false;
}

/** `took 25ms`, `duration: 2.6 ms`, `finished in 3s`. */
function findInProse(start: i32, end: i32): bool {
  for (let at = findNumber(start, end); at < end; at = findNumber(skipDigits(at), end)) {
    const stop = skipDuration(at, end);
    if (stop === NO_MATCH) continue;
    const labelEnd = skipSetBack(at, LABEL_GAP);
    const label = skipBack(labelEnd, Class.Word);
    const isPast = endsWith(labelEnd, " in") && holdsWord(start, label, DONE) && !holdsWord(start, label, TO_COME);
    if (isPast || holdsWord(label, labelEnd, LABELS)) return setDuration(at, stop, "", true);
  }
  return false;
}

/** The next digit that follows a space or a bracket, or `end`. */
function findNumber(at: i32, end: i32): i32 {
  for (; at < end; at += WIDTH) {
    const digits = bitsOfDigits(at);
    for (let bits = digits & ~(digits << 1); bits !== 0; bits &= bits - 1) {
      const start = at + ctz(bits);
      if (TEXT[start - 1] === Byte.Space || TEXT[start - 1] === Byte.OpenParen) return min(start, end);
    }
  }
  return end;
}

function holdsWord(at: i32, end: i32, words: string[]): bool {
  while (at < end) {
    const stop = skip(at, Class.Word);
    for (let i = 0; i < words.length && stop > at; i++) if (spells(at, stop, words[i])) return true;
    at = stop + 1;
  }
  return false;
}

function setDuration(start: i32, end: i32, unit: string, isSure: bool): bool {
  if (end - start > LONGEST) return false;
  duration.end = writeString(copy(DURATION, start, end - start), unit);
  duration.hasUnit = isSure;
  writeByte(duration.end, Byte.LineFeed);
  return true;
}

// What the keys of JSON and logfmt mean, in any case.

import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { heldSplat, WIDTH } from "../base/simd";
import { skipBack } from "../base/text";
import { WORD_TABLE_SIZE, WordTable } from "../base/word-table";

export enum Key {
  Other,
  /** A word, a letter, or pino's number. */
  Level,
  /** It counts if it holds a level's word, and no better key does. */
  MaybeLevel,
  /** An HTTP status; `status` itself may also hold a level's word. */
  Status,
  /** MongoDB's letter. */
  Letter,
  /** Numbers on syslog's scale, Python's and OpenTelemetry's. */
  Priority,
  PythonLevel,
  SeverityNumber,
  Time,
  /** It gives way to a `Time`. */
  MaybeTime,
  Message,
  /** The message of GELF, whose levels are syslog's. */
  ShortMessage,
  /** The message of Serilog's CLEF, which leaves out the level of info records. */
  Template,
  /** Docker's line of output. */
  Line,
  Source,
}

/** Of `level`, `severity`, `status` and `status_code`. */
const LAST_LETTERS = byteSet(/[lyseLYSE]/);
export const KEYS = changetype<WordTable>(memory.data(WORD_TABLE_SIZE, 8));

// `mayHoldLevelKey` has to find each of these.
KEYS.addAll("level lvl severity levelname loglevel log_level level_name @l @level", Key.Level);
KEYS.addAll("severity_text severitytext error_severity leveldisplayname", Key.Level);
KEYS.addAll("l at type pri sev", Key.MaybeLevel);
KEYS.addAll("status status_code statuscode http_status", Key.Status);
KEYS.addAll("s", Key.Letter);
KEYS.addAll("priority", Key.Priority);
KEYS.addAll("levelno", Key.PythonLevel);
KEYS.addAll("severitynumber severity_number", Key.SeverityNumber);
KEYS.addAll("time ts timestamp @timestamp @t datetime asctime __realtime_timestamp", Key.Time);
KEYS.addAll("t date dt instant timemillis timeunixnano eventtime logtime _time", Key.MaybeTime);
KEYS.addAll("time_local time_iso8601 start_time startutc", Key.MaybeTime);
KEYS.addAll("msg message event body", Key.Message);
KEYS.addAll("short_message", Key.ShortMessage);
KEYS.addAll("@m @mt", Key.Template);
KEYS.addAll("log", Key.Line);
KEYS.addAll("stream _systemd_unit syslog_identifier", Key.Source);

/** Of a dotted key such as `log.level`, the last part may name a level or a status. */
export function keyAt(start: i32, end: i32): Key {
  const whole = KEYS.get(start, end);
  if (whole !== Key.Other || !LAST_LETTERS[TEXT[end - 1]]) return whole;
  const part = skipBack(end, Class.Word);
  const last = part > start && TEXT[part - 1] === Byte.Dot ? KEYS.get(part, end) : Key.Other;
  return last === Key.Level || last === Key.Status ? last : Key.Other;
}

/** Every `Key.Level` has `ev`, `lv` or `@l` in it. Without SIMD, looking would cost what it saves. */
export function mayHoldLevelKey(at: i32, end: i32): bool {
  if (!ASC_FEATURE_SIMD) return true;
  const lowerCase = heldSplat(Byte.LowerCaseBit);
  const e = heldSplat(Byte.LowerE);
  const l = heldSplat(Byte.LowerM - 1);
  const v = heldSplat(Byte.LowerV);
  const sign = heldSplat(Byte.At | Byte.LowerCaseBit);
  for (; at < end; at += WIDTH) {
    const first = v128.or(v128.load(at), lowerCase);
    const second = v128.or(v128.load(at, 1), lowerCase);
    const endsInV = v128.and(v128.or(i8x16.eq(first, e), i8x16.eq(first, l)), i8x16.eq(second, v));
    const bits = i8x16.bitmask(v128.or(endsInV, v128.and(i8x16.eq(first, sign), i8x16.eq(second, l))));
    if (bits !== 0) return at + ctz(bits) < end;
  }
  return false;
}

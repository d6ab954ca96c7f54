// The one table of what the keys of JSON and logfmt mean, in any case. To add a key, put it in a row of `addKeys`.

import { FieldRole } from "../../abi/fields";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { findBefore } from "../base/simd";
import { holdsText, skipBack } from "../base/text";
import { WORD_TABLE_SIZE, WordTable } from "../base/word-table";

/** A key's entry is its meaning, its rank, and any `KeyFlag`s. */
export enum Key {
  Other,
  /** A word, a letter, or a number on the scale of pino or Monolog. */
  Level,
  /** The same, but its numbers are those of Google Cloud. */
  Severity,
  /** It counts if it holds a level's word, and no better key does. */
  MaybeLevel,
  /** An HTTP status; `status` itself may also hold a level's word. */
  Status,
  /** MongoDB's letter. */
  Letter,
  /** Numbers on the scale of Application Insights, syslog, Python and OpenTelemetry. */
  InsightsLevel,
  Priority,
  PythonLevel,
  SeverityNumber,
  Time,
  Message,
  Logger,
}

export enum KeyFlag {
  /** The message is always a whole line of some program's output. */
  HoldsLine = 1 << 8,
  /** The message is GELF's, whose levels are syslog's. */
  OfGelf = 1 << 9,
  /** The message is CLEF's, which leaves out the level of info records. */
  OfClef = 1 << 10,
  /** The message has holes, such as `{Name}`, for other fields. */
  IsTemplate = 1 << 11,
  /** It tells one source of lines from another. */
  NamesSource = 1 << 12,
  /** An object under it may hold one of the dotted keys. */
  IsParent = 1 << 13,
  /** An object under it is the record itself, or part of it, so its keys count as the record's. */
  HoldsRecord = 1 << 14,
  /** It tells one writer of a collector's records from another. */
  NamesWriter = 1 << 15,
  /** It holds a program's output in Google Cloud, which gives all of stdout the severity info, and all of stderr error. */
  IsPayload = 1 << 16,
}

const MEANING_BITS = 4;
const RANK_MASK = 15;
/** Of the keys of one meaning, that of the highest rank counts. No built-in key has a higher one than this. */
export const TOP_RANK = 12;
export const RANK_OF_SEVERITY = 10;

const PARTS_OF_LEVEL_KEYS = ["level", "lvl", "severity", "verbosity", "type"];
const KEYS = changetype<WordTable>(memory.data(WORD_TABLE_SIZE, 8));

addKeys();

function addKeys(): void {
  addKey(Key.Level, TOP_RANK, "level");
  addKey(Key.Level, 11, "lvl levelname level_name @l @level log.level leveldisplayname");
  addKey(Key.Level, 11, "severity_text severitytext error_severity");
  addKey(Key.Severity, RANK_OF_SEVERITY, "severity");
  addKey(Key.Level, 9, "loglevel log_level");
  addKey(Key.MaybeLevel, 2, "pri sev");
  addKey(Key.MaybeLevel, 1, "l at type tags");
  addKey(Key.InsightsLevel, 1, "severitylevel");
  addKey(Key.Status, 1, "status status_code statuscode http_status response_code responsecode downstreamstatus");
  addKey(Key.Letter, 1, "s");
  addKey(Key.Priority, 1, "priority");
  addKey(Key.PythonLevel, 1, "levelno");
  addKey(Key.SeverityNumber, 1, "severitynumber severity_number");

  addKey(Key.Time, TOP_RANK, "time @timestamp @t __realtime_timestamp");
  addKey(Key.Time, 11, "ts timestamp datetime asctime");
  addKey(Key.Time, 10, "t date dt instant timemillis timeunixnano eventtime logtime _time");
  addKey(Key.Time, 10, "time_local time_iso8601 event_time log_time rt");
  addKey(Key.Time, 9, "start_time startutc timestamp_utc utctime millis msec");

  addKey(Key.Message, 8, "msg message @message renderedmessage fields.message");
  addKey(Key.Message, 8, "short_message", KeyFlag.OfGelf);
  addKey(Key.Message, 8, "@m", KeyFlag.OfClef);
  addKey(Key.Message, 6, "@mt", KeyFlag.OfClef | KeyFlag.IsTemplate);
  addKey(Key.Message, 6, "messagetemplate", KeyFlag.IsTemplate);
  addKey(Key.Message, 6, "event body.stringvalue");
  addKey(Key.Message, 4, "body", KeyFlag.IsParent);
  addKey(Key.Message, 2, "log", KeyFlag.HoldsLine | KeyFlag.IsParent);
  addKey(Key.Message, 2, "_raw", KeyFlag.HoldsLine);
  addKey(Key.Message, 2, "textpayload", KeyFlag.HoldsLine | KeyFlag.IsPayload);

  addKey(Key.Logger, 10, "logger logger_name loggername log.logger sourcecontext properties.sourcecontext");
  addKey(Key.Logger, 10, "scope.name instrumentationscope.name");
  addKey(Key.Logger, 8, "name");
  addKey(Key.Logger, 6, "target");
  addKey(Key.Logger, 4, "syslog_identifier", KeyFlag.NamesSource);
  addKey(Key.Logger, 2, "_systemd_unit", KeyFlag.NamesSource);

  addKey(Key.Other, 0, "stream logstreamname container_name pod_name", KeyFlag.NamesSource);
  addKey(Key.Other, 0, "properties scope instrumentationscope", KeyFlag.IsParent);
  addKey(Key.Other, 0, "fields record _source result content", KeyFlag.HoldsRecord);
  addKey(Key.Other, 0, "jsonpayload", KeyFlag.HoldsRecord | KeyFlag.IsPayload);
  addKey(Key.Other, 0, "host hostname instance node pod container namespace filename", KeyFlag.NamesWriter);
  addKey(Key.Other, 0, "app job service service_name service.name unit logstream @logstream", KeyFlag.NamesWriter);
}

function addKey(meaning: Key, rank: i32, keys: string, flags: i32 = 0): void {
  KEYS.addAll(keys, meaning | (rank << MEANING_BITS) | flags);
}

/** That of a key from the user's theme, which outranks all of these. */
export function userEntry(meaning: Key): i32 {
  return meaning | (RANK_MASK << MEANING_BITS);
}

/** The entry of exactly this key, or 0. */
export function entryOfKey(start: i32, end: i32): i32 {
  return KEYS.get(start, end);
}

/** Also of a dotted key such as `http.status` or `fields.level`, whose last part counts for little. */
export function entryOfDottedKey(start: i32, end: i32): i32 {
  const whole = KEYS.get(start, end);
  const dot = whole === 0 ? findBefore(start, end, Byte.Dot) : end;
  if (dot === end) return whole;
  const part = skipBack(end, Class.Word);
  const meaning = TEXT[part - 1] === Byte.Dot ? meaningOf(KEYS.get(part, end)) : Key.Other;
  return namesLevel(meaning) || meaning === Key.Status ? meaning : Key.Other;
}

// @inline
export function meaningOf(entry: i32): Key {
  return entry & ((1 << MEANING_BITS) - 1);
}

// @inline
export function rankOf(entry: i32): i32 {
  return (entry >> MEANING_BITS) & RANK_MASK;
}

/** Whether the key is there for a level and nothing else. */
// @inline
export function namesLevel(meaning: Key): bool {
  return meaning === Key.Level || meaning === Key.Severity;
}

// @inline
export function mayGiveLevel(meaning: Key): bool {
  return meaning !== Key.Other && meaning < Key.Time;
}

/** Whether a key that is in no table is named as a level's are. */
export function mayNameLevel(start: i32, end: i32): bool {
  for (let i = 0; i < PARTS_OF_LEVEL_KEYS.length; i++) if (holdsText(start, end, PARTS_OF_LEVEL_KEYS[i])) return true;
  return false;
}

export function roleOfKey(start: i32, end: i32): FieldRole {
  const meaning = meaningOf(entryOfKey(start, end));
  if (meaning === Key.Time) return FieldRole.Time;
  if (meaning === Key.Message) return FieldRole.Message;
  if (meaning === Key.Logger) return FieldRole.Logger;
  return namesLevel(meaning) ? FieldRole.Level : FieldRole.None;
}

// The keys under which loggers usually write a request, a duration, an error or their own name, in any case. A record's
// time, level and message are in keys.ts.

import { Byte } from "../base/bytes";
import { TEXT } from "../base/memory";
import { findBefore } from "../base/simd";
import { spells } from "../base/text";
import { WORD_TABLE_SIZE, WordTable } from "../base/word-table";

/** A key's entry is its meaning and any `UsualFlag`s. */
export enum Usual {
  Other,
  Method,
  /** A path, a URL, or a whole request line. */
  Target,
  Status,
  Ip,
  User,
  Query,
  Bytes,
  Referer,
  Agent,
  Host,
  Service,
  Logger,
  Thread,
  Duration,
  Error,
  Stack,
  Count,
}

export enum UsualFlag {
  MeaningMask = 31,
  /** The keys of an object under it count too, and so does what follows it in a dotted key. */
  IsParent = 1 << 5,
  /** It is a column of W3C's extended log format. */
  OfW3c = 1 << 6,
  /** It means a duration only where its value has a unit. */
  NeedsUnit = 1 << 7,
  /** It gives way to another key of its meaning. */
  IsWeak = 1 << 8,
  /** From here on is the number of the unit that ends the key, from 1. */
  UnitShift = 9,
}

/** The endings of a key that name a unit, and that unit as a duration has it. */
const UNIT_ENDINGS = ["milliseconds", "microseconds", "nanoseconds", "seconds", "millis", "micros", "nanos"];
const UNITS_OF_ENDINGS = ["ms", "us", "ns", "s", "ms", "us", "ns"];
const SHORT_ENDINGS = ["msec", "usec", "secs", "sec", "ms", "us", "ns", "s"];
const UNITS_OF_SHORT_ENDINGS = ["ms", "us", "s", "s", "ms", "us", "ns", "s"];
const ENDING_BYTES = byteSet(/[sScC]/);
const JOINERS = byteSet(/[_.-]/);
const KEYS = changetype<WordTable>(memory.data(WORD_TABLE_SIZE, 8));

KEYS.addAll("method http_method httpmethod request_method requestmethod verb", Usual.Method);
KEYS.addAll("path uri request_uri requesturi request_path requestpath http_path requesturl", Usual.Target);
KEYS.addAll("url request", Usual.Target | UsualFlag.IsParent | UsualFlag.IsWeak);
KEYS.addAll("status status_code statuscode http_status response_code responsecode downstreamstatus", Usual.Status);
KEYS.addAll("ip remote_addr remoteaddr remoteaddress remote_ip remoteip client_ip clientip clienthost", Usual.Ip);
KEYS.addAll("host hostname _hostname pod pod_name instance", Usual.Host);
KEYS.addAll("service_name servicename app application container container_name syslog_identifier", Usual.Service);
KEYS.addAll("service service.name", Usual.Service);
KEYS.addAll("logger_name loggername log.logger sourcecontext", Usual.Logger);
KEYS.addAll("thread_name threadname process.thread.name", Usual.Thread);
KEYS.addAll("err error exception thrown", Usual.Error);
KEYS.addAll("error.message err.message exception.message", Usual.Error);
KEYS.addAll("stack stack_trace stacktrace exc_info traceback @x error.stack_trace error.stack err.stack", Usual.Stack);

KEYS.addAll("duration dur elapsed elapsed_time elapsedtime latency took time_taken timetaken rt", Usual.Duration);
KEYS.addAll("response_time responsetime request_time requesttime request_duration requestduration", Usual.Duration);
KEYS.addAll("execution_time executiontime exec_time processing_time query_time total_time", Usual.Duration);
KEYS.addAll("upstream_response_time urt", Usual.Duration | UsualFlag.IsWeak);
KEYS.addAll("time cost", Usual.Duration | UsualFlag.NeedsUnit);

KEYS.addAll(
  "req res response http httprequest attr attributes properties fields event jsonpayload",
  UsualFlag.IsParent,
);
KEYS.addAll("context extra data record", UsualFlag.IsParent);

addColumn(Usual.Ip, "c-ip");
addColumn(Usual.User, "cs-username");
addColumn(Usual.Method, "cs-method");
addColumn(Usual.Target, "cs-uri-stem cs-uri");
addColumn(Usual.Query, "cs-uri-query");
addColumn(Usual.Status, "sc-status");
addColumn(Usual.Bytes, "sc-bytes");
addColumn(Usual.Referer, "cs(referer)");
addColumn(Usual.Agent, "cs(user-agent)");
addColumn(Usual.Host, "cs-host cs(host)");
addColumn(Usual.Duration, "time-taken");

function addColumn(meaning: Usual, keys: string): void {
  KEYS.addAll(keys, meaning | UsualFlag.OfW3c);
}

/** The entry of a key, also of one such as `http.method` or `took_ms`, or 0. */
export function entryOfUsualKey(start: i32, end: i32): i32 {
  const entry = KEYS.get(start, end) || entryOfKeyWithUnit(start, end);
  if (entry !== 0) return entry;
  const dot = findBefore(start, end, Byte.Dot);
  return dot < end && KEYS.get(start, dot) & UsualFlag.IsParent ? entryOfUsualKey(dot + 1, end) : 0;
}

/** It is empty if the key names none. */
export function unitOfEntry(entry: i32): string {
  const index = (entry >> UsualFlag.UnitShift) - 1;
  if (index < 0) return "";
  return index < UNIT_ENDINGS.length ? UNITS_OF_ENDINGS[index] : UNITS_OF_SHORT_ENDINGS[index - UNIT_ENDINGS.length];
}

function entryOfKeyWithUnit(start: i32, end: i32): i32 {
  if (!ENDING_BYTES[TEXT[end - 1]]) return 0;
  for (let i = 0; i < UNIT_ENDINGS.length + SHORT_ENDINGS.length; i++) {
    const ending = i < UNIT_ENDINGS.length ? UNIT_ENDINGS[i] : SHORT_ENDINGS[i - UNIT_ENDINGS.length];
    const unit = end - ending.length;
    if (unit < start || !spells(unit, end, ending)) continue;
    const isJoined = unit > start && JOINERS[TEXT[unit - 1]] !== 0;
    // `durations` has no unit. Alone, only `ms` is sure to be one.
    if (ending.length === 1 && !isJoined) return 0;
    const stem = unit === start && spells(start, end, "ms") ? Usual.Duration : KEYS.get(start, unit - i32(isJoined));
    return (stem & UsualFlag.MeaningMask) === Usual.Duration ? stem | ((i + 1) << UsualFlag.UnitShift) : 0;
  }
  return 0;
}

// The Common Event Format:   CEF:0|vendor|product|version|class|name|severity|key=value …

import { Level } from "../../abi/levels";
import { Evidence } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { findBefore } from "../base/simd";
import { Range } from "../base/struct";
import { isDigit, readInteger, skip, skipDigits, spells, startsWith } from "../base/text";
import { LEVEL_WORDS, WordFlag } from "../vocabulary/level-words";
import { userLevelOf } from "../vocabulary/user-levels";
import { readPair } from "./field-values";
import { offerLevel } from "./line";

const FIELDS_BEFORE_SEVERITY = 6;
/** By `Level`, from info on. */
const SEVERITY_WORDS = ["low", "medium", "high", "very-high"];

/** Reads the severity, and the pairs that may hold the time. Returns whether the text is CEF. */
export function readCef(at: i32, end: i32): bool {
  if (!startsWith(at, "CEF:") || !isDigit(skip(at + 4, Class.Blank))) return false;
  for (let fields = 0; fields < FIELDS_BEFORE_SEVERITY; fields++) at = findBar(at, end) + 1;
  const severityEnd = findBar(at, end);
  if (severityEnd >= end) return false;
  offerLevel(severityLevel(at, severityEnd), Evidence.Stated, at);
  for (at = findBefore(severityEnd, end, Byte.Equals); at < end; at = findBefore(at, end, Byte.Equals))
    at = readPair(at, false);
  return true;
}

/** If the text is CEF and has a name, that goes into `name`. */
export function findCefName(at: i32, end: i32, name: Range): bool {
  if (!startsWith(at, "CEF:")) return false;
  for (let fields = 1; fields < FIELDS_BEFORE_SEVERITY; fields++) at = findBar(at, end) + 1;
  name.start = at;
  name.end = findBar(at, end);
  return name.end > at && name.end < end;
}

export function findBar(at: i32, end: i32): i32 {
  let bar = findBefore(at, end, Byte.Bar);
  while (bar < end && TEXT[bar - 1] === Byte.Backslash) bar = findBefore(bar + 1, end, Byte.Bar);
  return bar;
}

/** The format calls 0 to 3 low, 4 to 6 medium, 7 and 8 high, and 9 and 10 very high. */
function severityLevel(start: i32, end: i32): Level {
  const ofUser = userLevelOf(start, end);
  if (ofUser !== Level.None) return ofUser;
  for (let i = 0; i < SEVERITY_WORDS.length; i++) if (spells(start, end, SEVERITY_WORDS[i])) return Level.Info + i;
  if (end === start || skipDigits(start) !== end || end - start > 2)
    return LEVEL_WORDS.get(start, end) & WordFlag.LevelMask;
  const severity = readInteger(start, end);
  return Level.Info + i32(severity >= 4) + i32(severity >= 7) + i32(severity >= 9);
}

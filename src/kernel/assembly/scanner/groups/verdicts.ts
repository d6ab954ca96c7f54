// PASS   ... ok   ✓   12 passed   0 failed   Running        FAILED   not ok   ✕   2 failed   CrashLoopBackOff

import { Role } from "../../../abi/roles";
import { Byte, Class } from "../../base/bytes";
import { markToken, reclaim } from "../../base/marks";
import { TEXT } from "../../base/memory";
import {
  endsWith,
  has,
  isDigit,
  isUpperCase,
  NO_MATCH,
  readInteger,
  skip,
  skipBack,
  skipOneOf,
  startsWith,
} from "../../base/text";
import { WORD_SLOTS, WORD_TABLE_SIZE, WordSlot, WordTable } from "../../base/word-table";
import { addPrefix } from "../candidates";

enum Verdict {
  Passed = 1,
  Failed = 2,
  /** It counts in capitals; after a number; in a column or as a value. */
  InCapitals = 4,
  AfterCount = 8,
  InColumn = 16,
  Anywhere = 32,
}

const VERDICTS = changetype<WordTable>(memory.data(WORD_TABLE_SIZE, 8));
/** As UTF-8: ✓ ✔ √, and ✕ ✖ ✗ ✘ ❌. */
const TICKS = ["\xe2\x9c\x93", "\xe2\x9c\x94", "\xe2\x88\x9a"];
const CROSSES = ["\xe2\x9c\x95", "\xe2\x9c\x96", "\xe2\x9c\x97", "\xe2\x9c\x98", "\xe2\x9d\x8c"];

VERDICTS.addAll("ok pass successful", Verdict.Passed | Verdict.InCapitals);
VERDICTS.addAll("passed passing", Verdict.Passed | Verdict.InCapitals | Verdict.AfterCount);
VERDICTS.addAll("fail failed failing failure failures", Verdict.Failed | Verdict.InCapitals | Verdict.AfterCount);
VERDICTS.addAll("running completed succeeded healthy", Verdict.Passed | Verdict.InColumn);
VERDICTS.addAll("evicted unhealthy", Verdict.Failed | Verdict.InColumn);
VERDICTS.addAll("crashloopbackoff imagepullbackoff errimagepull oomkilled notready", Verdict.Failed | Verdict.Anywhere);

export function addVerdictPrefixes(): void {
  for (let index = 0; index < WORD_SLOTS; index++) {
    const slot = VERDICTS.slotAt(index);
    const head = changetype<i32>(slot) + i32(offsetof<WordSlot>("head"));
    if (slot.value !== 0) addPrefix(head, min(skip(head, Class.Word), head + 4));
  }
}

export function matchVerdict(start: i32, end: i32): i32 {
  const entry = VERDICTS.get(start, end);
  if (entry === 0 || TEXT[end] === Byte.Equals || TEXT[start - 1] === Byte.Slash) return NO_MATCH;
  const role = entry & Verdict.Passed ? Role.Passed : Role.Failed;
  if (startsWith(start, "ok")) return matchOk(start, end);
  const count = skipBack(start - 1, Class.Digit);
  const followsCount = TEXT[start - 1] === Byte.Space && count < start - 1 && has(count - 1, Class.Blank | Class.Break);
  // In `job 7 failed to start` the number is a name.
  if (entry & Verdict.AfterCount && followsCount && !has(count - 2, Class.Letter) && reclaim(count))
    return markToken(count, end, readInteger(count, start - 1) === 0 ? Role.Passed : role);
  const isInColumn =
    has(start, Class.Upper) && (TEXT[start - 1] === Byte.Equals || (endsWith(start, "  ") && startsWith(end, "  ")));
  const counts =
    entry & Verdict.InCapitals ? isUpperCase(start, end) && !startsWith(skip(end + 1, Class.Blank), "0") : isInColumn;
  return counts || entry & Verdict.Anywhere ? markToken(start, end, role) : NO_MATCH;
}

/** It opens a line of TAP or of Go's, or follows the dots after a test's name. */
function matchOk(start: i32, end: i32): i32 {
  if (endsWith(start, "not ") && isDigit(end + 1) && reclaim(start - 4)) return markToken(start - 4, end, Role.Failed);
  const opensLine = has(skipBack(start, Class.Blank) - 1, Class.Break) && has(end, Class.Blank);
  const isVerdict = opensLine || endsWith(start, ".. ") || endsWith(start, "result: ");
  return isVerdict ? markToken(start, end, Role.Passed) : NO_MATCH;
}

export function matchVerdictMark(at: i32): i32 {
  if (skipOneOf(at, TICKS) !== NO_MATCH) return markToken(at, at + 3, Role.Passed);
  return skipOneOf(at, CROSSES) === NO_MATCH ? NO_MATCH : markToken(at, at + 3, Role.Failed);
}

// A shortcut. Most lines open like one above them: a stamp, and then the same few bytes up to the level.
//   2025-03-04 10:00:00,123 [main] INFO paid
//                          ^^^^^^^^^^^^^ the head
// Nothing after such a head can change how the line is read. So the reader sees one such line, and the others only have
// their stamps read. A property test holds this to the reader.

import { Level } from "../../abi/levels";
import { Evidence } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { WIDTH } from "../base/simd";
import { copyStruct } from "../base/struct";
import { isDigit, isUpperCase, NO_MATCH, skip } from "../base/text";
import { parsed } from "../time/parsed";
import { readStamp } from "../time/stamp";
import { LEVEL_WORDS } from "../vocabulary/level-words";
import { hasUserKeys } from "../vocabulary/user-keys";
import { hasUserLevels } from "../vocabulary/user-levels";
import { header } from "./level-evidence";
import { line, setLevel } from "./line";
import { envelopeStamp, hasDateAndClock, lineStamp } from "./line-time";
import { hasPrefix, hasSurePrefix, prefixNamesSource } from "./prefix";
import { forgetLine, readLine } from "./read-line";

@unmanaged
class Head {
  /** Where it stands in the line that the reader saw. */
  start: i32 = 0;
  length: i32 = 0;
  stampShape: i32 = 0;
  level: Level = Level.None;
  levelOffset: i32 = 0;
}

const SLOTS = 256;
const HEADS = memory.data(SLOTS * offsetof<Head>(), 8);
/** Heads are found by so many of their first bytes. The shortest has no more. */
const KEY_MASK: u64 = 0xffff_ffff_ffff;
const SHORTEST_HEAD = 6;
const LONGEST_HEAD = 4 * WIDTH;
/** Those with the same first bytes take neighbouring slots. */
const PROBES = 4;
/** A hit earns one more miss. When none is left, the rest of the batch goes to the reader at once. */
const FIRST_MISSES = 48;
const GAP_BYTES = byteSet(/[ |[\]]/);
const NAME_BYTES = byteSet(/[\w -]/);

let missesLeft = 0;

/** Before each batch, since heads point into its text, and each input has its own rules. */
export function forgetHeads(takesShortcuts: bool): void {
  const readsPastHead = hasUserKeys() || hasUserLevels() || (hasPrefix() && (hasSurePrefix() || prefixNamesSource()));
  missesLeft = ASC_FEATURE_SIMD && takesShortcuts && !readsPastHead ? FIRST_MISSES : 0;
  if (missesLeft > 0) memory.fill(HEADS, 0, SLOTS * offsetof<Head>());
}

/** It does what `readLine` does, as far as a row tells. */
export function readLineByHead(start: i32, end: i32): void {
  const stampStart = start + i32(TEXT[start] === Byte.OpenBracket);
  if (missesLeft === 0 || !isDigit(stampStart)) {
    readLine(start, end);
    return;
  }
  const headStart = readStamp(stampStart);
  const stampShape = headStart === NO_MATCH ? 0 : shapeOfStamp(start);
  const head = findSlot(headStart || start, stampShape);
  if (head.stampShape === stampShape && isAt(head, headStart)) {
    missesLeft++;
    forgetLine(start);
    copyStruct(lineStamp, parsed);
    setLevel(head.level, Evidence.Stated, headStart + head.levelOffset);
    return;
  }
  missesLeft--;
  readLine(start, end);
  if (lineStamp.start === stampStart && lineStamp.end === headStart && isPlainLine(start)) remember(head, stampShape);
}

/** All of the stamp in `parsed` that the reader goes by, when it looks for an envelope. */
function shapeOfStamp(lineStart: i32): i32 {
  const isIso = TEXT[parsed.start + 10] === Byte.UpperT;
  return (parsed.flags << 6) | (parsed.fractionDigits << 2) | (i32(isIso) << 1) | (parsed.start - lineStart);
}

/** The one that has this head, or else one to put it in. */
function findSlot(start: i32, stampShape: i32): Head {
  const first = i32(((load<u64>(start) & KEY_MASK) * 0x9e37_79b9_7f4a_7c15) >> 56);
  let head = slotAt(first);
  for (let probe = 1; probe < PROBES && head.length > 0; probe++) {
    if (head.stampShape === stampShape && isAt(head, start)) break;
    head = slotAt(first + probe);
  }
  return head;
}

function slotAt(index: i32): Head {
  return changetype<Head>(HEADS + (index % SLOTS) * offsetof<Head>());
}

// @inline
function isAt(head: Head, start: i32): bool {
  if (!ASC_FEATURE_SIMD) return false;
  for (let same = 0; same < head.length; same += WIDTH) {
    const differences = ~i8x16.bitmask(i8x16.eq(v128.load(head.start + same), v128.load(start + same)));
    if (ctz(differences) < WIDTH) return same + ctz(differences) >= head.length;
  }
  return head.length > 0;
}

/** Whether the reader has found a stamp and a level in the line, and nothing else. */
function isPlainLine(start: i32): bool {
  const hasNoEnvelope = line.bodyStart === start && line.source === 0 && line.envelopeLevel === Level.None;
  const hasNoMore = (line.flags | line.writer | line.heldStart | line.statusStart | envelopeStamp.flags) === 0;
  const statesLevel = line.evidence === Evidence.Stated && line.levelRank === 0 && header.prose === 0;
  return hasNoEnvelope && hasNoMore && statesLevel && hasDateAndClock(lineStamp);
}

/** Only a level's own word in upper case is a level whatever follows, and only names in brackets may stand before it. */
function remember(head: Head, stampShape: i32): void {
  const start = lineStamp.end;
  const wordEnd = skip(line.levelStart, Class.Word);
  const length = wordEnd + 1 - start;
  const isSetOff = TEXT[wordEnd] === Byte.Space || TEXT[wordEnd] === Byte.CloseBracket;
  if (line.levelStart <= start || length < SHORTEST_HEAD || length > LONGEST_HEAD || !isSetOff) return;
  if (!isUpperCase(line.levelStart, wordEnd) || LEVEL_WORDS.get(line.levelStart, wordEnd) !== line.level) return;
  let isInBrackets = false;
  for (let at = start; at < line.levelStart; at++) {
    if (!GAP_BYTES[TEXT[at]] && !(isInBrackets && NAME_BYTES[TEXT[at]])) return;
    isInBrackets = TEXT[at] === Byte.OpenBracket || (isInBrackets && TEXT[at] !== Byte.CloseBracket);
  }
  head.start = start;
  head.length = length;
  head.stampShape = stampShape;
  head.level = line.level;
  head.levelOffset = line.levelStart - start;
}

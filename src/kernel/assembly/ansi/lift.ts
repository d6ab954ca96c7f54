// Takes escape sequences out of the text, so that nothing matches inside one, wherever the stream is cut.
import { Address } from "../../terms/layout";
import { Limit } from "../../terms/limits";
import { Mode } from "../../terms/rendering";
import { Byte } from "../bytes";
import { copy, LIFTED, TEXT } from "../memory";
import { sealText } from "../text";
import { equals, heldSplat, WIDTH, within } from "../vectors";
import { controlLength, endOf, found, Kind, kindOf, readRestOfString, readSequence } from "./sequences";
import { stream } from "./stream";

@unmanaged
class Lifted {
  /** Used entries of `LIFTED`. */
  length: i32 = 0;
  /** How many bytes at the input's end open a sequence whose rest has yet to come. */
  unfinished: i32 = 0;
}

export const lifted = changetype<Lifted>(memory.data(offsetof<Lifted>()));

/** Controls that only lay out text. NUL does nothing, and copytruncate leaves megabytes of it. */
const HARMLESS = byteSet(/[\0\t\n\r]/);

export function countUnfinished(): i32 {
  return lifted.unfinished;
}

/** A token may run across colours and links. Any other sequence parts the text, and leaves a CR in its place. */
export function partsText(kind: Kind): bool {
  return kind > Kind.Link;
}

/** Lifts the text between `from` and `end`, and returns its new end. */
export function lift(from: i32, end: i32, mode: Mode): i32 {
  lifted.length = 0;
  lifted.unfinished = 0;
  sealText(end);
  if (!stream.isInString && findControl(from, end, mode) === end) return end;
  memory.copy(Address.Input, from, end - from + Limit.Padding);
  const limit = Address.Input + end - from;
  const isLog = (mode & Mode.Terminal) === 0;
  let at: i32 = Address.Input;
  let to = from;
  if (stream.isInString) {
    const rest = readRestOfString(at, limit, isLog);
    to = record(to, at, rest, mode);
    at = endOf(rest);
  }
  let sgrEnd = 0;
  while (at < limit) {
    const start = findControl(at, limit, mode);
    to = copy(to, at, start - at);
    if (start === limit) break;
    let sequence =
      TEXT[start] === Byte.Escape
        ? readSequence(start, limit, isLog)
        : found(Kind.Control, start + controlLength(start));
    if (waitsForRest(kindOf(sequence), mode) && limit - start < Limit.Carry) {
      lifted.unfinished = limit - start;
      break;
    }
    at = endOf(sequence);
    if (kindOf(sequence) === Kind.Sgr) sgrEnd = at;
    else if (kindOf(sequence) === Kind.Erase && start === sgrEnd && at === start + 3)
      sequence = found(Kind.SgrErase, at);
    to = record(to, start, sequence, mode);
  }
  return sealText(to);
}

/** The next ESC, or where controls are shown the next of any that is not harmless; else `limit`. */
function findControl(at: i32, limit: i32, mode: Mode): i32 {
  const showsControls = (mode & Mode.ShowsControls) !== 0;
  for (; at < limit; at++) {
    if (ASC_FEATURE_SIMD) at = showsControls ? skipPrintable(at, limit) : skipToEscape(at, limit);
    if (TEXT[at] === Byte.Escape || (showsControls && !HARMLESS[TEXT[at]] && controlLength(at) > 0)) break;
  }
  return min(at, limit);
}

function skipToEscape(at: i32, limit: i32): i32 {
  const escapes = heldSplat(Byte.Escape);
  for (; at < limit; at += 2 * WIDTH) {
    const later = i8x16.bitmask(i8x16.eq(v128.load(at, WIDTH), escapes));
    const bits = i8x16.bitmask(i8x16.eq(v128.load(at), escapes)) | (later << WIDTH);
    if (bits !== 0) return at + ctz(bits);
  }
  return limit;
}

function skipPrintable(at: i32, limit: i32): i32 {
  for (; at < limit; at += WIDTH) {
    const bytes = v128.load(at);
    const isLow = v128.andnot(within(bytes, 0x01, 0x1f), within(bytes, Byte.Tab, Byte.LineFeed));
    const bits = i8x16.bitmask(v128.or(isLow, v128.or(equals(bytes, Byte.Delete), equals(bytes, Byte.LatinSignLead))));
    if (bits !== 0) return at + ctz(bits);
  }
  return limit;
}

/** Where control strings are shown as text, a link has to be seen whole before it may pass. */
function waitsForRest(kind: Kind, mode: Mode): bool {
  if (mode & Mode.Last) return false;
  return kind === Kind.Incomplete || (kind === Kind.OpenString && (mode & Mode.ShowsControls) !== 0);
}

function record(to: i32, start: i32, sequence: i32, mode: Mode): i32 {
  stream.isInString = kindOf(sequence) === Kind.OpenString;
  LIFTED[lifted.length] = to;
  LIFTED[lifted.length + 1] = start;
  LIFTED[lifted.length + 2] = sequence;
  lifted.length += 3;
  if (!partsText(kindOf(sequence)) || mode & Mode.JoinsText) return to;
  TEXT[to] = Byte.CarriageReturn;
  return to + 1;
}

// Takes escape sequences out of the text, so that nothing matches inside one, wherever the stream is cut.

import { Address } from "../../abi/layout";
import { Limit } from "../../abi/limits";
import { Mode } from "../../abi/rendering";
import { Byte } from "../base/bytes";
import { copy, TEXT } from "../base/memory";
import { bitsOfByte, equals, findBefore, WIDTH, within } from "../base/simd";
import { sealText } from "../base/text";
import {
  controlLength,
  endOfSequence,
  kindOfSequence,
  readRestOfString,
  readSequence,
  SequenceKind,
  toSequence,
} from "./sequences";
import { stream } from "./stream";

@unmanaged
class Extracted {
  /** Used entries of `EXTRACTED`. */
  length: i32 = 0;
  /** How many bytes at the input's end open a sequence whose rest has yet to come. */
  unfinished: i32 = 0;
}

export const extracted = changetype<Extracted>(memory.data(offsetof<Extracted>()));

/** Controls that only lay out text. NUL does nothing, and copytruncate leaves megabytes of it. */
const HARMLESS = byteSet(/[\0\t\n\r]/);

const BLOCK = 2 * WIDTH;

export function countUnfinished(): i32 {
  return extracted.unfinished;
}

/** A token may run across colours and links. Any other sequence parts the text, and leaves a CR in its place. */
export function partsText(kind: SequenceKind): bool {
  return kind > SequenceKind.Link;
}

/** Takes the escapes out of the text between `from` and `end`, and returns its new end. */
export function extractEscapes(from: i32, end: i32, mode: Mode): i32 {
  extracted.length = 0;
  extracted.unfinished = 0;
  sealText(end);
  if (!stream.isInString && !holdsControl(from, end, mode)) return end;
  memory.copy(Address.Input, from, end - from + Limit.Padding);
  const limit = Address.Input + end - from;
  const isLog = (mode & Mode.Terminal) === 0;
  let at: i32 = Address.Input;
  let to = from;
  if (stream.isInString) {
    const rest = readRestOfString(at, limit, isLog);
    to = record(to, rest, mode);
    at = endOfSequence(rest);
  }
  let sgrEnd = 0;
  // Going by blocks, the next sequence is found before it is known where this one ends.
  for (let block = at; block < limit; block += BLOCK) {
    for (let bits = findSuspects(block, mode); bits !== 0; bits &= bits - 1) {
      const start = block + ctz(bits);
      if (start < at || !isControl(start, mode)) continue;
      to = copy(to, at, start - at);
      let sequence = readControl(start, limit, isLog);
      if (waitsForRest(kindOfSequence(sequence), mode) && limit - start < Limit.Carry) {
        extracted.unfinished = limit - start;
        return sealText(to);
      }
      at = endOfSequence(sequence);
      if (kindOfSequence(sequence) === SequenceKind.Sgr) sgrEnd = at;
      else if (kindOfSequence(sequence) === SequenceKind.Erase && start === sgrEnd && at === start + 3)
        sequence = toSequence(SequenceKind.SgrErase, at);
      to = record(to, sequence, mode);
    }
  }
  return sealText(copy(to, at, limit - at));
}

function holdsControl(from: i32, end: i32, mode: Mode): bool {
  if (!(mode & Mode.ShowsControls)) return findBefore(from, end, Byte.Escape) < end;
  for (let block = from; block < end; block += BLOCK) {
    for (let bits = findSuspects(block, mode); bits !== 0; bits &= bits - 1)
      if (isControl(block + ctz(bits), mode)) return true;
  }
  return false;
}

/** An ESC, or where controls are shown any that is not harmless. The padding has none. */
// @inline
function isControl(at: i32, mode: Mode): bool {
  if (TEXT[at] === Byte.Escape) return true;
  return (mode & Mode.ShowsControls) !== 0 && !HARMLESS[TEXT[at]] && controlLength(at) > 0;
}

/** A bit for each byte of the block that may be a control. */
// @inline
function findSuspects(block: i32, mode: Mode): i32 {
  if (!ASC_FEATURE_SIMD) return -1;
  if (mode & Mode.ShowsControls) return bitsOfUnprintable(block) | (bitsOfUnprintable(block + WIDTH) << WIDTH);
  return bitsOfByte(block, Byte.Escape) | (bitsOfByte(block + WIDTH, Byte.Escape) << WIDTH);
}

function bitsOfUnprintable(at: i32): i32 {
  const bytes = v128.load(at);
  const isLow = v128.andnot(within(bytes, 0x01, 0x1f), within(bytes, Byte.Tab, Byte.LineFeed));
  return i8x16.bitmask(v128.or(isLow, v128.or(equals(bytes, Byte.Delete), equals(bytes, Byte.LatinSignLead))));
}

function readControl(start: i32, limit: i32, isLog: bool): i32 {
  return TEXT[start] === Byte.Escape
    ? readSequence(start, limit, isLog)
    : toSequence(SequenceKind.Control, start + controlLength(start));
}

/** Where control strings are shown as text, a link has to be seen whole before it may pass. */
// @inline
function waitsForRest(kind: SequenceKind, mode: Mode): bool {
  if (mode & Mode.Last) return false;
  return kind === SequenceKind.Incomplete || (kind === SequenceKind.OpenString && (mode & Mode.ShowsControls) !== 0);
}

// @inline
function record(to: i32, sequence: i32, mode: Mode): i32 {
  const length = extracted.length;
  stream.isInString = kindOfSequence(sequence) === SequenceKind.OpenString;
  store<i32>(length << 2, to, Address.Extracted);
  store<i32>(length << 2, sequence, Address.Extracted + 4);
  extracted.length = length + 2;
  if (!partsText(kindOfSequence(sequence)) || mode & Mode.JoinsText) return to;
  TEXT[to] = Byte.CarriageReturn;
  return to + 1;
}

// What a line's envelopes call its source. The host gets a hash, and the name only when a record is described.

import { Byte } from "../base/bytes";
import { copy, TEXT } from "../base/memory";
import { findBefore } from "../base/simd";
import { writeByte } from "../base/write";
import { line } from "./line";

const MAX_NAME_BYTES = 512;
const FNV_PRIME = 0x01000193;
const FRAMING = byteSet(/[ \t|:>,[\]]/);

export const SOURCE_NAME = i32(memory.data(MAX_NAME_BYTES + 32));

let keepsName: bool = false;

/** While this is on, `SOURCE_NAME` gets the `line.sourceNameLength` bytes of each line's source. */
export function keepSourceName(isOn: bool): void {
  keepsName = isOn;
}

export function addToSource(start: i32, end: i32): void {
  line.source = addToHash(line.source, start, end);
  if (keepsName) addToName(start, end);
}

/** Padding is left out, since it grows when a longer name joins the others. The result is never 0. */
export function addToHash(hash: i32, start: i32, end: i32): i32 {
  for (let at = start; at < end; at++) if (TEXT[at] !== Byte.Space) hash = (hash ^ TEXT[at]) * FNV_PRIME;
  return rotl(hash, 1) | 1;
}

function addToName(start: i32, end: i32): void {
  while (start < end && FRAMING[TEXT[start]]) start++;
  // The bracket of `app[12]` is part of the name.
  const keepsBracket = findBefore(start, end, Byte.OpenBracket) < end;
  while (end > start && FRAMING[TEXT[end - 1]] && !(keepsBracket && TEXT[end - 1] === Byte.CloseBracket)) end--;
  if (start === end || line.sourceNameLength + 1 + end - start > MAX_NAME_BYTES) return;
  let to = SOURCE_NAME + line.sourceNameLength;
  if (to > SOURCE_NAME) to = writeByte(to, Byte.Space);
  line.sourceNameLength = copy(to, start, end - start) - SOURCE_NAME;
}

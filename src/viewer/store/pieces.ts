// The viewer moves by pieces. A piece is a whole line, unless that is very long: then it is cut at places that can be
// found from anywhere near them, so that no step has to read a line of 100 MB.
import { Byte, isContinuation } from "../../support/bytes.js";
import type { Store } from "./store.js";

/** A line is cut at each multiple of this, if it has run through the whole stretch before. */
export const STRETCH = 64 * 1024;
/** How far past the multiple a place is sought that splits no word, sequence or character. */
const LEEWAY = 64;
export const LONGEST_PIECE = 2 * STRETCH + LEEWAY;

export function findPieceEnd(store: Store, start: number): number {
  const stretches = store.opensLine(start) ? Math.ceil(start / STRETCH) : Math.floor(start / STRETCH);
  const multiple = (stretches + 1) * STRETCH;
  const lineEnd = store.findLineEnd(start, multiple + LEEWAY);
  return lineEnd ?? (multiple + LEEWAY >= store.size ? store.size : cutNear(store, multiple));
}

/** Of the piece that has the byte at `offset`, or of the last one. */
export function findPieceStart(store: Store, offset: number): number {
  const byte = Math.max(store.start, Math.min(offset, store.size - 1));
  const multiple = (Math.floor(byte / STRETCH) - 1) * STRETCH;
  let start = store.findLineStart(byte, multiple - STRETCH) ?? cutNear(store, multiple);
  while (byte - start >= STRETCH - LEEWAY) {
    const end = findPieceEnd(store, start);
    if (end > byte) break;
    start = end;
  }
  return start;
}

/** The first piece that starts at `offset` or later, or else the end of the log. */
export function findPieceFrom(store: Store, offset: number): number {
  if (offset <= store.start) return store.start;
  return offset >= store.size ? store.size : findPieceEnd(store, findPieceStart(store, offset - 1));
}

/** The pieces between two offsets that do not open a line. */
export function findLaterPieces(store: Store, { from, to }: { from: number; to: number }): number[] {
  const starts: number[] = [];
  for (let multiple = Math.floor(from / STRETCH) * STRETCH; multiple < to; multiple += STRETCH) {
    const isInLongLine = store.findLineStart(multiple, multiple - STRETCH / 2) === undefined;
    const start = isInLongLine ? findPieceFrom(store, multiple) : to;
    if (start >= from && start < to && start <= multiple + LEEWAY && !store.opensLine(start)) starts.push(start);
  }
  return starts;
}

function cutNear(store: Store, multiple: number): number {
  const bytes = store.read(multiple, multiple + LEEWAY);
  const gap = bytes.findIndex((byte) => byte === Byte.Space || byte === Byte.Escape);
  return multiple + Math.max(0, gap >= 0 ? gap : bytes.findIndex((byte) => !isContinuation(byte)));
}

// Renders our marks together with the input's own sequences, and styles that change their text.
// Our style is closed before each of theirs, so theirs always finds the terminal as it left it.
// As in ../base/write.ts, a function that takes `to` returns where its output ended.

import { Address } from "../../abi/layout";
import { Feature, Mode } from "../../abi/rendering";
import { NO_STYLE } from "../../abi/scanning";
import { Byte } from "../base/bytes";
import { takeReplacement } from "../base/host";
import { copy, EXTRACTED, MARKS, STYLE_FEATURES, TEXT } from "../base/memory";
import { findBefore } from "../base/simd";
import { writeByte, writeSpelt, writeString } from "../base/write";
import { extracted, partsText } from "./extract-escapes";
import { areStylesTabled, copyEscape, makeRoom, passMarks, rendering, renderMarked } from "./render";
import { controlLength, endOfSequence, kindOfSequence, SequenceKind } from "./sequences";
import { applySgr, hasInputStyle, writeInputStyle } from "./sgr";
import { stream } from "./stream";

const RESET = "\x1b[0m";
/** The `Mode` flags of the batch at hand. */
let mode = 0;

/** Writes the text between `from` and `end`, with `count` entries of `MARKS` and all that was extracted from it. */
export function renderBatch(from: i32, end: i32, count: i32, batchMode: Mode): i32 {
  mode = batchMode;
  rendering.shown = rendering.wanted = NO_STYLE;
  rendering.nextMark = 0;
  MARKS[count] = i32.MAX_VALUE;
  let to: i32 = Address.Rendered;
  let inputEnd: i32 = Address.Input;
  for (let i = 0; i < extracted.length; i += 2) {
    const at = EXTRACTED[i];
    const kind = kindOfSequence(EXTRACTED[i + 1]);
    // The text between two sequences is as long as it was in the input.
    const inputStart = inputEnd + at - from;
    inputEnd = endOfSequence(EXTRACTED[i + 1]);
    if (from < at) to = writeText(to, from, at);
    from = at + i32(partsText(kind));
    if (mode & Mode.Strips && kind <= SequenceKind.SgrErase && !hasInputStyle()) continue;
    to = writeSequence(resume(show(makeRoom(to), NO_STYLE)), inputStart, inputEnd, kind);
  }
  return show(writeText(to, from, end), NO_STYLE);
}

function writeSequence(to: i32, start: i32, end: i32, kind: SequenceKind): i32 {
  if (kind === SequenceKind.Sgr) applySgr(start, end);
  if (kind <= SequenceKind.Erase || !(mode & Mode.ShowsControls)) return copy(to, start, end - start);
  // No other set of characters can have been chosen, and less would show it.
  if (kind === SequenceKind.UsualCharacters) return to;
  for (let at = start; at < end; at++) {
    const length = controlLength(at);
    if (length === 2) at++;
    to = length > 0 ? writeSpelt(makeRoom(to), TEXT[at]) : writeByte(to, TEXT[at]);
  }
  return to;
}

function writeText(to: i32, from: i32, end: i32): i32 {
  if (!(mode & Mode.Colors)) return copy(resume(makeRoom(to)), from, end - from);
  if (!hasInputStyle()) {
    const isUsual = !(mode & Mode.ChangesText) && areStylesTabled() && !stream.isSuspended;
    return isUsual ? renderMarked(to, from, end) : writeMarkByMark(to, from, end);
  }
  if (mode & Mode.Overrides) return writeMarkByMark(to, from, end);
  return from < end ? writeRun(show(makeRoom(to), NO_STYLE), from, end) : to;
}

function writeMarkByMark(to: i32, from: i32, end: i32): i32 {
  while (from < end) {
    const style = passMarks(from);
    const stop = min(MARKS[rendering.nextMark], end);
    to = show(makeRoom(to), style);
    if (!(STYLE_FEATURES[style] & Feature.Replacement)) to = writeRun(to, from, stop);
    from = stop;
  }
  return to;
}

// @inline
function writeRun(to: i32, from: i32, end: i32): i32 {
  return hasInputStyle() && !(mode & Mode.Terminal) ? writeLines(to, from, end) : copy(to, from, end - from);
}

/** `less -R` forgets colours at each newline, so one that runs over several lines is closed and opened again. */
function writeLines(to: i32, from: i32, end: i32): i32 {
  while (from < end) {
    const stop = findBefore(from, end, Byte.LineFeed);
    const textEnd = stop < end && stop > from && TEXT[stop - 1] === Byte.CarriageReturn ? stop - 1 : stop;
    if (textEnd > from) to = copy(resume(makeRoom(to)), from, textEnd - from);
    if (stop === end) break;
    if (!stream.isSuspended) to = writeString(to, RESET);
    stream.isSuspended = true;
    from = stop + 1;
    to = copy(to, textEnd, from - textEnd);
  }
  return to;
}

function resume(to: i32): i32 {
  return stream.isSuspended ? reopen(to) : to;
}

function reopen(to: i32): i32 {
  stream.isSuspended = false;
  return writeInputStyle(to);
}

function show(to: i32, style: i32): i32 {
  return style === rendering.shown ? to : changeStyle(to, style);
}

function changeStyle(to: i32, style: i32): i32 {
  const shown = rendering.shown;
  rendering.shown = style;
  if (STYLE_FEATURES[shown] & Feature.Border) to = writeByte(to, Byte.Space);
  const restoresTheirs = shown !== NO_STYLE && hasInputStyle();
  if (restoresTheirs) {
    to = writeString(to, RESET);
    stream.isSuspended = true;
  }
  to = copyEscape(resume(to), restoresTheirs ? NO_STYLE : shown, style);
  if (STYLE_FEATURES[style] & Feature.Border) to = writeByte(to, Byte.Space);
  if (!(STYLE_FEATURES[style] & Feature.Replacement)) return to;
  takeReplacement(to, style);
  return Address.Rendered;
}

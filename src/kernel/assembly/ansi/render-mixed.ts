// Renders our marks together with the input's own sequences, and styles that change their text.
// Our style is closed before each of theirs, so theirs always finds the terminal as it left it.
// As in ../write.ts, a function that takes `to` returns where its output ended.
import { Address } from "../../terms/layout";
import { Feature, Mode } from "../../terms/rendering";
import { NO_STYLE } from "../../terms/scanning";
import { Byte } from "../bytes";
import { takeReplacement } from "../host";
import { copy, LIFTED, MARKS, STYLE_FEATURES, TEXT } from "../memory";
import { copyEscape, makeRoom, render } from "../render";
import { writeByte, writeSpelt, writeString } from "../write";
import { lifted, partsText } from "./lift";
import { controlLength, endOf, Kind, kindOf } from "./sequences";
import { applySgr, hasInputStyle, writeInputStyle } from "./sgr";
import { stream } from "./stream";

@unmanaged
class Rendering {
  mode: i32 = 0;
  shown: i32 = NO_STYLE;
  wanted: i32 = NO_STYLE;
  nextMark: i32 = 0;
}

const rendering = changetype<Rendering>(memory.data(offsetof<Rendering>()));
const RESET = "\x1b[0m";

/** Writes the text between `from` and `end`, with `count` entries of `MARKS` and all that was lifted from it. */
export function renderBatch(from: i32, end: i32, count: i32, mode: Mode): i32 {
  const isSimple = lifted.length === 0 && from === Address.Text && !hasInputStyle() && !(mode & Mode.ChangesText);
  if (isSimple) return render(count, end);
  rendering.mode = mode;
  rendering.shown = rendering.wanted = NO_STYLE;
  rendering.nextMark = 0;
  MARKS[count] = i32.MAX_VALUE;
  let to: i32 = Address.Rendered;
  for (let i = 0; i < lifted.length; i += 3) {
    const kind = kindOf(LIFTED[i + 2]);
    if (from < LIFTED[i]) to = writeText(to, from, LIFTED[i]);
    from = partsText(kind) ? LIFTED[i] + 1 : LIFTED[i];
    if (mode & Mode.Strips && kind <= Kind.SgrErase && !hasInputStyle()) continue;
    to = writeSequence(resume(show(makeRoom(to), NO_STYLE)), LIFTED[i + 1], endOf(LIFTED[i + 2]), kind);
  }
  return show(writeText(to, from, end), NO_STYLE);
}

function writeSequence(to: i32, start: i32, end: i32, kind: Kind): i32 {
  if (kind === Kind.Sgr) applySgr(start, end);
  if (kind <= Kind.Erase || !(rendering.mode & Mode.ShowsControls)) return copy(to, start, end - start);
  // No other set of characters can have been chosen, and less would show it.
  if (kind === Kind.UsualCharacters) return to;
  for (let at = start; at < end; at++) {
    const length = controlLength(at);
    if (length === 2) at++;
    to = length > 0 ? writeSpelt(makeRoom(to), TEXT[at]) : writeByte(to, TEXT[at]);
  }
  return to;
}

function writeText(to: i32, from: i32, end: i32): i32 {
  const mode = rendering.mode;
  if (!(mode & Mode.Colors)) return copy(resume(makeRoom(to)), from, end - from);
  const isStyled = hasInputStyle();
  const yields = isStyled && !(mode & Mode.Overrides);
  while (from < end) {
    let next = rendering.nextMark;
    for (; MARKS[next] <= from; next += 2) rendering.wanted = MARKS[next + 1];
    rendering.nextMark = next;
    const stop = yields ? end : min(MARKS[next], end);
    const style = yields ? NO_STYLE : rendering.wanted;
    to = show(makeRoom(to), style);
    if (!(STYLE_FEATURES[style] & Feature.Replacement)) {
      to = isStyled && !(mode & Mode.Terminal) ? writeLines(to, from, stop) : copy(to, from, stop - from);
    }
    from = stop;
  }
  return to;
}

/** `less -R` forgets colours at each newline, so one that runs over several lines is closed and opened again. */
function writeLines(to: i32, from: i32, end: i32): i32 {
  while (from < end) {
    let stop = from;
    while (stop < end && TEXT[stop] !== Byte.LineFeed) stop++;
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
  if (!stream.isSuspended) return to;
  stream.isSuspended = false;
  return writeInputStyle(to);
}

function show(to: i32, style: i32): i32 {
  const shown = rendering.shown;
  if (style === shown) return to;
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

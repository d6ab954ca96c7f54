// What a line is can depend on the lines below it. This changes the rows of such lines:
//   Instance of 'Fault'        a line that frames or their heading follow opens a trace
//   #0  main (a.dart:3:9)
//
//   /srv/a.js:8                Node names the place, quotes the code and marks it, before it names the error
//     null.x
//          ^
//
//   Mar 04, 2025 4:56:40 PM a.Db open      the stamp stands on one line, and the level opens the next
//   SEVERE: no connection

import { Column, LineFlag } from "../kernel/index.js";
import { Byte } from "../support/bytes.js";
import type { ReadLines } from "./composers/composer.js";
import type { Holding } from "./holding.js";
import { isFirm, lineAt } from "./line.js";

/** A line with one of these is already known for what it is. */
const SETTLED =
  LineFlag.Indented | LineFlag.Blank | LineFlag.Frame | LineFlag.Continues | LineFlag.Crash | LineFlag.IsObject;
const BELOW_MESSAGE = LineFlag.Frame | LineFlag.TraceHeading;
/** How many lines below a location the caret stands. */
const CARET_DISTANCE = 2;

/** `first` is the first whole line. `holding` is told which lines have to be handed on together. */
export function lookAhead(lines: ReadLines, first: number, holding: Holding): void {
  const { rows, count, flags: allFlags } = lines.table;
  if (!(allFlags & (BELOW_MESSAGE | LineFlag.Caret | LineFlag.LevelFirst))) return;
  for (let line = first + 1; line < count; line++) {
    const flags = rows[line * Column.Count + Column.Flags];
    if (flags & LineFlag.Continues) continue;
    if (flags & BELOW_MESSAGE) markTraceOpening(lines, line, holding);
    else if (flags & LineFlag.Caret && line - CARET_DISTANCE >= first) markQuotedCode(lines, line, holding);
    else if (flags & LineFlag.LevelFirst) joinHeader(lines, line, holding);
  }
}

/** Holds back the last lines of a batch, if the next one could change what they are. */
export function holdUnsettled(lines: ReadLines, first: number, holding: Holding): void {
  const { rows, count } = lines.table;
  for (let line = Math.max(first, count - CARET_DISTANCE); line < count; line++)
    if (rows[line * Column.Count + Column.Flags] & LineFlag.Location) holding.holdFrom(line);
  if (count > first && (isUnsettled(rows, count - 1) || isIndentedException(lines, count - 1)))
    holding.holdFrom(count - 1);
}

function isUnsettled(rows: Int32Array, line: number): boolean {
  const row = line * Column.Count;
  const flags = rows[row + Column.Flags];
  const settled = flags & LineFlag.MayBeWrapped ? SETTLED & ~LineFlag.IsObject : SETTLED;
  return !(flags & settled) && !isFirm(rows[row + Column.Evidence]);
}

function haveOneSource(rows: Int32Array, above: number, line: number): boolean {
  const source = rows[line * Column.Count + Column.Source];
  return source === 0 || source === rows[above * Column.Count + Column.Source];
}

function markTraceOpening(lines: ReadLines, frame: number, holding: Holding): void {
  const { rows } = lines.table;
  const opensTrace = (rows[frame * Column.Count + Column.Flags] & LineFlag.Exception) !== 0;
  if (opensTrace || !haveOneSource(rows, frame - 1, frame)) return;
  if (!isUnsettled(rows, frame - 1) && !isIndentedException(lines, frame - 1)) return;
  rows[(frame - 1) * Column.Count + Column.Flags] |= LineFlag.AboveFrame;
  holding.keepTogether(frame - 1, frame);
}

/** Test runners indent what a test has logged. */
function isIndentedException(lines: ReadLines, index: number): boolean {
  const line = lineAt(lines, index);
  return line.isIndented && !line.isFrame && /^\s+[\w.$]*(?:Error|Exception)(?: \[\w+\])?: /.test(line.body);
}

function markQuotedCode({ table: { rows } }: ReadLines, caret: number, holding: Holding): void {
  const location = caret - CARET_DISTANCE;
  if (!(rows[location * Column.Count + Column.Flags] & LineFlag.Location) || !haveOneSource(rows, location, caret))
    return;
  rows[location * Column.Count + Column.Flags] |= LineFlag.Crash;
  rows[(caret - 1) * Column.Count + Column.Flags] |= LineFlag.Continues;
  holding.keepTogether(location, caret);
}

function joinHeader({ text, table: { rows } }: ReadLines, line: number, holding: Holding): void {
  const row = line * Column.Count;
  const above = row - Column.Count;
  const isAboveStampAlone = (rows[above + Column.Flags] & LineFlag.OwnTime) !== 0 && isUnsettled(rows, line - 1);
  if (!isAboveStampAlone || rows[row + Column.Flags] & LineFlag.OwnTime || !haveOneSource(rows, line - 1, line)) return;
  if (rows[above + Column.EnvelopeClock] < 0 && rows[row + Column.EnvelopeClock] >= 0) return;
  if (rows[above + Column.Level] > rows[row + Column.Level] || !isLabel(text, rows[row + Column.LevelStart])) return;
  rows[above + Column.Level] = rows[row + Column.Level];
  rows[above + Column.Evidence] = rows[row + Column.Evidence];
  rows[row + Column.Flags] |= LineFlag.Continues;
  holding.keepTogether(line - 1, line);
}

/** Whether a word with no small ASCII letter stands there, and a colon. */
function isLabel(text: Buffer, start: number): boolean {
  let at = start;
  while ((text[at] >= Byte.UpperA && text[at] <= Byte.UpperZ) || text[at] >= Byte.FirstNonAscii) at++;
  return at > start && text[at] === Byte.Colon && text[at + 1] === Byte.Space;
}

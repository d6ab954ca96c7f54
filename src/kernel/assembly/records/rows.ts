// Reads a batch of lines into the rows of ../../abi/lines.ts.

import { Job, Scratch } from "../../abi/fields";
import { Address } from "../../abi/layout";
import { Level } from "../../abi/levels";
import { Limit } from "../../abi/limits";
import { Column, LineFlag, StampFlag } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { marks } from "../base/marks";
import { copy, FOUND, Integers, TEXT } from "../base/memory";
import { findAny, findBefore } from "../base/simd";
import { findJsonObject } from "../base/strings";
import { has, NO_MATCH, startsWith } from "../base/text";
import { writeByte, writeString } from "../base/write";
import { resetFields } from "../fields/field";
import { hasMeridiem } from "../time/zones";
import { forgetHeads, readLineByHead } from "./known-heads";
import { line } from "./line";
import { chooseStamp, envelopeStamp, lineStamp } from "./line-time";
import { forgetLine, readLine } from "./read-line";

/**
 * Fills `FOUND` with a row for each line from `at` on, and returns how many: at most `Limit.Rows`.
 * Without `readsRecords` the lines are only cut.
 */
export function readLines(at: i32, end: i32, terminator: i32, readsRecords: bool, takesShortcuts: bool): i32 {
  marks.length = 0;
  resetFields();
  forgetHeads(takesShortcuts);
  let count = 0;
  for (; at < end && count < Limit.Rows; count++) {
    const row = changetype<Integers>(Address.Found + 4 * Column.Count * count);
    let stop = findAny(at, terminator, Byte.LineFeed, Byte.CarriageReturn);
    if (readsRecords) readLineByHead(at, stop);
    else forgetLine(at);
    writeRow(row);
    // The states of a progress bar are one line, with the highest of their levels.
    while (TEXT[stop] !== terminator && stop < end) {
      at = stop + 1;
      stop = findAny(at, terminator, Byte.LineFeed, Byte.CarriageReturn);
      if (!readsRecords || stop === at) continue;
      readLine(at, stop);
      const level = line.flags & LineFlag.Crash ? Level.Error : line.level;
      if (level > row[Column.Level] || row[Column.Flags] & LineFlag.Blank) writeRow(row);
    }
    at = min(stop + 1, end);
    row[Column.End] = at - Address.Text;
  }
  return count;
}

/**
 * Writes the innermost body of each line of the text to `Scratch.Output`, each with a line feed, and returns where they
 * end. That is what a person would call the line, had no envelope been put round it.
 */
export function writeBodies(end: i32, terminator: i32): i32 {
  marks.length = 0;
  resetFields();
  let to: i32 = Scratch.Output;
  for (let at: i32 = Address.Text; at < end; at = findBefore(at, end, terminator) + 1) {
    const stop = findAny(at, terminator, Byte.LineFeed, Byte.CarriageReturn);
    readLine(at, stop);
    // What stands before an envelope's object may be a prefix that has yet to be learnt.
    const object = line.heldStart === NO_MATCH ? NO_MATCH : findJsonObject(line.bodyStart, line.heldStart);
    if (object > line.bodyStart) to = copy(to, line.bodyStart, stop - line.bodyStart);
    else to = copy(to, line.innerStart, max(line.innerEnd - line.innerStart, 0));
    to = writeByte(to, Byte.LineFeed);
  }
  return to;
}

export function writeRow(row: Integers): void {
  const hasEnvelopeClock = (envelopeStamp.flags & StampFlag.Clock) !== 0;
  const envelopeClock = 1000 * envelopeStamp.seconds + envelopeStamp.nanoseconds / 1_000_000;
  const stamp = chooseStamp();
  // Inside an envelope that has a time, a stamp that may be data is taken to be.
  const hasOwnTime = lineStamp.flags !== 0 && !(lineStamp.flags & StampFlag.MayBeData && stamp !== lineStamp);
  row[Column.Flags] = line.flags | (hasOwnTime ? LineFlag.OwnTime : 0);
  row[Column.Level] = line.level;
  row[Column.Evidence] = line.evidence;
  row[Column.LevelStart] = line.level === Level.None ? -1 : offsetOf(line.levelStart);
  row[Column.StatusStart] = line.flags & LineFlag.Wrapped ? -1 : offsetOf(line.statusStart);
  row[Column.BodyStart] = line.bodyStart - Address.Text;
  row[Column.HeldStart] = offsetOf(line.heldStart);
  row[Column.Writer] = line.writer;
  row[Column.Source] = line.source;
  row[Column.EnvelopeLevel] = line.envelopeLevel;
  row[Column.EnvelopeClock] = hasEnvelopeClock ? envelopeClock : -1;
  row[Column.EnvelopeDate] = envelopeStamp.date;
  row[Column.StampStart] = max(stamp.start - Address.Text, 0);
  row[Column.StampEnd] = max(stamp.end - Address.Text, 0);
  row[Column.Stamp] = stamp.flags;
  row[Column.Date] = stamp.date;
  row[Column.Seconds] = stamp.seconds;
  row[Column.Nanoseconds] = stamp.nanoseconds;
  row[Column.FractionDigits] = stamp.fractionDigits;
  row[Column.Zone] = stamp.zone;
}

export function rowAt(index: i32): Integers {
  return changetype<Integers>(Scratch.Rows + 4 * Column.Count * index);
}

export function jobAt(index: i32): Integers {
  return changetype<Integers>(Scratch.Jobs + 4 * Job.Count * index);
}

/** Where the line of `row` ends, without its terminator. */
export function findBodyEnd(row: Integers): i32 {
  return trimBreaks(Address.Text + row[Column.BodyStart], Address.Text + row[Column.End]);
}

export function trimBreaks(start: i32, end: i32): i32 {
  while (end > start && has(end - 1, Class.Break) && TEXT[end - 1] !== Byte.Nul) end--;
  return end;
}

// @inline
function offsetOf(place: i32): i32 {
  return place === NO_MATCH ? -1 : place - Address.Text;
}

/** All the flags that any of the first `count` rows has. */
export function flagsOfRows(count: i32): i32 {
  let flags = 0;
  for (let row = 0; row < count * Column.Count; row += Column.Count) flags |= FOUND[row + Column.Flags];
  return flags;
}

/**
 * A log that was copied from a web page has no-break spaces between its words. Each becomes two spaces, so that no place
 * moves. The date grammar knows the one before AM or PM.
 */
export function replaceNoBreakSpaces(end: i32): void {
  const lead = Byte.LatinSignLead;
  for (let at = findBefore(Address.Text, end, lead); at < end; at = findBefore(at + 1, end, lead))
    if (startsWith(at, "\xc2\xa0") && !hasMeridiem(at)) writeString(at, "  ");
}

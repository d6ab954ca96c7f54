// Some stored lines are read as another line: see composers/. That line is a composite, and the stored ones its members.
import { Column, type Composite, Evidence, type FieldLines, Limit, LineFlag, LineTable } from "../kernel/index.js";
import { Byte } from "../support/bytes.js";
import type { ReadLines } from "./composers/composer.js";
import type { Lines } from "./lines.js";

/** Composites as a batch of their own, so that their fields can be read. */
export interface CompositeLines extends FieldLines, Pick<Lines, "levels" | "stampTimes"> {
  /** For each, the lines that it was made of. */
  members: number[][];
}

/** What a composite's row says of its first member. */
const COPIED_FLAGS =
  LineFlag.OwnTime |
  LineFlag.Crash |
  LineFlag.Exception |
  LineFlag.Frame |
  LineFlag.IsObject |
  LineFlag.MayBeWrapped |
  LineFlag.Wrapped;

/** The composites of the lines that are being handed on. There are several batches where they outgrow the kernel. */
export function findCompositeLines(lines: FieldLines & Pick<Lines, "levels" | "stampTimes">): CompositeLines[] {
  const composites = [...lines.table.composites.values()].filter(({ members }) => members[0] < lines.count);
  return readComposites(composites, lines).map(({ group, text, table }) => {
    const firsts = group.map(({ members }) => members[0]);
    // A row whose columns name no level keeps the one that was read in its text.
    for (const [i, first] of firsts.entries())
      table.rows[i * Column.Count + Column.Level] ||= lines.table.rows[first * Column.Count + Column.Level];
    return {
      ...{ count: group.length, text, table, terminator: lines.terminator },
      stored: lines,
      members: group.map(({ members }) => members),
      levels: Uint8Array.from(firsts, (first) => lines.levels[first]),
      stampTimes: Float64Array.from(firsts, (first) => lines.stampTimes[first]),
    };
  });
}

/** Gives the first member of each composite the level and the stamp of the whole, and makes the others continue it. */
export function applyComposites(lines: ReadLines): void {
  const { rows, composites } = lines.table;
  const whole = new Int32Array(Column.Count);
  for (const { group, text, table } of readComposites([...composites.values()], lines)) {
    for (let i = 0; i < group.length; i++) {
      const { members } = group[i];
      for (let column = 0; column < Column.Count; column++) whole[column] = table.rows[i * Column.Count + column];
      for (let m = 1; m < members.length; m++) makeContinuation(rows, members[m] * Column.Count);
      copyLevel(whole, rows, members[0] * Column.Count);
      copyStamp(whole, text, lines, members);
    }
  }
}

function readComposites(
  composites: Composite[],
  { table: { rules }, terminator }: Pick<ReadLines, "table" | "terminator">,
): { group: Composite[]; text: Buffer; table: LineTable }[] {
  const groups: Composite[][] = [];
  let room = 0;
  for (const composite of composites) {
    if (composite.text.length >= room) {
      groups.push([]);
      room = Limit.Text;
    }
    groups[groups.length - 1].push(composite);
    room -= composite.text.length + 1;
  }
  return groups.map((group) => {
    const text = Buffer.allocUnsafe(group.reduce((sum, composite) => sum + composite.text.length + 1, 0));
    let at = 0;
    for (const composite of group) {
      text.set(composite.text, at);
      at += composite.text.length;
      text[at++] = terminator;
    }
    const table = new LineTable(rules);
    table.read(text, terminator);
    return { group, text, table };
  });
}

function makeContinuation(rows: Int32Array, row: number): void {
  rows[row + Column.Flags] = (rows[row + Column.Flags] & ~COPIED_FLAGS) | LineFlag.Continues | LineFlag.Member;
}

/** A regex may name no level, and then the line keeps what was read in it. */
function copyLevel(whole: Int32Array, rows: Int32Array, row: number): void {
  const isParsed = (rows[row + Column.Flags] & LineFlag.Opens) !== 0;
  const kept = isParsed ? rows[row + Column.Flags] : rows[row + Column.Flags] & ~COPIED_FLAGS;
  rows[row + Column.Flags] = kept | (whole[Column.Flags] & COPIED_FLAGS);
  rows[row + Column.EnvelopeLevel] ||= whole[Column.EnvelopeLevel];
  rows[row + Column.Writer] = whole[Column.Writer];
  if (isParsed && whole[Column.Evidence] === Evidence.None) return;
  rows[row + Column.Level] = whole[Column.Level];
  rows[row + Column.Evidence] = whole[Column.Evidence];
}

/** The first member has the stamp for its time, and the member that it stands in has its place. */
function copyStamp(whole: Int32Array, wholeText: Buffer, { text, table }: ReadLines, members: number[]): void {
  if (whole[Column.Stamp] === 0) return;
  const { rows } = table;
  const first = members[0] * Column.Count;
  giveStamp(whole, rows, first, table.startOf(members[0]), 0);
  if (rows[first + Column.Flags] & LineFlag.Row) {
    rows[first + Column.EnvelopeClock] = whole[Column.EnvelopeClock];
    rows[first + Column.EnvelopeDate] = whole[Column.EnvelopeDate];
  }
  const stamp = whole[Column.StampStart];
  const length = whole[Column.StampEnd] - stamp;
  for (const line of length > 0 ? members : []) {
    const lastStart = table.startOf(line + 1) - length;
    for (let at = table.startOf(line); at <= lastStart; at++) {
      let same = 0;
      while (same < length && text[at + same] === wholeText[stamp + same] && text[at + same] !== Byte.LineFeed) same++;
      if (same < length) continue;
      giveStamp(whole, rows, line * Column.Count, at, length);
      return;
    }
  }
}

function giveStamp(whole: Int32Array, rows: Int32Array, row: number, start: number, length: number): void {
  for (let column: number = Column.Stamp; column < Column.Count; column++) rows[row + column] = whole[column];
  rows[row + Column.StampStart] = start;
  rows[row + Column.StampEnd] = start + length;
}

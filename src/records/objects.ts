// A JSON object that is indented over several lines is one record, whatever the place of its level.
import { Column, LineFlag, LineTable } from "../kernel/index.js";
import { Byte } from "../support/bytes.js";

/** A longer one is read line by line. */
export const LONGEST_OBJECT = { bytes: 256 * 1024, lines: 4096 };
const JOINED = new LineTable();

/**
 * Gives the first line of each object the level and stamp of the whole, and makes the others continue it.
 * Returns the first line of an object whose end may be yet to come, or else the number of lines.
 */
export function joinObjects(text: Buffer, { rows, count, keys }: LineTable, first: number): number {
  JOINED.keys = keys;
  for (let row = first * Column.Count; row < count * Column.Count; row += Column.Count) {
    if (!(rows[row + Column.Flags] & LineFlag.OpensObject)) continue;
    const members = findMembers(rows, row, count);
    if (members === "unfinished") return row / Column.Count;
    if (members) readObject(text, rows, members);
    else rows[row + Column.Flags] &= ~LineFlag.OpensObject;
  }
  return count;
}

/** The rows of the object's lines. Other sources' lines may stand between them. */
export function findMembers(rows: Int32Array, opening: number, count: number): number[] | "unfinished" | undefined {
  const members = [opening];
  for (let row = opening + Column.Count; row < count * Column.Count; row += Column.Count) {
    const isTooLong =
      rows[row + Column.End] - rows[opening + Column.End] > LONGEST_OBJECT.bytes ||
      row - opening > LONGEST_OBJECT.lines * Column.Count;
    if (isTooLong) return undefined;
    if (rows[row + Column.Source] !== rows[opening + Column.Source]) continue;
    members.push(row);
    if (rows[row + Column.Flags] & LineFlag.ClosesObject) return members;
    if (!(rows[row + Column.Flags] & (LineFlag.Indented | LineFlag.Blank))) return undefined;
  }
  return "unfinished";
}

/** The object on one line, with a space for each control. */
export function joinBodies(text: Buffer, rows: Int32Array, members: number[]): Buffer {
  const joined = Buffer.concat(
    members.map((row) => text.subarray(rows[row + Column.BodyStart], rows[row + Column.End])),
  );
  for (let at = 0; at < joined.length; at++) if (joined[at] < Byte.Space) joined[at] = Byte.Space;
  return joined;
}

function readObject(text: Buffer, rows: Int32Array, members: number[]): void {
  JOINED.read(joinBodies(text, rows, members), Byte.LineFeed);
  const whole = JOINED.rows;
  const [opening] = members;
  rows[opening + Column.Level] = whole[Column.Level];
  rows[opening + Column.Evidence] = whole[Column.Evidence];
  for (const row of members.slice(1)) rows[row + Column.Flags] |= LineFlag.Continues;
  if (whole[Column.Stamp] === 0) return;
  const stamp = whole.subarray(Column.StampStart, Column.Count);
  let offset = 0;
  for (const [i, row] of members.entries()) {
    const length = rows[row + Column.End] - rows[row + Column.BodyStart];
    // The first line has the stamp for its time, and the line that it stands in has its place.
    const holdsStamp = whole[Column.StampStart] >= offset && whole[Column.StampEnd] <= offset + length;
    if (holdsStamp || i === 0) rows.set(stamp, row + Column.StampStart);
    if (holdsStamp)
      for (const place of [Column.StampStart, Column.StampEnd])
        rows[row + place] += rows[row + Column.BodyStart] - offset;
    else if (i === 0) rows[row + Column.StampEnd] = rows[row + Column.StampStart];
    offset += length;
  }
  rows[opening + Column.Flags] |= LineFlag.OwnTime;
}

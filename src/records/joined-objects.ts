import { Column, type FieldLines, LineFlag, LineTable } from "../kernel/index.js";
import { Byte } from "../support/bytes.js";
import { type Lines, startInText } from "./lines.js";
import { findMembers, joinBodies } from "./objects.js";

/** The JSON objects of a batch that are indented over several lines, each on one line, after its first line's prefix. */
export interface JoinedObjects extends FieldLines, Pick<Lines, "levels" | "stampTimes"> {
  /** For each, the lines that it was made of. */
  members: number[][];
}

export function findJoinedObjects(lines: Lines): JoinedObjects | undefined {
  const { count, text, terminator } = lines;
  const { rows, keys } = lines.table;
  const members: number[][] = [];
  const pieces: Buffer[] = [];
  for (let line = Number(lines.opensInLine); line < count; line++) {
    const row = line * Column.Count;
    const memberRows = rows[row + Column.Flags] & LineFlag.OpensObject ? findMembers(rows, row, count) : undefined;
    if (!Array.isArray(memberRows)) continue;
    const prefix = text.subarray(startInText(lines, line), rows[row + Column.BodyStart]);
    if (prefix.includes(Byte.CarriageReturn)) continue;
    members.push(memberRows.map((member) => member / Column.Count));
    pieces.push(prefix, joinBodies(text, rows, memberRows), Buffer.of(terminator));
  }
  if (members.length === 0) return undefined;
  const joined = Buffer.concat(pieces);
  const table = new LineTable(keys);
  table.read(joined, terminator);
  const levels = Uint8Array.from(members, ([first]) => lines.levels[first]);
  const stampTimes = Float64Array.from(members, ([first]) => lines.stampTimes[first]);
  return { count: members.length, text: joined, table, terminator, levels, stampTimes, members };
}

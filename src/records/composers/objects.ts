// A JSON object that is indented over several lines is one record, whatever the place of its level.
import { Column, LineFlag } from "../../kernel/index.js";
import { Byte } from "../../support/bytes.js";
import type { Composer, ReadLines } from "./composer.js";
import { findMembers, findTextEnd, isInString, joinStrings, Membership } from "./members.js";

const MAX_BYTES = 256 * 1024;
const ESCAPED_LINE_END = /(?:\\r)?\\n$/;

export const OBJECT_COMPOSER: Composer = {
  firstFlags: LineFlag.OpensObject,
  compose(lines, line) {
    const members = findMembers(lines, line, judgeMember, MAX_BYTES);
    if (!Array.isArray(members)) return members;
    return {
      members,
      text: isInString(lines, line) ? joinStrings(lines, members, withoutLineEnd) : joinBodies(lines, members),
    };
  },
};

function judgeMember(flags: number): Membership {
  if (flags & LineFlag.ClosesObject) return Membership.Last;
  return flags & (LineFlag.Indented | LineFlag.Blank) ? Membership.Inner : Membership.None;
}

/** The first line's prefix, and then the object, with a space for each control. */
function joinBodies(lines: ReadLines, members: number[]): Buffer {
  const { text, table } = lines;
  const bodyOf = (line: number): Buffer =>
    text.subarray(table.rows[line * Column.Count + Column.BodyStart], findTextEnd(lines, line));
  const body = Buffer.concat(members.map(bodyOf));
  for (let at = 0; at < body.length; at++) if (body[at] < Byte.Space) body[at] = Byte.Space;
  const prefix = text.subarray(table.startOf(members[0]), table.rows[members[0] * Column.Count + Column.BodyStart]);
  // The row of a progress bar may be that of a later state.
  return Buffer.concat([prefix.subarray(prefix.lastIndexOf(Byte.CarriageReturn) + 1), body]);
}

function withoutLineEnd(held: Buffer): Buffer {
  return Buffer.from(held.toString("latin1").replace(ESCAPED_LINE_END, ""), "latin1");
}

// A stamp, and then one indented KEY=value on each line, as `journalctl -o verbose` writes. They are read as one object.
import { Column, Level, LineFlag } from "../../kernel/index.js";
import { type Composer, type ReadLines, UNFINISHED } from "./composer.js";
import { findTextEnd } from "./members.js";

const PAIR = /^ +([A-Z_][A-Z\d_]*)=(.*)$/s;

/** Whether a log's head has such a block, with a message and a priority in it. */
export function hasBlocks(head: Buffer): boolean {
  return head.includes("\n    MESSAGE=") && head.includes("\n    PRIORITY=");
}

export const BLOCK_COMPOSER: Composer = {
  firstFlags: LineFlag.OwnTime,
  compose(lines, first) {
    const { rows, count } = lines.table;
    const row = first * Column.Count;
    if (rows[row + Column.Flags] & LineFlag.Indented || rows[row + Column.Level] !== Level.None) return undefined;
    const members = [first];
    for (let line = first + 1; line < count; line++) {
      if (!(rows[line * Column.Count + Column.Flags] & (LineFlag.Indented | LineFlag.Blank)))
        return toObject(lines, members);
      members.push(line);
    }
    return lines.isLast ? toObject(lines, members) : UNFINISHED;
  },
};

function toObject(lines: ReadLines, members: number[]): ReturnType<Composer["compose"]> {
  const { text, table } = lines;
  const row = members[0] * Column.Count;
  const pairs = [
    ["time", text.toString("utf8", table.rows[row + Column.StampStart], table.rows[row + Column.StampEnd])],
  ];
  for (const line of members.slice(1)) {
    const written = text.toString("utf8", table.startOf(line), findTextEnd(lines, line));
    const [, key, value] = PAIR.exec(written) ?? [];
    if (key !== undefined) pairs.push([key, value]);
    // A value's later lines are indented as far as its first.
    else if (pairs.length > 1)
      pairs[pairs.length - 1][1] += `\n${written.slice(pairs[pairs.length - 1][0].length + 5)}`;
  }
  return pairs.length > 1 ? { members, text: Buffer.from(JSON.stringify(Object.fromEntries(pairs))) } : undefined;
}

// A container's runtime cuts a long line into pieces, and puts each in an envelope of its own. They are one line.
import { LineFlag } from "../../kernel/index.js";
import type { Habits } from "../learn/habits.js";
import type { Composer, ReadLines } from "./composer.js";
import { findMembers, findTextEnd, isInString, joinStrings, Membership } from "./members.js";

/** What ends the envelope of CRI. */
const STREAM_AND_TAG = / std(?:out|err) [PF] ?/;
const LONGEST_ENVELOPE = 512;

export function createPieceComposer(habits: Habits): Composer {
  const cutFlags = (): number => LineFlag.Cut | (habits.endsHeldLines ? LineFlag.Unended : 0);
  return {
    get firstFlags() {
      return cutFlags();
    },
    compose(lines, line) {
      const members = findMembers(lines, line, (flags) => (flags & cutFlags() ? Membership.Inner : Membership.Last));
      if (!Array.isArray(members)) return members;
      const isOfCri = findPieceStart(lines, line) !== undefined;
      return {
        members,
        text: !isOfCri && isInString(lines, line) ? joinStrings(lines, members) : joinPieces(lines, members),
      };
    },
  };
}

/** A later piece may look as if it had more envelopes, so its row cannot say where it starts. */
function joinPieces(lines: ReadLines, [first, ...others]: number[]): Buffer {
  const { text, table } = lines;
  const rest = others.map((line) =>
    text.subarray(findPieceStart(lines, line) ?? table.startOf(line), findTextEnd(lines, line)),
  );
  return Buffer.concat([text.subarray(table.startOf(first), findTextEnd(lines, first)), ...rest]);
}

function findPieceStart(lines: ReadLines, line: number): number | undefined {
  const start = lines.table.startOf(line);
  const end = Math.min(findTextEnd(lines, line), start + LONGEST_ENVELOPE);
  const match = STREAM_AND_TAG.exec(lines.text.toString("latin1", start, end));
  return match ? start + match.index + match[0].length : undefined;
}

// What a filter owes a table, so that what it keeps is a table still.
import { Column, LineFlag } from "../../kernel/index.js";
import type { Lines } from "../lines.js";

export function listHeadings({ table, count }: Lines): number[] {
  const headings: number[] = [];
  if (!(table.flags & LineFlag.Heading)) return headings;
  for (let line = 0; line < count; line++)
    if (table.rows[line * Column.Count + Column.Flags] & LineFlag.Heading) headings.push(line);
  return headings;
}

/** Where one line of a row matches, they all do. */
export function spreadOverRows({ table }: Lines, matches: Uint8Array): void {
  for (const [first, { members }] of table.composites) {
    if (members.length === 1 || !(table.rows[first * Column.Count + Column.Flags] & LineFlag.Opens)) continue;
    if (members.some((line) => matches[line])) for (const line of members) matches[line] = 1;
  }
}

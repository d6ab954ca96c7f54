// What the composers of several lines share.
import { Column, Limit } from "../../kernel/index.js";
import { Byte, trimmedEnd } from "../../support/bytes.js";
import { type ReadLines, UNFINISHED } from "./composer.js";

/** A longer composite is read line by line. */
const MAX_LINES = 4096;

export enum Membership {
  /** The line shows that the first one opened no composite. */
  None,
  Inner,
  Last,
}

/** The lines from `first` on that have its source, up to the one that `judge` calls the last. */
export function findMembers(
  { table }: ReadLines,
  first: number,
  judge: (flags: number) => Membership,
  maxBytes: number = Limit.Line,
): number[] | typeof UNFINISHED | undefined {
  const { rows, count } = table;
  const source = rows[first * Column.Count + Column.Source];
  const members = [first];
  for (let line = first + 1; line < count; line++) {
    if (table.startOf(line + 1) - table.startOf(first) > maxBytes || line - first > MAX_LINES) return undefined;
    if (rows[line * Column.Count + Column.Source] !== source) continue;
    const membership = judge(rows[line * Column.Count + Column.Flags]);
    if (membership === Membership.None) return undefined;
    members.push(line);
    if (membership === Membership.Last) return members;
  }
  return UNFINISHED;
}

/** Where the line ends, without its terminator. */
export function findTextEnd({ text, table }: Pick<ReadLines, "text" | "table">, line: number): number {
  return trimmedEnd(text, table.startOf(line), table.startOf(line + 1));
}

export function isInString({ table }: ReadLines, line: number): boolean {
  return table.rows[line * Column.Count + Column.HeldStart] >= 0;
}

/** For lines that each lie in a string of an envelope: the first line, with what all their strings hold in its own. */
export function joinStrings(lines: ReadLines, members: number[], edit = (held: Buffer): Buffer => held): Buffer {
  const { text, table } = lines;
  const ranges = members.map((line) => findHeldRange(lines, line));
  const [[start, end]] = ranges;
  const before = text.subarray(table.startOf(members[0]), start);
  const after = text.subarray(end, findTextEnd(lines, members[0]));
  return Buffer.concat([before, ...ranges.map((range) => edit(text.subarray(...range))), after]);
}

/** Where the string lies that holds a line, without its quotes. */
export function findHeldRange(lines: Pick<ReadLines, "text" | "table">, line: number): [number, number] {
  const { text, table } = lines;
  const lineEnd = findTextEnd(lines, line);
  const heldStart = table.rows[line * Column.Count + Column.HeldStart];
  const start = heldStart < 0 ? lineEnd : heldStart;
  let end = start;
  while (end < lineEnd && text[end] !== Byte.DoubleQuote) end += text[end] === Byte.Backslash ? 2 : 1;
  return [start, Math.min(end, lineEnd)];
}
